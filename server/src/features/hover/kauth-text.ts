import { covers, type KauthEntry, kauthEntry } from '../../facts/kauth';
import { basePrograms } from '../../facts/programs';
import type { Policy } from '../../policy/policy';
import { unique } from '../../util/collections';
import { code, plain } from '../../util/markdown';
import { baseName } from '../../util/paths';
import { codeList } from './layout';

/** An entry's scope, action and request on one line, and what it permits on the next. */
export function describeKauth(entry: KauthEntry, remark?: string): string {
  const names = entry.request ? `${code(entry.action)} › ${code(entry.request)}` : code(entry.action);
  const release = entry.inNetbsd5 ? (entry.inNetbsd10 ? undefined : 'not in NetBSD 10') : 'not in NetBSD 5';
  const notes = [`${entry.scope} scope`, release, remark].filter((note) => note !== undefined);
  return `${names} (${notes.join(', ')})  \n${plain(entry.meaning)}`;
}

/** List items for the system calls and the programs that need any of the entries. */
export function kauthUses(policy: Policy, entries: readonly KauthEntry[]): string[] {
  const isNeeded = (name: string): boolean => {
    const need = kauthEntry(name);
    return need !== undefined && entries.some((entry) => covers(entry, need) || covers(need, entry));
  };
  // A program of the configuration replaces the base system's at the same path.
  const byPath = new Map(
    [...basePrograms(), ...(policy.settings.programs ?? [])].map((program) => [program.path, program]),
  );
  const programs = [...byPath.values()].filter(({ needs }) => needs.some(isNeeded));
  const calls = unique(entries.map(({ reachedBy }) => reachedBy).filter((text) => text !== ''));
  return [
    ...(calls.length > 0 ? [`Reached by: ${plain(calls.slice(0, 4).join('; '))}`] : []),
    ...(programs.length > 0
      ? [`Needed by: ${codeList(unique(programs.map(({ path }) => baseName(path))))}`]
      : []),
  ];
}
