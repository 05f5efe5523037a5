import type { KauthEntry } from '../../facts/kauth';
import { accountsOf } from '../../policy/accounts/accounts';
import type { Policy } from '../../policy/policy';
import { joinedGid } from '../../policy/roles/gids';
import type { Role } from '../../policy/roles/role';
import { rolesAllowing, rolesOf } from '../../policy/roles/roles';
import { quote } from '../../util/wording';
import { allows, rolesFor } from './needs';

/** The one gid that can give a program all it needs: one that exists, or one that has yet to be defined. */
type Carrier =
  | { readonly kind: 'existing'; readonly group: string; readonly gid: number }
  | { readonly kind: 'aggregate'; readonly roles: readonly Role[]; readonly gid: number }
  | { readonly kind: 'dedicated'; readonly needs: readonly KauthEntry[] };

/** For needs that all have a role. */
export function carrierFor(policy: Policy, needs: readonly KauthEntry[]): Carrier {
  const roles = rolesFor(policy, needs);
  const [first] = needs;
  // A role for just these needs, such as an earlier migration made, serves across scopes.
  const whole = (first && roles.length > 1 ? rolesAllowing(policy, first) : roles).find(
    (role) =>
      role.kind === 'single' &&
      needs.every((need) => allows([role], need)) &&
      role.kauth.every((entry) => allows(roles, entry)),
  );
  if (whole) return { kind: 'existing', group: whole.group, gid: whole.gid };
  if (roles.some(({ scope }) => scope !== roles[0]?.scope)) return { kind: 'dedicated', needs };

  const gid = joinedGid(roles);
  const group =
    rolesOf(policy).byGid.get(BigInt(gid))?.[0]?.group ??
    accountsOf(policy).groupsByGid.get(BigInt(gid))?.[0]?.name;
  return group === undefined ? { kind: 'aggregate', roles, gid } : { kind: 'existing', group, gid };
}

/** Why a carrier cannot be used as things stand. */
export function carrierBlockers(policy: Policy, carrier: Carrier): string[] {
  if (carrier.kind === 'existing') return groupBlockers(policy, carrier);
  if (carrier.kind === 'aggregate' || rolesOf(policy).source === 'header') return [];
  return [
    'its roles are of several scopes, which one gid cannot hold, and there is no header for a dedicated role',
  ];
}

/** Why naming a group would not give its gid. A group that is merely absent can be added. */
export function groupBlockers(policy: Policy, { group, gid }: Pick<Role, 'group' | 'gid'>): string[] {
  const { groupsByName, linesByName } = accountsOf(policy);
  if (!/^[a-z_][\w.-]*$/.test(group))
    return [`the name of group ${quote(group)} cannot be written everywhere as it is`];
  if (!linesByName.has(group) || groupsByName.get(group)?.[0]?.gid === BigInt(gid)) return [];
  return [`the group file does not give group ${quote(group)} its role's gid, ${gid}`];
}
