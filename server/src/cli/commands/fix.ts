import { toShownPath } from '../../disk/paths';
import type { Fix } from '../../edits/change';
import type { Finding } from '../../rules/rule';
import { countOf, inOneLine, listOf, visible } from '../../util/wording';
import { automaticFix, fixAll, type Choice, type FixResult } from '../../workspace/fix-all';
import type { Workspace } from '../../workspace/workspace';
import { complain, print, UsageError } from '../command';
import { openWorkspace, STDIN } from '../load';
import { report } from '../report';
import { diffOf, save, writesOf } from '../save';
import { checkPaths, pathsGiven, statusOf, type Outcome } from '../selection';
import type { CheckOptions } from './check';
import { assertRule } from './explain';

interface FixOptions extends CheckOptions {
  readonly dryRun?: boolean;
  readonly rule?: readonly string[];
}

export function run(args: string[], options: FixOptions): number {
  const paths = pathsGiven(args, options);
  if (paths.includes(STDIN) && !options.dryRun)
    throw new UsageError('standard input cannot be rewritten: add --dry-run');
  options.rule?.forEach(assertRule);

  const { draft, applied, refused, outcome } = fixPaths(openWorkspace(options, paths), paths, options);
  const files = options.dryRun ? writesOf(draft).map(({ path }) => toShownPath(path)) : save(draft);
  for (const { fix, error } of refused)
    complain(`left out "${fix.title}", which would bring an error: ${inOneLine(error)}`);

  if (options.format === 'json') {
    report(outcome, 'json', {
      fixes: applied.map(choiceAsJson),
      files,
      ...(options.dryRun && { diff: diffOf(draft, false) }),
    });
  } else if (options.dryRun) {
    // Only the diff goes to standard output, so that it can be piped.
    print(diffOf(draft));
    if (applied.length === 0) complain(options.rule ? 'nothing to fix' : 'no safe fix applies');
    if (statusOf(outcome, options.strict) === 1)
      complain('findings would remain: "rbac-policy check" lists them');
    outcome.failures.forEach(complain);
  } else {
    print(
      applied
        .map(({ finding, fix }) =>
          visible(`${toShownPath(finding.place.path)}: ${fix.title} [${finding.rule}]`),
        )
        .join('\n'),
    );
    print(
      applied.length > 0
        ? `Applied ${countOf(applied.length, 'fix', 'fixes')} to ${visible(listOf(files))}.\n`
        : `${options.rule ? 'Nothing to fix' : 'No safe fix applies'}.\n`,
    );
    report(outcome, 'text');
    const others = rulesWithFixes(outcome).filter((rule) => !options.rule?.includes(rule));
    if (others.length > 0)
      print(`Other fixes may change access. Preview one with --dry-run --rule ${listOf(others, 10, 'or')}.`);
  }
  return statusOf(outcome, options.strict);
}

function fixPaths(
  workspace: Workspace,
  paths: readonly string[],
  { kind, rule }: FixOptions,
): FixResult & { outcome: Outcome } {
  let latest: { workspace: Workspace; outcome: Outcome } | undefined;
  const wanted = new WeakSet<Finding>();
  const outcomeOf = (state: Workspace): Outcome => {
    if (latest?.workspace !== state)
      latest = {
        workspace: state,
        outcome: checkPaths(
          state,
          paths.map((path) => state.movedTo(path)),
          kind,
        ),
      };
    for (const finding of latest.outcome.findings) wanted.add(finding);
    return latest.outcome;
  };
  const choose = (finding: Finding): Fix | undefined => {
    if (!wanted.has(finding)) return undefined;
    if (!rule) return automaticFix(finding);
    return rule.includes(finding.rule) ? finding.fixes?.()[0] : undefined;
  };
  const result = fixAll(workspace, { check: (state) => outcomeOf(state).all, choose });
  return { ...result, outcome: outcomeOf(result.draft.workspace) };
}

function rulesWithFixes({ findings }: Outcome): string[] {
  const rules = new Set<string>();
  for (const { rule, fixes } of findings) if (!rules.has(rule) && fixes?.().length) rules.add(rule);
  return [...rules];
}

function choiceAsJson({ finding, fix }: Choice): object {
  return { file: toShownPath(finding.place.path), rule: finding.rule, title: fix.title, safe: fix.safe };
}
