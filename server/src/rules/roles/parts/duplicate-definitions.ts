// The part of duplicate-role that is about headers.
import { editIn, type Fix, replaceAt } from '../../../edits/change';
import { lineAfter } from '../../../edits/roles/insert-definition';
import { type Defined, definedCandidatesOf, ownerOfGroup, sameValuesOf } from '../../../policy/roles/defined';
import { countingOnFrom } from '../../../edits/roles/role-value';
import { occurrencesOf } from '../../../policy/occurrences';
import { describePlace, placeIn, type Policy } from '../../../policy/policy';
import { hex } from '../../../policy/roles/gids';
import { groupNameOf } from '../../../policy/roles/names';
import type { Definition, Role } from '../../../policy/roles/role';
import { lineStartAt } from '../../../util/text';
import { quote } from '../../../util/wording';
import type { Report } from '../../rule';
import { familyOf } from './families';
import { freeBitFixes } from './free-bit-fix';
import { roleInWords } from './role-words';

export function* duplicateDefinitions(policy: Policy): Iterable<Report> {
  const sameValues: ReadonlyMap<Defined, Defined<Role>> = sameValuesOf(policy);
  for (const role of definedCandidatesOf(policy)) {
    yield* redefinitions(policy, role);
    const [twin, owner] = [sameValues.get(role), ownerOfGroup(policy, role.group)];
    if (twin) yield sameValue(policy, role, twin);
    else if (owner && owner !== role) yield sameGroup(policy, role, owner);
  }
}

function* redefinitions(policy: Policy, role: Defined): Iterable<Report> {
  let earlier: Definition | undefined;
  for (const later of [...role.redefines, role.definition]) {
    if (earlier) yield redefinition(policy, earlier, later);
    earlier = later;
  }
}

function redefinition(policy: Policy, earlier: Definition, later: Definition): Report {
  const [first, place] = [placeIn(earlier.file, earlier.nameSpan), placeIn(later.file, later.nameSpan)];
  const isSame = earlier.value !== undefined && earlier.value === later.value;
  const isEnumerator = earlier.form === 'enumerator' && later.form === 'enumerator';
  const effect = isEnumerator
    ? 'the header does not compile'
    : isSame
      ? 'a change to one will be missed in the other'
      : 'kernel and group file may disagree on its gid';
  const value = isEnumerator ? '' : `, with ${isSame ? 'the same' : 'another'} value`;
  const says = ({ annotations }: Definition): string => annotations.map(({ name }) => name).join();
  return {
    place,
    severity: isSame && !isEnumerator ? 'warning' : 'error',
    message: `${quote(later.constant)} is already defined on ${describePlace(policy, first, place)}${value}`,
    help: `${effect}: remove one`,
    related: [{ place: first, message: 'the earlier definition' }],
    fixes() {
      // A C file may include one header without the other.
      const isIdle = isSame && says(earlier) === says(later) && earlier.file === later.file && !isEnumerator;
      if (isIdle) return removal(later, 'Remove this definition', true);
      return [
        ...removal(later, 'Remove this definition (the role then has the earlier one)', false),
        ...removal(earlier, 'Remove the earlier definition (the role then has only this one)', false),
      ];
    },
  };
}

function sameValue(policy: Policy, role: Defined, twin: Defined<Role>): Report {
  return {
    place: role.place,
    message: `${roleInWords(role)} has the same value as ${roleInWords(twin)} (${hex(twin.gid)})`,
    help: `whoever holds one holds both: give it a ${twin.kind === 'single' ? 'bit' : 'value'} of its own, or remove it`,
    related: [{ place: twin.place, message: `${roleInWords(twin)} is defined here` }],
    fixes: () => [
      ...(twin.kind === 'single' && role.group !== twin.group
        ? freeBitFixes(policy, role, familyOf(policy, role)?.scope ?? twin.scope)
        : []),
      ...roleRemoval(policy, role),
    ],
  };
}

function sameGroup(policy: Policy, role: Defined, owner: Defined): Report {
  return {
    place: role.groupPlace ?? role.place,
    message: `${roleInWords(role)} has the same group as ${roleInWords(owner)}`,
    help: `${quote(role.group)} can have only one gid: give the role another group with "@group", or remove it`,
    related: [{ place: owner.groupPlace ?? owner.place, message: `the group of ${roleInWords(owner)}` }],
    fixes: () => [
      ...usualNameFixes(policy, role),
      ...usualNameFixes(policy, owner),
      ...roleRemoval(policy, role),
    ],
  };
}

function usualNameFixes(policy: Policy, role: Defined): Fix[] {
  const usual = groupNameOf(role.name);
  if (!role.groupPlace || ownerOfGroup(policy, usual)) return [];
  const title = `Give ${roleInWords(role)} the group ${quote(usual)} (that group then grants it)`;
  return [{ title, safe: false, changes: [replaceAt(role.groupPlace, usual)] }];
}

function roleRemoval(policy: Policy, role: Defined): Fix[] {
  const uses = occurrencesOf(policy, { kind: 'constant', name: role.constant });
  if (uses.some(({ defines }) => !defines) || countingOnFrom(policy, role)) return [];
  return removal(role.definition, `Remove ${roleInWords(role)} (the role no longer exists)`, false);
}

/** Takes a definition away with the comments on its line, and with those above it that annotate it. */
function removal(definition: Definition, title: string, safe: boolean): Fix[] {
  const { file, span, comments, generated, annotations } = definition;
  if (generated) return [];
  const { text } = file;
  const annotated = comments.find(({ start, end }) =>
    annotations.some((note) => start <= note.start && note.end <= end),
  );
  const start = Math.min(span.start, annotated?.start ?? span.start);
  const end = Math.max(span.end, comments.at(-1)?.end ?? 0);
  const lines = { start: lineStartAt(text, start), end: lineAfter(definition) };
  const isAlone = (text.slice(lines.start, start) + text.slice(end, lines.end)).trim() === '';
  return [
    {
      title,
      safe,
      notOnSave: true,
      changes: [editIn(file, { ...(isAlone ? lines : { start, end }), newText: '' })],
    },
  ];
}
