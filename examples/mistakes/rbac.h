/*
 * A policy with mistakes, here and in the group file. Put the cursor on each
 * and try its quick fix. In this file, RBAC_PROC_FORK repeats a value,
 * RBAC_SYS_CPU has no group, and RBAC_SYS_PSET has its high bit set.
 */

#ifndef _RBAC_H_
#define _RBAC_H_

#define RBAC_NET_ALTQ           0x30000001
#define RBAC_NET_BIND_PRIVPORT  0x30000002
#define RBAC_NET_ROUTE          0x30000080

#define RBAC_PROC_NICE          0x40000001
#define RBAC_PROC_FORK          0x40000001

#define RBAC_SYS_CPU            0x50000004
#define RBAC_SYS_MKNOD          0x50000010
#define RBAC_SYS_PSET           0xd0000020

#endif
