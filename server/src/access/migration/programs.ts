import { kauthEntry, type KauthEntry } from '../../facts/kauth';
import { programAt, type Program } from '../../facts/programs';
import type { Policy } from '../../policy/policy';
import type { ProgramSetting } from '../../policy/settings';
import { remembered } from '../../util/collections';
import { derived } from '../../util/derived';
import { listOf, quote } from '../../util/wording';

/** A program of the base system or of the configuration, which replaces the former at the same path. */
export interface KnownProgram extends Pick<
  Program,
  'path' | 'testsForRoot' | 'rootOnlyFiles' | 'reliesOnGroup' | 'hardLinks' | 'notes'
> {
  readonly needs: readonly KauthEntry[];
  /** Configured names that are not in kauth's catalogue. */
  readonly unknownNeeds: readonly string[];
  readonly evidence: Program['evidence'] | 'configured';
}

export function programOf(policy: Policy, path: string): KnownProgram | undefined {
  const known = programsOf(policy);
  const base = known.has(path) ? undefined : programAt(path);
  return base
    ? remembered(known, base.path, () => ({ ...base, ...needsNamed(base.needs) }))
    : known.get(path);
}

const programsOf = derived(
  (policy: Policy) =>
    new Map((policy.settings.programs ?? []).map((setting) => [setting.path, configured(setting)])),
);

function configured({ path, needs, requiresRoot, notes = '' }: ProgramSetting): KnownProgram {
  return {
    path,
    ...needsNamed(needs),
    evidence: 'configured',
    testsForRoot: requiresRoot ? 'always' : 'never',
    rootOnlyFiles: undefined,
    reliesOnGroup: undefined,
    hardLinks: [],
    notes,
  };
}

function needsNamed(names: readonly string[]): Pick<KnownProgram, 'needs' | 'unknownNeeds'> {
  return {
    needs: names.flatMap((name) => kauthEntry(name) ?? []),
    unknownNeeds: names.filter((name) => !kauthEntry(name)),
  };
}

/** Why no role can replace root for a program, however it is started. Each reason follows "it" or its name. */
export function rootReasonsOf({ testsForRoot, rootOnlyFiles, needs, unknownNeeds }: KnownProgram): string[] {
  const reasons: string[] = [];
  if (testsForRoot === 'always') reasons.push('tests for uid 0 itself');
  if (rootOnlyFiles) reasons.push(`needs root-only files (the ${rootOnlyFiles})`);
  else if (needs.some(({ scope }) => scope === 'vnode')) reasons.push('needs root-only files');
  if (reasons.length === 0 && needs.some(({ name }) => name === 'KAUTH_PROCESS_SETID'))
    reasons.push('switches to other users, and a role for that would amount to root');
  if (unknownNeeds.length > 0)
    reasons.push(`is configured to need ${listOf(unknownNeeds.map(quote), 3)}, which kauth does not have`);
  return reasons;
}
