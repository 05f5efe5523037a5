import { accountsOf } from '../../policy/accounts/accounts';
import type { HeaderFile, Policy } from '../../policy/policy';
import { constantsIn } from '../../policy/roles/definitions';
import { bitNumbers, bitsOf, hex, scopeOf } from '../../policy/roles/gids';
import { type Definition, isRole, type Role, type RoleCandidate } from '../../policy/roles/role';
import { parseHeader } from '../../syntax/header/parse';
import { Unevaluable } from '../../syntax/header/pieces';
import { remembered } from '../../util/collections';
import { derived } from '../../util/derived';
import { applyEdits, textOf } from '../../util/text';
import { editIn, replaceAt, type Change } from '../change';
import { definedCandidatesOf, definedRolesOf, ownerOfGroup, type Defined } from '../../policy/roles/defined';

/**
 * Gives a role another value, and its group the same gid. Gives nothing if a macro writes the role, or if an
 * enumerator that counts on from it could keep its value only by making a mistake look meant.
 */
export function setRoleValue(policy: Policy, role: RoleCandidate, gid: number): Change[] {
  const { definition } = role;
  if (!definition || definition.generated) return [];
  const next = countingOnFrom(policy, role);
  if (next && (!isRole(next) || next.kind !== 'single' || next.definition.generated)) return [];
  const kept = next && isRole(next) ? [valueEdit(policy, next.definition, next.gid)] : [];
  return [valueEdit(policy, definition, gid), ...kept, ...moveGroup(policy, role, gid)];
}

/** The enumerator without a value of its own that follows a role, and so changes with it. */
export function countingOnFrom(policy: Policy, { definition }: RoleCandidate): Defined | undefined {
  if (definition?.form !== 'enumerator' || definition.value === undefined) return undefined;
  const candidates = definedCandidatesOf(policy);
  const next = candidates[candidates.findIndex((other) => other.definition === definition) + 1];
  return next && countsOn(next.definition) && next.value === definition.value + 1n ? next : undefined;
}

export function countsOn({ form, valueSpan }: Definition): boolean {
  return form === 'enumerator' && !valueSpan;
}

function valueEdit(policy: Policy, definition: Definition, gid: number): Change {
  const { file, form, nameSpan, valueSpan } = definition;
  const written = valueTextOf(definition);
  const value = LONE_HEX.test(written) ? withNumber(written, gid) : valueInStyle(policy, gid);
  const edit = valueSpan
    ? { ...valueSpan, newText: value }
    : { start: nameSpan.end, end: nameSpan.end, newText: `${form === 'define' ? ' ' : ' = '}${value}` };
  return editIn(file, edit);
}

/** A C expression for a gid, written as the other roles of its scope are: `RBAC_ROLE(NET, 11)`, say. */
export function valueInStyle(policy: Policy, gid: number): string {
  return remembered(stylesOf(policy), gid, () => {
    const models = definedRolesOf(policy).filter(
      ({ kind, definition }) => kind === 'single' && !definition.generated,
    );
    for (const model of models
      .filter(({ scope }) => scope === scopeOf(gid))
      .slice(-MODELS_TRIED)
      .reverse()) {
      const value = variantsOf(model, gid).find((variant) => evaluatesTo(policy, model, variant, gid));
      if (value !== undefined) return value;
    }
    const literal = models
      .map(({ definition }) => valueTextOf(definition))
      .find((text) => LONE_HEX.test(text));
    return literal === undefined ? hex(gid) : withNumber(literal, gid);
  });
}

/** The C expression for an aggregate of roles. */
export function joinedValue(parts: readonly Role[]): string {
  return `(${parts.map(({ constant }) => constant).join(' | ')})`;
}

export function valueTextOf({ file, valueSpan }: Definition): string {
  return valueSpan ? textOf(file.text, valueSpan) : '';
}

const stylesOf = derived<Policy, Map<number, string>>(() => new Map());

const MODELS_TRIED = 3;
const LONE_HEX = /^\(?0x[\da-f]{8,}[ul]*\)?$/i;
const NUMBER = /\b(0x[\da-f]{1,16}|\d{1,20})(?=[ul]{0,3}\b)/gi;

/** A model's value with one number changed: the one that might be its gid, its bit's number or its mask. */
function variantsOf(model: Defined<Role>, gid: number): string[] {
  const text = valueTextOf(model.definition);
  if (/\/[*/]|\n/.test(text)) return [];
  const [from = 0] = bitNumbers(model.bits);
  const [to = 0] = bitNumbers(bitsOf(gid));
  const swaps = [
    [model.gid, gid],
    [from, to],
    [model.bits, bitsOf(gid)],
    [from + 1, to + 1],
  ] as const;
  const numbers = [...text.matchAll(NUMBER)].reverse().slice(0, 3);
  return swaps.flatMap(([old, replacement]) =>
    numbers
      .filter(([digits]) => Number(digits) === old)
      .map(({ index, 0: digits }) =>
        applyEdits(text, [{ start: index, end: index + digits.length, newText: like(digits, replacement) }]),
      ),
  );
}

/** Macros may do anything with a number, so a variant is tried in its model's place. */
function evaluatesTo(policy: Policy, { constant, definition }: Defined, value: string, gid: number): boolean {
  const { file, valueSpan } = definition;
  if (!valueSpan) return false;
  const text = applyEdits(file.text, [{ ...valueSpan, newText: value }]);
  const edited = (header: HeaderFile): HeaderFile =>
    header === file ? { ...file, text, tree: parseHeader(text) } : header;
  const { byName } = constantsIn(policy.headers.map(edited), policy.includedHeaders.map(edited));
  const outcome = byName.get(constant)?.at(-1)?.outcome;
  return outcome !== undefined && !(outcome instanceof Unevaluable) && outcome.value === BigInt(gid);
}

function withNumber(literal: string, value: number): string {
  return literal.replace(/0x[\da-f]+/i, (digits) => like(digits.slice(0, 10), value));
}

/** A number in the base, width and case of another. */
function like(digits: string, value: number): string {
  if (!/^0x/i.test(digits)) return String(value);
  const text = value.toString(16).padStart(digits.length - 2, '0');
  return digits.slice(0, 2) + (/[A-F]/.test(digits) ? text.toUpperCase() : text);
}

/** Gives a new gid to the lines of a role's group that have the role's present one. */
export function moveGroup(policy: Policy, role: RoleCandidate, gid: number): Change[] {
  if (role.definition && ownerOfGroup(policy, role.group) !== role) return [];
  return (accountsOf(policy).linesByName.get(role.group) ?? []).flatMap(({ path, gidField, gid: written }) =>
    gidField && written === role.value ? [replaceAt({ path, ...gidField }, String(gid))] : [],
  );
}
