import { parentOf } from '../util/paths';
import { PROGRAMS_TABLE } from './programs-table';

/** A program of NetBSD 5.2's base system, and what it needs in order to work without root. */
export interface Program {
  readonly path: string;
  /** As installed: 0o4555. */
  readonly mode: number;
  readonly owner: string;
  readonly group: string;
  /** Kauth names. Those of the vnode scope stand for overriding file permissions. */
  readonly needs: readonly string[];
  /** `source`: its source was searched for privileged calls, so the list may still be incomplete. */
  readonly evidence: 'source' | 'inferred';
  /** Whether the program itself insists on uid 0, which no role can satisfy. */
  readonly testsForRoot: 'always' | 'some-options' | 'never';
  /** The root-only files that it needs, to follow "the": "password database". */
  readonly rootOnlyFiles: string | undefined;
  /** Why it relies on its present group, to follow the group's name: "gives access to the print spool". */
  readonly reliesOnGroup: string | undefined;
  /** Other paths of the same file, which share its mode and group. */
  readonly hardLinks: readonly string[];
  readonly notes: string;
}

let table: readonly Program[] | undefined;
let byPath: ReadonlyMap<string, Program> | undefined;

export function basePrograms(): readonly Program[] {
  return (table ??= PROGRAMS_TABLE.trim().split('\n').map(readRow));
}

/** The program at a path, which may be one of its hard links. */
export function programAt(path: string): Program | undefined {
  byPath ??= new Map([
    ...basePrograms().flatMap((program) => program.hardLinks.map((link) => [link, program] as const)),
    ...basePrograms().map((program) => [program.path, program] as const),
  ]);
  return byPath.get(path);
}

function readRow(row: string): Program {
  const [path = '', installed, needs, traitList = '', notes = ''] = row.split('|');
  const [mode = '', owner = '', group = ''] = (installed || '0555 root wheel').split(' ');
  const traits = new Map(
    traitList.split(';').map((trait) => trait.split('=') as [string, string | undefined]),
  );
  return {
    path,
    mode: parseInt(mode, 8),
    owner,
    group,
    needs: needs ? needs.split(' ').map((name) => `KAUTH_${name}`) : [],
    evidence: traits.has('inferred') ? 'inferred' : 'source',
    testsForRoot: (traits.get('uid0') ?? 'never') as Program['testsForRoot'],
    rootOnlyFiles: traits.get('files'),
    reliesOnGroup: traits.get('group'),
    hardLinks: (traits.get('links')?.split(' ') ?? []).map((name) => `${parentOf(path)}/${name}`),
    notes,
  };
}
