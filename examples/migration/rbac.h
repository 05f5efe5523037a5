#ifndef _SECMODEL_RBAC_H_
#define _SECMODEL_RBAC_H_

/* Network scope */

#define RBAC_NET_NFS_SVC	0x30000020
#define RBAC_NET_OPEN_SOCKRAW	0x30000040
#define RBAC_NET_SOCKET_RAWSOCK	0x30000200

/* System scope */

#define RBAC_SYS_MKNOD		0x50000010

#endif
