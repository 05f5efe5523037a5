import type { KauthScope } from './kauth';

export const DEFAULT_ROLE_PREFIX = 'RBAC_';
export const ROLE_GROUP_SUFFIX = '_role_';
export const ROLES_PER_SCOPE = 24;

export interface RoleScope {
  readonly scope: KauthScope;
  /** The paper fixes the bytes of the network and system scopes. The rest are suggestions for new headers. */
  readonly byte: number;
  /** What the names of the scope's roles start with. The first is the usual one. */
  readonly words: readonly [string, ...string[]];
}

export const ROLE_SCOPES: readonly RoleScope[] = [
  { scope: 'device', byte: 0x10, words: ['dev', 'device'] },
  { scope: 'machdep', byte: 0x20, words: ['machdep', 'mach', 'md'] },
  { scope: 'network', byte: 0x30, words: ['net', 'network'] },
  { scope: 'process', byte: 0x40, words: ['proc', 'process'] },
  { scope: 'system', byte: 0x50, words: ['sys', 'system'] },
  { scope: 'vnode', byte: 0x60, words: ['vnode', 'vn'] },
  { scope: 'generic', byte: 0x70, words: ['generic', 'gen'] },
];

/** The scope that a name such as "sys_mknod" starts with. */
export function scopeNamedBy(name: string): RoleScope | undefined {
  const [first = ''] = name.split('_', 1);
  return ROLE_SCOPES.find(({ words }) => words.includes(first));
}

/** The only gids that the paper prints, by role name. */
export const PAPER_GIDS: ReadonlyMap<string, number> = new Map([
  ['net_altq', 0x30000001],
  ['net_bind_privport', 0x30000002],
  ['net_interface_getpriv', 0x30000004],
  ['net_interface_setpriv', 0x30000008],
  ['net_nfs_export', 0x30000010],
  ['net_nfs_svc', 0x30000020],
  ['net_open_sockraw', 0x30000040],
  ['net_route', 0x30000080],
  ['net_socket_cansee', 0x30000100],
  ['net_socket_rawsock', 0x30000200],
  ['netroot', 0x300003ff],
  ['sys_mknod', 0x50000010],
]);
