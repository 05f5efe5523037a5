/** The twelve roles whose values the paper fixes. */
export const PAPER_HEADER = `#ifndef RBAC_H
#define RBAC_H

#define RBAC_SCOPE_NET 0x30000000
#define RBAC_NET_BIT(n) (RBAC_SCOPE_NET | (1U << (n)))

#define RBAC_NET_ALTQ RBAC_NET_BIT(0)
#define RBAC_NET_BIND_PRIVPORT RBAC_NET_BIT(1)
#define RBAC_NET_INTERFACE_GETPRIV RBAC_NET_BIT(2)
#define RBAC_NET_INTERFACE_SETPRIV RBAC_NET_BIT(3)
#define RBAC_NET_NFS_EXPORT RBAC_NET_BIT(4)
#define RBAC_NET_NFS_SVC RBAC_NET_BIT(5)
#define RBAC_NET_OPEN_SOCKRAW RBAC_NET_BIT(6)
#define RBAC_NET_ROUTE RBAC_NET_BIT(7)
#define RBAC_NET_SOCKET_CANSEE RBAC_NET_BIT(8)
#define RBAC_NET_SOCKET_RAWSOCK RBAC_NET_BIT(9)
#define RBAC_NETROOT 0x300003ff
#define RBAC_SYS_MKNOD 0x50000010

#endif
`;

export const PAPER_GROUPS = `net_altq_role_:*:805306369:
net_bind_privport_role_:*:805306370:
net_interface_getpriv_role_:*:805306372:
net_interface_setpriv_role_:*:805306376:
net_nfs_export_role_:*:805306384:
net_nfs_svc_role_:*:805306400:
net_open_sockraw_role_:*:805306432:
net_route_role_:*:805306496:
net_socket_cansee_role_:*:805306624:
net_socket_rawsock_role_:*:805306880:
netroot:*:805307391:
sys_mknod_role_:*:1342177296:
`;

/** One role, with a name short enough to draw no finding. */
export const ROUTE_HEADER = '#define RBAC_NET_ROUTE 0x30000080\n';
export const ROUTE_GROUP = 'net_route_role_:*:805306496:\n';

export const OVERFLOW = 'backup:*:4294967296:\n';
