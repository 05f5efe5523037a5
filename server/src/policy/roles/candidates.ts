import { type KauthEntry, kauthEntry } from '../../facts/kauth';
import { inferKauth } from '../../facts/kauth-inference';
import { ROLES_PER_SCOPE, scopeNamedBy } from '../../facts/roles';
import type { Constant, Constants } from '../../syntax/header/constants';
import { Unevaluable } from '../../syntax/header/pieces';
import type { Annotation } from '../../syntax/header/tree';
import { unique } from '../../util/collections';
import { type HeaderFile, placeIn } from '../policy';
import { definitionOf } from './definitions';
import { bitsOf, inRoleRange, scopeOf } from './gids';
import { groupNameOf, isHelperName, roleNameOf, superRoleWord } from './names';
import type { Definition, Role, RoleCandidate } from './role';

/** The constants that are meant as roles, in no particular order. */
export function candidatesAmong({ byName }: Constants<HeaderFile>, prefix: string): RoleCandidate[] {
  const prefixed = [...byName].flatMap(([identifier, all]) => {
    const constant = all.at(-1);
    const name = identifier.startsWith(prefix) ? roleNameOf(identifier, prefix) : '';
    return constant && name !== '' && !isHelperName(name) ? [{ name, constant, all }] : [];
  });
  const ownWords = new Set<string>();
  const usedScopes = new Set<number>();
  for (const { name, constant } of prefixed) {
    const { outcome } = constant;
    if (outcome instanceof Unevaluable || statusOf(outcome.value) !== 'valid') continue;
    if (!name.endsWith('_root')) ownWords.add(firstWordOf(name));
    usedScopes.add(scopeOf(outcome.value));
  }
  const found = prefixed.filter(({ name, constant }) => isMeantAsRole(name, constant, ownWords, usedScopes));
  return found.map(({ name, constant, all }) => {
    const definition = definitionOf(constant);
    const annotation = definition.annotations.findLast(({ kind }) => kind === 'group');
    const isSuper = superRoleWord(name, ownWords) !== undefined;
    return withValue(isSuper, {
      constant: constant.name,
      name,
      place: placeIn(constant.file, constant.nameSpan),
      definition,
      redefines: all.slice(0, -1).map(definitionOf),
      status: statusOf(definition.value),
      value: definition.value,
      group: annotation?.name ?? groupNameOf(name, ownWords),
      groupPlace: annotation && placeIn(constant.file, annotation),
      groupSource: annotation ? 'annotation' : 'constant',
      ...kauthOf(name, definition.annotations),
    });
  });
}

export function statusOf(value: bigint | undefined): RoleCandidate['status'] {
  if (value === undefined) return 'unevaluable';
  if (inRoleRange(value)) return bitsOf(value) === 0 ? 'no-bits' : 'valid';
  return value >= 0n && value < 1n << 31n ? 'no-scope' : 'overflow';
}

/** Makes a new candidate a `Role` if its value allows. It is extended in place, as copies are slow in bulk. */
export function withValue(isSuper: boolean, candidate: RoleCandidate): RoleCandidate | Role {
  const { status, value, kauthSource } = candidate;
  if (status !== 'valid' || value === undefined) return candidate;
  const bits = bitsOf(value);
  const kind: Role['kind'] = isSuper ? 'super' : (bits & (bits - 1)) === 0 ? 'single' : 'aggregate';
  // An aggregate allows what its roles allow, whatever its own name suggests.
  if (kind !== 'single' && kauthSource === 'inferred')
    Object.assign(candidate, { kauth: [], kauthSource: 'none' });
  return Object.assign(candidate, { gid: Number(value), scope: scopeOf(value), bits, kind });
}

export function kauthOf(
  name: string,
  annotations: readonly Annotation[],
): Pick<RoleCandidate, 'kauth' | 'kauthSource' | 'unknownKauth'> {
  const mentions = annotations.filter(({ kind }) => kind === 'kauth');
  const tagged = mentions.filter((mention) => mention.tagged);
  const named = unique(
    (tagged.length > 0 ? tagged : mentions).flatMap((mention) => kauthEntry(mention.name) ?? []),
  );
  if (named.length === 0 && tagged.length === 0) {
    const inferred = inferKauth(name);
    return {
      kauth: inferred ? [inferred] : [],
      kauthSource: inferred ? 'inferred' : 'none',
      unknownKauth: [],
    };
  }
  // An action named together with one of its requests means that request alone.
  const isNarrowed = (entry: KauthEntry): boolean =>
    named.some(({ request, action }) => request && action === entry.name);
  return {
    kauth: named.filter((entry) => !isNarrowed(entry)),
    kauthSource: 'annotated',
    unknownKauth: tagged.filter((mention) => !kauthEntry(mention.name)),
  };
}

const LIMIT_NAME = /(^|_)((gid|roles?|scopes?)_(max|min)|(max|min)_(gid|roles?|scopes?)|magic|version)$/;
/** An ioctl's number or a path, from system headers that are not read. */
const SYSTEM_HELPER = /^_(IOW?R?$|PATH_)/;
const SCOPE_NAME = /(^|_)(scope|base)(_|$)/;
const HELPER_NAME =
  /(^|_)(bits?|count|num|n?roles|max|min|first|last|len|size|none|no_role|invalid|unknown|err|error|fail|allow|deny|defer|h)(_|$)/;

/** Tells roles, sound or not, from guards, masks, scope constants and other helpers. */
function isMeantAsRole(
  name: string,
  constant: Constant<HeaderFile>,
  ownWords: ReadonlySet<string>,
  usedScopes: ReadonlySet<number>,
): boolean {
  const { annotations, value } = definitionOf(constant);
  if (annotations.some(({ tagged }) => tagged)) return !SCOPE_NAME.test(name) || statusOf(value) === 'valid';
  if (LIMIT_NAME.test(name) || isBoundName(name)) return false;
  const status = statusOf(value);
  if (status === 'valid') return true;
  if (SCOPE_NAME.test(name)) return false;
  const spellsRole = inferKauth(name) !== undefined || superRoleWord(name, ownWords) !== undefined;
  const startsAsRole = name.includes('_') && ownWords.has(firstWordOf(name)) && !HELPER_NAME.test(name);
  const { outcome } = constant;
  if (outcome instanceof Unevaluable) {
    if (outcome.kind === 'not-a-number' || SYSTEM_HELPER.test(constant.value[0]?.text ?? ''))
      return spellsRole;
    return spellsRole || (!HELPER_NAME.test(name) && !isScopeWord(name));
  }
  switch (status) {
    case 'overflow':
      return spellsRole || !(HELPER_NAME.test(name) && isSentinel(outcome.value));
    case 'no-bits':
      return (
        spellsRole ||
        (startsAsRole && (!usedScopes.has(scopeOf(outcome.value)) || hasLostBit(definitionOf(constant))))
      );
    default:
      return spellsRole || (startsAsRole && isWrittenAsBit(constant, outcome.value));
  }
}

/** RBAC_LAST or RBAC_NET_FIRST, which mark the ends of a list of roles. RBAC_PROC_RLIMIT_MAX may be a role. */
function isBoundName(name: string): boolean {
  const match = /^(?:([a-z]+)_)??(?:roles?_)?(?:first|last|min|max|end|count)(?:_role)?$/.exec(name);
  return match !== null && (match[1] === undefined || isScopeWord(match[1]));
}

function firstWordOf(name: string): string {
  return name.slice(0, Math.max(0, name.indexOf('_')));
}

/** A small negative number, such as RBAC_NONE has, even after a cast to an unsigned type. */
function isSentinel(value: bigint): boolean {
  return [0n, 1n << 32n, 1n << 64n].some((top) => value < top && value >= top - 0x1000n);
}

/** Joining bit 24 to an odd scope byte changes nothing, which leaves what looks like a scope constant. */
function hasLostBit({ value, operands }: Definition): boolean {
  return value !== undefined && operands.includes(value) && operands.includes(1n << BigInt(ROLES_PER_SCOPE));
}

function isScopeWord(name: string): boolean {
  return !name.includes('_') && scopeNamedBy(name) !== undefined;
}

function isWrittenAsBit({ value: tokens }: Constant, value: bigint): boolean {
  return (
    value > 0n && (value & (value - 1n)) === 0n && tokens.some(({ text }) => /^(0x|<<|__BIT$)/i.test(text))
  );
}
