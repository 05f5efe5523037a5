// Small policies with roles, for the tests of migration.

const ROLES = {
  net_bind_privport: 0x30000002,
  net_interface_getpriv: 0x30000004,
  net_interface_setpriv: 0x30000008,
  net_nfs_export: 0x30000010,
  net_nfs_svc: 0x30000020,
  net_open_sockraw: 0x30000040,
  net_route: 0x30000080,
  net_socket_rawsock: 0x30000200,
  sys_time: 0x50000001,
  sys_filehandle: 0x50000002,
  sys_mknod: 0x50000010,
};

const lines = (format) =>
  Object.entries(ROLES)
    .map(([name, gid]) => `${format(name, gid)}\n`)
    .join('');

/** A host with roles, the given files, and the given keys in its configuration. */
export function hostWith(files, settings = {}) {
  return {
    'rbac-policy.json': JSON.stringify({ platform: 'netbsd', limits: { groupNameLength: 32 }, ...settings }),
    'rbac.h': lines((name, gid) => `#define RBAC_${name.toUpperCase()} 0x${gid.toString(16)}`),
    group: `wheel:*:0:root\noperator:*:5:bob\nusers:*:100:\n${lines((name, gid) => `${name}_role_:*:${gid}:`)}`,
    'master.passwd': ['root:*:0:0', 'ann:*:1000:100', 'bob:*:1001:100']
      .map((user) => `${user}::0:0::/:/bin/sh\n`)
      .join(''),
    ...files,
  };
}

export const SPEC_HEAD = `/set type=file uname=root gname=wheel
${['.', './sbin', './usr', './usr/bin', './usr/sbin'].map((path) => `${path} type=dir`).join('\n')}
`;

/** A host whose specification holds these entries. */
export function hostWithSpec(entries, settings = {}, files = {}) {
  return hostWith({ 'mtree/base': `${SPEC_HEAD}${entries}\n`, ...files }, settings);
}

export function without(files, ...names) {
  return Object.fromEntries(Object.entries(files).filter(([name]) => !names.includes(name)));
}

/** The lines of each file that are new, by the name of each file that changed. */
export function newLines(before, after) {
  return Object.fromEntries(
    Object.entries(after)
      .filter(([name, text]) => text !== before[name])
      .map(([name, text]) => [
        name,
        text.split('\n').filter((line) => !before[name]?.split('\n').includes(line)),
      ]),
  );
}
