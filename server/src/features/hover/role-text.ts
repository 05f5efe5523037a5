import { PAPER_GIDS } from '../../facts/roles';
import { accountsOf } from '../../policy/accounts/accounts';
import { limitsOf } from '../../policy/accounts/limits';
import type { Policy } from '../../policy/policy';
import { bitNumbers, bitsOf, hex, inRoleRange, scopeOf } from '../../policy/roles/gids';
import { cutHoldersOf, type Holding, holdersOf } from '../../policy/roles/holders';
import { isRole, type Role, type RoleCandidate } from '../../policy/roles/role';
import { roleNamed, rolesConferredBy, rolesOf } from '../../policy/roles/roles';
import { code, plain } from '../../util/markdown';
import { countOf, listOf, shortened } from '../../util/wording';
import { describeKauth, kauthUses } from './kauth-text';
import { codeList, layOut } from './layout';

const TITLES = { single: 'Role', aggregate: 'Aggregate role', super: 'Super-role' };
const MOST_ACTIONS = 4;
const LONGEST_DESCRIPTION = 160;

export function describeRole(policy: Policy, role: RoleCandidate): string {
  const title = `**${TITLES[isRole(role) ? role.kind : 'single']}**`;
  const { definition } = role;
  const heading = definition
    ? `${title} ${code(role.constant)}, group ${code(role.group)}`
    : `${title} ${code(role.group)}, known by its name: the policy has no role header`;
  return layOut(
    [heading + descriptionOf(role), ...actionsOf(role)],
    [
      valueOf(role),
      ...(isRole(role) && role.kind !== 'single' ? rolesIn(policy, role.value) : []),
      ...kauthUses(policy, role.kauth),
      ...(isRole(role) ? [...mismatchOf(policy, role), ...holdersText(policy, role)] : []),
    ],
  );
}

/** What a gid in the role range confers although no role has that very number. */
export function describeGid(policy: Policy, gid: bigint, group?: string): string {
  const heading =
    group === undefined ? '**A gid in a role scope**' : `**Group** ${code(group)} has a gid in a role scope`;
  return layOut([heading], [splitGid(gid), ...rolesIn(policy, gid)]);
}

export function describeScope(constant: string, scope: number, roles: readonly Role[]): string {
  const names = roles.filter(({ kind }) => kind === 'single').map(({ name }) => name);
  return layOut(
    [`**Role scope** ${code(constant)}, byte ${code(hex(scope, 2))}`],
    names.length > 0 ? [`Has ${countOf(names.length, 'role')}: ${codeList(names)}`] : [],
  );
}

function descriptionOf({ definition, kauth }: RoleCandidate): string {
  const text = definition?.description ?? '';
  if (text === '' || kauth.some(({ name, meaning }) => name === text || meaning.startsWith(text))) return '';
  const shown = shortened(text, LONGEST_DESCRIPTION);
  return `  \n_${plain(shown)}_`;
}

function actionsOf(role: RoleCandidate): string[] {
  const { kauth, kauthSource, unknownKauth } = role;
  const remark = kauthSource === 'inferred' ? 'inferred from the name' : undefined;
  const paragraphs =
    kauth.length > MOST_ACTIONS
      ? [`Allows ${codeList(kauth.map(({ name }) => name))}`]
      : kauth.map((entry) => describeKauth(entry, remark));
  if (unknownKauth.length > 0)
    paragraphs.push(`Unknown to kauth: ${codeList(unknownKauth.map(({ name }) => name))}`);
  if (kauthSource === 'none' && isRole(role) && role.kind === 'single') {
    paragraphs.push(
      `Its name matches no kauth action${role.definition ? ': name one with `@kauth` in its comment' : ''}`,
    );
  }
  return paragraphs;
}

function valueOf({ value, status, definition }: RoleCandidate): string {
  if (value === undefined)
    return `Its value cannot be evaluated: ${plain(definition?.failure?.reason ?? '')}`;
  if (inRoleRange(value)) return splitGid(value);
  const fault =
    status === 'no-scope' ? 'has no scope byte' : value < 0n ? 'is negative' : 'does not fit in 31 bits';
  return `gid ${code(hex(value))} = ${value} ${fault}, so it is no role`;
}

function splitGid(gid: bigint): string {
  const numbers = bitNumbers(bitsOf(gid));
  const bits = `${numbers.length === 1 ? 'bit' : 'bits'} ${ranges(numbers)} (${code(hex(bitsOf(gid), 6))})`;
  return `gid ${code(hex(gid))} = ${gid}: scope ${code(hex(scopeOf(gid), 2))}, ${numbers.length > 0 ? bits : 'no role bit'}`;
}

/** "0-9, 12". */
function ranges(numbers: readonly number[]): string {
  const lasts = numbers.filter((number) => !numbers.includes(number + 1));
  return numbers
    .filter((number) => !numbers.includes(number - 1))
    .map((first, index) => (first === lasts[index] ? `${first}` : `${first}-${lasts[index]}`))
    .join(', ');
}

function rolesIn(policy: Policy, gid: bigint): string[] {
  const names = rolesConferredBy(policy, gid).map(({ name }) => name);
  const { source, byGid } = rolesOf(policy);
  // Without a header, the paper is all that names a bit which has no group.
  const unlisted = [...(source === 'group-file' ? PAPER_GIDS : [])]
    .filter(
      ([, own]) => scopeOf(own) === scopeOf(gid) && (own & Number(gid)) === own && !byGid.has(BigInt(own)),
    )
    .filter(([, own]) => bitNumbers(bitsOf(own)).length === 1)
    .map(([name]) => name);
  const items = [
    ...(names.length > 0 ? [`Confers ${countOf(names.length, 'role')}: ${codeList(names, 24)}`] : []),
    ...(unlisted.length > 0 ? [`Has the bits of the paper's ${codeList(unlisted, 24)}`] : []),
  ];
  return items.length > 0 ? items : ['Confers no known role'];
}

/** The kernel goes by the number, so a group with a role's name and another gid must not pass for the role. */
function mismatchOf(policy: Policy, role: Role): string[] {
  if (!policy.group) return [];
  const { groupsByName, linesByName } = accountsOf(policy);
  const gid = groupsByName.get(role.group)?.[0]?.gid;
  if (gid === undefined) {
    return [
      linesByName.has(role.group)
        ? 'The system skips its line in the group file'
        : 'Its group is not in the group file',
    ];
  }
  if (gid === role.value) return [];
  const names = rolesConferredBy(policy, gid).map(({ name }) => name);
  return [
    `In the group file its group has gid ${gid}, which confers ${names.length > 0 ? codeList(names) : 'no role'}`,
  ];
}

function holdersText(policy: Policy, role: Role): string[] {
  const [held, cut] = [holdersOf(policy, role), cutHoldersOf(policy, role)];
  const items: string[] = [];
  if (held.length > 0) items.push(`Held by: ${listOf(held.map((holding) => holderText(policy, holding)))}`);
  else if (policy.group) items.push('Held by nobody');
  if (cut.length > 0) {
    items.push(
      `Lost to the limit of ${limitsOf(policy).groupsPerUser} groups: ${codeList(cut.map(({ user }) => user))}`,
    );
  }
  if (policy.settings.roles?.notMigrated?.some((word) => roleNamed(policy, word) === role)) {
    items.push('Not migrated yet: only uid 0 is allowed');
  }
  return items;
}

function holderText(policy: Policy, { user, role, membership: { gid, group, primary } }: Holding): string {
  const name = group?.name ?? rolesOf(policy).byGid.get(gid)?.[0]?.group ?? String(gid);
  if (primary) return `${code(user)} (primary group${gid === role.value ? '' : ` ${code(name)}`})`;
  return name === role.group ? code(user) : `${code(user)} (through ${code(name)})`;
}
