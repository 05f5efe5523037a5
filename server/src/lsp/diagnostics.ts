import { dirname, join } from 'node:path';
import { realpathSync } from 'node:fs';
import { DiagnosticSeverity, type Diagnostic } from 'vscode-languageserver';
import { URI } from 'vscode-uri';
import type { Policy } from '../policy/policy';
import { identityOf } from '../rules/check';
import type { Finding } from '../rules/rule';
import { addIfNew, remembered } from '../util/collections';
import type { Session } from './session';

const SOURCE = 'rbac-policy';

/** VS Code shows no more than this many in one file. */
const MOST_PER_FILE = 1_000;

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};

export interface PolicyFindings {
  readonly policy: Policy;
  readonly findings: readonly Finding[];
}

/** One file's diagnostics, from every policy that has the file. Past the limit, the gravest are kept.
 * The line that is being `typed` is not told that it is unfinished. */
export function diagnosticsOf(
  session: Session,
  sources: readonly PolicyFindings[],
  typed: number | undefined,
): Diagnostic[] {
  const isEarly = (policy: Policy, { unfinished, place }: Finding): boolean =>
    typed !== undefined && unfinished === true && session.locationOf(policy, place).range.end.line === typed;
  const seen = new Set<string>();
  const all = sources.flatMap(({ policy, findings }) =>
    findings
      .filter((finding) => !isEarly(policy, finding))
      .filter((finding) => sources.length === 1 || addIfNew(seen, identityOf(finding)))
      .map((finding) => ({ policy, finding })),
  );
  if (all.length <= MOST_PER_FILE)
    return all.map(({ policy, finding }) => toDiagnostic(session, policy, finding));

  all.sort((a, b) => SEVERITIES[a.finding.severity] - SEVERITIES[b.finding.severity]);
  const shown = all
    .slice(0, MOST_PER_FILE - 1)
    .map(({ policy, finding }) => toDiagnostic(session, policy, finding));
  const top = { line: 0, character: 0 };
  const message = `${all.length - shown.length} more findings in this file are not shown\n"rbac-policy check" lists them all`;
  return [
    { range: { start: top, end: top }, severity: DiagnosticSeverity.Information, source: SOURCE, message },
    ...shown,
  ];
}

export function toDiagnostic(session: Session, policy: Policy, finding: Finding): Diagnostic {
  return {
    range: session.locationOf(policy, finding.place).range,
    severity: SEVERITIES[finding.severity],
    source: SOURCE,
    code: finding.rule,
    codeDescription: { href: pageUriOf(finding.rule) },
    // A list of problems shows each line as a row of its own, so the point is never cut off by the help.
    message: `${finding.message}\n${finding.help}`,
    relatedInformation: finding.related?.map(({ place, message }) => ({
      location: session.locationOf(policy, place),
      message,
    })),
  };
}

const pageUris = new Map<string, string>();

/** The pages ship in the package, so the link works offline. This code runs from dist/lib. */
function pageUriOf(rule: string): string {
  return remembered(pageUris, rule, () =>
    URI.file(join(dirname(realpathSync(__filename)), '../../docs/rules', `${rule}.md`)).toString(),
  );
}
