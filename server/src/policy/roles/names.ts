import { DEFAULT_ROLE_PREFIX, ROLE_GROUP_SUFFIX, scopeNamedBy } from '../../facts/roles';
import type { Policy } from '../policy';

export function rolePrefixOf(policy: Policy): string {
  return policy.settings.roles?.prefix ?? DEFAULT_ROLE_PREFIX;
}

/** "sys_mknod" for RBAC_SYS_MKNOD. */
export function roleNameOf(constant: string, prefix: string): string {
  return constant.slice(prefix.length).replace(/^_/, '').toLowerCase();
}

/**
 * The scope's word in a super-role's name: "net" for "netroot" and "net_root". Besides the words of kauth's
 * scopes, `ownWords` count: those that the header's other roles start with.
 */
export function superRoleWord(name: string, ownWords?: ReadonlySet<string>): string | undefined {
  const word = /^([a-z0-9]+)_?root$/.exec(name)?.[1];
  return word !== undefined && (scopeNamedBy(word) || ownWords?.has(word)) ? word : undefined;
}

/** The group that a role gets when no `@group` names another. */
export function groupNameOf(name: string, ownWords?: ReadonlySet<string>): string {
  const word = superRoleWord(name, ownWords);
  return word === undefined ? name + ROLE_GROUP_SUFFIX : `${word}root`;
}

/** The role that a group's name stands for by convention: "sys_mknod" for "sys_mknod_role_". */
export function roleNameOfGroup(group: string): string | undefined {
  if (superRoleWord(group) !== undefined) return group;
  const name = group.endsWith(ROLE_GROUP_SUFFIX) ? group.slice(0, -ROLE_GROUP_SUFFIX.length) : '';
  return /^\w+$/.test(name) ? name : undefined;
}

/** A mask or a shift helps to write roles, and is none itself. */
export function isHelperName(name: string): boolean {
  return /mask|shift/.test(name);
}

/** What the name of an aggregate of a role starts with: "net" for "net_route". */
export function aggregateWordOf(name: string): string {
  return /^[a-z][a-z\d]*(?=_)/.exec(name)?.[0] ?? 'role';
}
