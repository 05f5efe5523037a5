import type { PlatformId } from '../facts/platforms';

const HEADER = `/*
 * The roles of this host. A role is a gid: its high byte is the scope, and each
 * of the 24 bits below that is one role of the scope.
 *
 * After a change, run: rbac-policy groups rbac.h --write group
 */
#ifndef RBAC_H
#define RBAC_H

#define RBAC_SCOPE_NET 0x30000000
#define RBAC_SCOPE_SYS 0x50000000

#define RBAC_NET_BIND_PRIVPORT (RBAC_SCOPE_NET | 0x02) /* @kauth KAUTH_REQ_NETWORK_BIND_PRIVPORT */
#define RBAC_NET_ROUTE         (RBAC_SCOPE_NET | 0x80) /* @kauth KAUTH_NETWORK_ROUTE */
#define RBAC_SYS_MKNOD         (RBAC_SCOPE_SYS | 0x10) /* @kauth KAUTH_SYSTEM_MKNOD */

#endif
`;

const ROLE_GROUPS = `net_bind_privport_role_:*:805306370:
net_route_role_:*:805306496:
sys_mknod_role_:*:1342177296:
`;

const SECURITY_CONF = `# The names of role groups are longer than the default of 16.
max_grouplen=32
`;

const SUDOERS = `# Who may run what, as whom. See sudoers(5).
root ALL=(ALL) ALL
`;

const ROLE_RULE = `
# Operators may flush the routes with one role, and without becoming root.
%operator ALL=(:net_route_role_) /sbin/route flush
`;

/** The files of a new policy besides its configuration, by name. Only NetBSD has roles. */
export function starterFiles(platform: PlatformId): [name: string, text: string][] {
  const firstGroup = platform === 'linux' ? 'root:x:0:\n' : 'wheel:*:0:root\n';
  if (platform !== 'netbsd')
    return [
      ['group', firstGroup],
      ['sudoers', SUDOERS],
    ];
  return [
    ['rbac.h', HEADER],
    ['group', `${firstGroup}operator:*:5:root\n${ROLE_GROUPS}`],
    ['security.conf', SECURITY_CONF],
    ['sudoers', SUDOERS + ROLE_RULE],
  ];
}
