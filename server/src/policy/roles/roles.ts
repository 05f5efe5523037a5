import { covers, type KauthEntry } from '../../facts/kauth';
import type { HeaderProblem } from '../../syntax/header/tree';
import { groupBy } from '../../util/collections';
import { derived } from '../../util/derived';
import { accountsOf } from '../accounts/accounts';
import { type HeaderFile, placeIn, type Policy } from '../policy';
import { candidatesAmong, kauthOf, statusOf, withValue } from './candidates';
import { allHeadersOf, constantsIn, definitionOf } from './definitions';
import { bitNumbers, bitsOf, gidOf, inRoleRange, scopeOf } from './gids';
import { roleNameOf, roleNameOfGroup, rolePrefixOf, superRoleWord } from './names';
import { type Definition, isRole, type Role, type RoleCandidate } from './role';

interface Roles {
  /** Where the roles come from. With `none`, the policy has no roles and every role rule stays silent. */
  readonly source: 'header' | 'group-file' | 'none';
  /** The sound ones, in header order. */
  readonly roles: readonly Role[];
  /** The same and the unsound ones, in header order. */
  readonly candidates: readonly RoleCandidate[];
  readonly byConstant: ReadonlyMap<string, RoleCandidate>;
  /** More than one in a list is a mistake. */
  readonly byGroup: ReadonlyMap<string, readonly RoleCandidate[]>;
  readonly byGid: ReadonlyMap<bigint, readonly Role[]>;
  readonly byScope: ReadonlyMap<number, readonly Role[]>;
  /** What would stop a compiler, apart from values. */
  readonly problems: readonly { readonly file: HeaderFile; readonly problem: HeaderProblem }[];
}

export const rolesOf = derived((policy: Policy): Roles => {
  const hasHeader = policy.headers.length > 0;
  const candidates = hasHeader ? headerCandidates(policy) : groupFileCandidates(policy);
  const roles = candidates.filter(isRole);
  // A file that is included only for its constants may depend on a build that we know nothing of.
  const isOurs = derived(
    (file: HeaderFile) =>
      policy.headers.includes(file) || candidates.some(({ place }) => place.path === file.path),
  );
  return {
    source: hasHeader ? 'header' : roles.length > 0 ? 'group-file' : 'none',
    roles,
    candidates,
    byConstant: new Map(candidates.map((candidate) => [candidate.constant, candidate])),
    byGroup: groupBy(candidates, ({ group }) => group),
    byGid: groupBy(roles, ({ value }) => value),
    byScope: groupBy(roles, ({ scope }) => scope),
    problems: constantsOf(policy).problems.filter(({ file }) => isOurs(file)),
  };
});

/** The definition that counts for any constant of the headers, be it a role, a scope constant or a helper. */
export function definitionNamed(policy: Policy, constant: string): Definition | undefined {
  const last = constantsOf(policy).byName.get(constant)?.at(-1);
  return last && definitionOf(last);
}

/** The single roles that a process with this gid holds, by bit: the kernel looks at nothing but the number. */
export function rolesConferredBy(policy: Policy, gid: number | bigint): Role[] {
  if (!inRoleRange(gid)) return [];
  const { byGid } = rolesOf(policy);
  return bitNumbers(bitsOf(gid))
    .flatMap((bit) => byGid.get(BigInt(gidOf(scopeOf(gid), 1 << bit))) ?? [])
    .filter(({ kind }) => kind === 'single');
}

/** Whether a gid has the scope of a role and all its bits. */
export function confers(gid: number | bigint, role: Role): boolean {
  return inRoleRange(gid) && scopeOf(gid) === role.scope && (bitsOf(gid) & role.bits) === role.bits;
}

/** The roles that allow an action or request in full. */
export function rolesAllowing(policy: Policy, wanted: KauthEntry): Role[] {
  return rolesOf(policy).roles.filter(({ kauth }) => kauth.some((held) => covers(held, wanted)));
}

/** The role that a word names: its constant, its group, or its name as in "sys_mknod" or "SYS_MKNOD". */
export function roleNamed(policy: Policy, word: string): RoleCandidate | undefined {
  const { byConstant, byGroup } = rolesOf(policy);
  const prefix = rolePrefixOf(policy);
  const name = word.toLowerCase().startsWith(prefix.toLowerCase()) ? roleNameOf(word, prefix) : undefined;
  const byName = (name = ''): RoleCandidate | undefined => candidatesByName(policy).get(name)?.[0];
  return byConstant.get(word) ?? byGroup.get(word)?.[0] ?? byName(word.toLowerCase()) ?? byName(name);
}

const constantsOf = derived((policy: Policy) => constantsIn(policy.headers, policy.includedHeaders));

const candidatesByName = derived((policy: Policy) => groupBy(rolesOf(policy).candidates, ({ name }) => name));

function headerCandidates(policy: Policy): RoleCandidate[] {
  const byPath = groupBy(
    candidatesAmong(constantsOf(policy), rolePrefixOf(policy)),
    ({ place }) => place.path,
  );
  return allHeadersOf(policy).flatMap(
    ({ path }) => byPath.get(path)?.sort((a, b) => a.place.start - b.place.start) ?? [],
  );
}

function groupFileCandidates(policy: Policy): RoleCandidate[] {
  const byGroup = new Map<string, RoleCandidate>();
  for (const line of accountsOf(policy).groupLines) {
    const group = line.name.text;
    const name = statusOf(line.gid) === 'valid' ? roleNameOfGroup(group)?.toLowerCase() : undefined;
    if (name === undefined || byGroup.has(group)) continue;
    const role = withValue(superRoleWord(name) !== undefined, {
      constant: rolePrefixOf(policy) + name.toUpperCase(),
      name,
      place: placeIn(line, line.name),
      definition: undefined,
      redefines: [],
      status: 'valid',
      value: line.gid,
      group,
      groupPlace: undefined,
      groupSource: 'group-file',
      ...kauthOf(name, []),
    });
    byGroup.set(group, role);
  }
  const found = [...byGroup.values()];
  // Elsewhere, a directory service may well give a group called "sysroot" a gid in the role range.
  const isChance =
    policy.platform !== 'netbsd' && found.every(({ name }) => superRoleWord(name) !== undefined);
  return isChance ? [] : found;
}
