// Definitions and references. A role is one thing with three spellings: a constant, a group and a gid.
import { accountsOf } from '../policy/accounts/accounts';
import { occurrenceAt, occurrencesIn, occurrencesOf, symbolOf } from '../policy/occurrences';
import { placeIn, type Place, type Policy, type SourceFile } from '../policy/policy';
import { definitionNamed, rolesAllowing, rolesOf } from '../policy/roles/roles';
import { aliasesOf } from '../policy/sudoers/aliases';
import type { Occurrence, PolicySymbol } from '../policy/symbols';
import { kauthEntry } from '../facts/kauth';
import { spanAt, touches } from '../util/text';

/** Where the thing at the cursor is defined. On a role's own definition, that is its other half. */
export function definitionsAt(policy: Policy, file: SourceFile, offset: number): Place[] {
  const occurrence = occurrenceAt(policy, file, offset);
  if (!occurrence) return includedAt(policy, file, offset);
  const all = definitionsOf(policy, symbolOf(policy, occurrence));
  const others = all.filter(({ path, start }) => path !== occurrence.path || start !== occurrence.start);
  // A use of a constant leads to its #define alone, as in any C file.
  const isUseInC = occurrence.kind === 'constant' && !occurrence.defines;
  return isUseInC ? all.slice(0, 1) : others.length > 0 ? others : all;
}

export function referencesAt(policy: Policy, file: SourceFile, offset: number): Occurrence[] {
  const occurrence = occurrenceAt(policy, file, offset);
  const spellings = occurrence ? spellingsOf(policy, symbolOf(policy, occurrence)) : [];
  // A group's line is one reference, by its name.
  return spellings
    .flatMap((symbol) => occurrencesOf(policy, symbol))
    .filter(({ kind, defines }) => kind !== 'gid' || !defines || spellings.length === 1);
}

export function highlightsAt(policy: Policy, file: SourceFile, offset: number): Occurrence[] {
  const occurrence = occurrenceAt(policy, file, offset);
  const spellings = occurrence ? spellingsOf(policy, symbolOf(policy, occurrence)) : [];
  return occurrencesIn(policy, file).filter((other) =>
    spellings.some(({ kind, name }) => kind === other.kind && name === symbolOf(policy, other).name),
  );
}

function definitionsOf(policy: Policy, symbol: PolicySymbol): Place[] {
  const { kind, name } = symbol;
  const { linesByName, userLines } = accountsOf(policy);
  if (kind === 'user')
    return userLines.filter((line) => line.name.text === name).map((line) => placeIn(line, line.name));
  if (kind === 'kauth') {
    const entry = kauthEntry(name);
    return entry ? rolesAllowing(policy, entry).map(({ place }) => place) : [];
  }
  if (kind !== 'group' && kind !== 'gid' && kind !== 'constant') {
    const alias = aliasesOf(policy).byKind[kind].get(name);
    return alias
      ? [placeIn(alias.file, alias.definition.name)]
      : occurrencesOf(policy, symbol).filter(({ defines }) => defines);
  }
  return spellingsOf(policy, symbol).flatMap((spelling) => {
    if (spelling.kind === 'group')
      return (linesByName.get(spelling.name) ?? []).map((line) => placeIn(line, line.name));
    const definition = spelling.kind === 'constant' ? definitionNamed(policy, spelling.name) : undefined;
    return definition ? [placeIn(definition.file, definition.nameSpan)] : [];
  });
}

/** The symbols that stand for the same role or group, the given one first. */
function spellingsOf(policy: Policy, symbol: PolicySymbol): PolicySymbol[] {
  const { byConstant, byGroup, byGid } = rolesOf(policy);
  const { linesByName, linesByGid } = accountsOf(policy);
  const { kind, name } = symbol;
  const gid = kind === 'gid' && /^-?\d+$/.test(name) ? BigInt(name) : undefined;
  const numbered =
    gid === undefined ? undefined : (linesByGid.get(gid)?.[0]?.name.text ?? byGid.get(gid)?.[0]?.group);
  const group = kind === 'group' ? name : kind === 'constant' ? byConstant.get(name)?.group : numbered;
  if (group === undefined) return [symbol];

  const role = kind === 'constant' ? byConstant.get(name) : byGroup.get(group)?.[0];
  const number = gid ?? linesByName.get(group)?.[0]?.gid ?? role?.value;
  const all: PolicySymbol[] = [{ kind: 'group', name: group }];
  if (role?.definition) all.push({ kind: 'constant', name: role.constant });
  if (number !== undefined) all.push({ kind: 'gid', name: String(number) });
  return [symbol, ...all.filter((other) => other.kind !== kind)];
}

function includedAt(policy: Policy, file: SourceFile, offset: number): Place[] {
  const entry = file.kind === 'sudoers' ? spanAt(file.tree.entries, offset) : undefined;
  if (entry?.kind !== 'include' || !touches(entry.path, offset)) return [];
  return (policy.includes.get(entry)?.files ?? []).map((included) => placeIn(included, { start: 0, end: 0 }));
}
