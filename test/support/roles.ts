// Small role policies that the tests of rules, edits and commands share.
import { PAPER_GIDS } from '../../server/src/facts/roles';

export const ALTQ = '#define RBAC_NET_ALTQ 0x30000001\n';
export const ROUTE = '#define RBAC_NET_ROUTE 0x30000080\n';
export const MKNOD = '#define RBAC_SYS_MKNOD 0x50000010\n';
export const NETROOT = '#define RBAC_NETROOT 0x30000081\n';
export const NET_OPS = '#define RBAC_NET_OPS (RBAC_NET_ALTQ | RBAC_NET_ROUTE)\n';

export const altq = (members = '') => `net_altq_role_:*:805306369:${members}\n`;
export const route = (members = '') => `net_route_role_:*:805306496:${members}\n`;
export const netroot = (members = '') => `netroot:*:805306497:${members}\n`;
export const netOps = (members = '') => `net_ops_role_:*:805306497:${members}\n`;

export const login = (name, gid, uid = 1000) => `${name}:*:${uid}:${gid}::/home/${name}:/bin/sh\n`;

/** Network roles on bits 0, 1 and so on. */
export const networkRoles = (count) =>
  Array.from({ length: count }, (_, bit) => `#define RBAC_NET_R${bit} (0x30000000 | (1 << ${bit}))\n`).join(
    '',
  );

export const PAPER_HEADER = [...PAPER_GIDS]
  .map(([name, gid]) => `#define RBAC_${name.toUpperCase()} 0x${gid.toString(16)}\n`)
  .join('');

export const PAPER_GROUPS = [...PAPER_GIDS]
  .map(([name, gid]) => `${name}${name === 'netroot' ? '' : '_role_'}:*:${gid}:\n`)
  .join('');
