/*
 * The roles of a NetBSD host. A role is a gid: its high byte is the scope, and
 * each of its low 24 bits is one role. Hover a name to see what it permits and
 * who holds it.
 *
 * The network roles and RBAC_SYS_MKNOD have the values that Alistair Crooks's
 * RBAC paper prints. The other values are this example's own.
 */

#ifndef _SECMODEL_RBAC_H_
#define _SECMODEL_RBAC_H_

#define RBAC_SCOPE_SHIFT            24
#define RBAC_SCOPE_MASK             0x7f000000
#define RBAC_ROLE_MASK              0x00ffffff

#define RBAC_SCOPE_DEV              (0x10 << RBAC_SCOPE_SHIFT)
#define RBAC_SCOPE_MACHDEP          (0x20 << RBAC_SCOPE_SHIFT)
#define RBAC_SCOPE_NET              (0x30 << RBAC_SCOPE_SHIFT)
#define RBAC_SCOPE_PROC             (0x40 << RBAC_SCOPE_SHIFT)
#define RBAC_SCOPE_SYS              (0x50 << RBAC_SCOPE_SHIFT)

#define RBAC_ROLE(scope, bit)       (RBAC_SCOPE_##scope | (1 << (bit)))

/* Device scope */

#define RBAC_DEV_TTY_OPEN           RBAC_ROLE(DEV, 0)  /* Open a terminal that is held exclusively */
#define RBAC_DEV_TTY_PRIVSET        RBAC_ROLE(DEV, 1)  /* Change privileged terminal settings */
#define RBAC_DEV_TTY_STI            RBAC_ROLE(DEV, 2)  /* Push input into a terminal */
#define RBAC_DEV_RAWIO_SPEC_READ    RBAC_ROLE(DEV, 3)  /* Read raw disks and memory */
#define RBAC_DEV_RAWIO_SPEC_WRITE   RBAC_ROLE(DEV, 4)  /* Write raw disks and memory */
#define RBAC_DEV_RAWIO_SPEC_RW      RBAC_ROLE(DEV, 5)  /* Open them for both */
#define RBAC_DEV_RAWIO_PASSTHRU     RBAC_ROLE(DEV, 6)  /* Send commands to a disk controller */

/* Machine-dependent scope */

#define RBAC_MACHDEP_IOPERM_GET     RBAC_ROLE(MACHDEP, 0)  /* Read the I/O port map */
#define RBAC_MACHDEP_IOPERM_SET     RBAC_ROLE(MACHDEP, 1)  /* Change the I/O port map */
#define RBAC_MACHDEP_IOPL           RBAC_ROLE(MACHDEP, 2)  /* Raise the I/O privilege level */
#define RBAC_MACHDEP_LDT_GET        RBAC_ROLE(MACHDEP, 3)  /* Read the local descriptor table */
#define RBAC_MACHDEP_LDT_SET        RBAC_ROLE(MACHDEP, 4)  /* Change the local descriptor table */
#define RBAC_MACHDEP_MTRR_GET       RBAC_ROLE(MACHDEP, 5)  /* Read the memory type registers */
#define RBAC_MACHDEP_MTRR_SET       RBAC_ROLE(MACHDEP, 6)  /* Change the memory type registers */
#define RBAC_MACHDEP_UNMANAGEDMEM   RBAC_ROLE(MACHDEP, 7)  /* Reach unmanaged physical memory */

/* Network scope */

#define RBAC_NET_ALTQ               0x30000001  /* Shape traffic */
#define RBAC_NET_BIND_PRIVPORT      0x30000002  /* Bind a port below 1024 */
#define RBAC_NET_INTERFACE_GETPRIV  0x30000004  /* Read the secrets of an interface */
#define RBAC_NET_INTERFACE_SETPRIV  0x30000008  /* Configure an interface */
#define RBAC_NET_NFS_EXPORT         0x30000010  /* Edit the NFS exports */
#define RBAC_NET_NFS_SVC            0x30000020  /* Serve NFS */
#define RBAC_NET_OPEN_SOCKRAW       0x30000040  /* @kauth KAUTH_REQ_NETWORK_SOCKET_OPEN */
#define RBAC_NET_ROUTE              0x30000080  /* Change routes */
#define RBAC_NET_SOCKET_CANSEE      0x30000100  /* List other users' sockets */
#define RBAC_NET_SOCKET_RAWSOCK     0x30000200  /* Open a raw IPv6 socket */
#define RBAC_NETROOT                0x300003ff  /* Every network role */

/* Process scope */

#define RBAC_PROC_CANSEE            RBAC_ROLE(PROC, 0)   /* See other users' processes */
#define RBAC_PROC_CORENAME          RBAC_ROLE(PROC, 1)   /* Name core files */
#define RBAC_PROC_FORK              RBAC_ROLE(PROC, 2)   /* Fork when the process table is full */
#define RBAC_PROC_KEVENT_FILTER     RBAC_ROLE(PROC, 3)   /* Watch a process through kqueue */
#define RBAC_PROC_KTRACE            RBAC_ROLE(PROC, 4)   /* Trace any process */
#define RBAC_PROC_NICE              RBAC_ROLE(PROC, 5)   /* Raise priorities */
#define RBAC_PROC_PROCFS            RBAC_ROLE(PROC, 6)   /* Reach any process through /proc */
#define RBAC_PROC_PTRACE            RBAC_ROLE(PROC, 7)   /* Debug any process */
#define RBAC_PROC_RLIMIT            RBAC_ROLE(PROC, 8)   /* Raise resource limits */
#define RBAC_PROC_SCHED_GETAFFINITY RBAC_ROLE(PROC, 9)   /* Read processor affinity */
#define RBAC_PROC_SCHED_SETAFFINITY RBAC_ROLE(PROC, 10)  /* Change processor affinity */
#define RBAC_PROC_SCHED_GETPARAM    RBAC_ROLE(PROC, 11)  /* Read scheduling parameters */
#define RBAC_PROC_SCHED_SETPARAM    RBAC_ROLE(PROC, 12)  /* Change scheduling parameters */
#define RBAC_PROC_SETID             RBAC_ROLE(PROC, 13)  /* Become any user, and so take any role */
#define RBAC_PROC_SIGNAL            RBAC_ROLE(PROC, 14)  /* Signal any process */
#define RBAC_PROC_STOPFLAG          RBAC_ROLE(PROC, 15)  /* Stop a process on fork, exec or exit */

/* System scope */

#define RBAC_SYS_ACCOUNTING         RBAC_ROLE(SYS, 0)   /* Switch process accounting */
#define RBAC_SYS_CHROOT             RBAC_ROLE(SYS, 1)   /* Change the root directory */
#define RBAC_SYS_CPU                RBAC_ROLE(SYS, 2)   /* Take processors offline */
#define RBAC_SYS_FILEHANDLE         RBAC_ROLE(SYS, 3)   /* Use file handles */
#define RBAC_SYS_MKNOD              RBAC_ROLE(SYS, 4)   /* Create device nodes */
#define RBAC_SYS_MODULE             RBAC_ROLE(SYS, 5)   /* Load kernel modules */
#define RBAC_SYS_MOUNT_GET          RBAC_ROLE(SYS, 6)   /* Read the arguments of a mount */
#define RBAC_SYS_MOUNT_NEW          RBAC_ROLE(SYS, 7)   /* Mount a file system */
#define RBAC_SYS_MOUNT_UNMOUNT      RBAC_ROLE(SYS, 8)   /* Unmount a file system */
#define RBAC_SYS_MOUNT_UPDATE       RBAC_ROLE(SYS, 9)   /* Change the options of a mount */
#define RBAC_SYS_PSET               RBAC_ROLE(SYS, 10)  /* Manage processor sets */
#define RBAC_SYS_SHUTDOWN           RBAC_ROLE(SYS, 11)  /* @kauth KAUTH_SYSTEM_REBOOT */
#define RBAC_SYS_SETIDCORE          RBAC_ROLE(SYS, 12)  /* Configure set-id core dumps */
#define RBAC_SYS_SWAPCTL            RBAC_ROLE(SYS, 13)  /* Manage swap */
#define RBAC_SYS_SYSCTL             RBAC_ROLE(SYS, 14)  /* Change the sysctl tree */
#define RBAC_SYS_TIME_ADJTIME       RBAC_ROLE(SYS, 15)  /* Slew the clock */
#define RBAC_SYS_TIME_NTPADJTIME    RBAC_ROLE(SYS, 16)  /* Tune the NTP discipline */
#define RBAC_SYS_TIME_RTCOFFSET     RBAC_ROLE(SYS, 17)  /* Set the hardware clock's offset */
#define RBAC_SYS_TIME_SYSTEM        RBAC_ROLE(SYS, 18)  /* Step the clock */
#define RBAC_SYS_TIME_TIMECOUNTERS  RBAC_ROLE(SYS, 19)  /* Choose the time source */

/* Aggregates hold several roles of one scope in one of a user's 16 groups. */

/* Look after file systems */
#define RBAC_SYS_DISKS \
	(RBAC_SYS_MOUNT_NEW | RBAC_SYS_MOUNT_UNMOUNT | RBAC_SYS_MOUNT_UPDATE)

/* Keep the clock right */
#define RBAC_SYS_CLOCK \
	(RBAC_SYS_TIME_ADJTIME | RBAC_SYS_TIME_NTPADJTIME | RBAC_SYS_TIME_SYSTEM)

#endif /* _SECMODEL_RBAC_H_ */
