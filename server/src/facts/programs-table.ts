/**
 * Programs of NetBSD 5.2's base system. The columns are: path; mode, owner and group, if not 0555 root wheel; the
 * kauth names that it needs, without "KAUTH_"; traits, which programs.ts explains; notes.
 */
export const PROGRAMS_TABLE = `
/sbin/ping|4555 root wheel|REQ_NETWORK_SOCKET_OPEN|uid0=some-options|Opens an IPv4 raw socket. Flood, preload and sub-second intervals test for real uid 0. It drops setuid, but has no code to drop setgid
/sbin/ping6|4555 root wheel|REQ_NETWORK_SOCKET_OPEN REQ_NETWORK_SOCKET_RAWSOCK|uid0=some-options|Opens an IPv6 raw socket; NetBSD 5 asks ISSUSER in place of RAWSOCK
/usr/sbin/traceroute|4555 root wheel|REQ_NETWORK_SOCKET_OPEN||IPv4 raw sockets
/usr/sbin/traceroute6|4555 root wheel|REQ_NETWORK_SOCKET_OPEN REQ_NETWORK_SOCKET_RAWSOCK||IPv6 raw socket; NetBSD 5 asks ISSUSER in place of RAWSOCK
/usr/sbin/mrinfo|4555 root wheel|REQ_NETWORK_SOCKET_OPEN|uid0=always|Raw IGMP socket
/usr/sbin/mtrace|4555 root wheel|REQ_NETWORK_SOCKET_OPEN|uid0=always|Raw IGMP socket
/sbin/shutdown|4554 root operator|SYSTEM_REBOOT PROCESS_SIGNAL PROCESS_NICE PROCESS_SETID|uid0=always;group=decides who may run it|Runs rc.shutdown, then executes reboot or halt
/bin/rcmd|4555 root wheel|REQ_NETWORK_BIND_PRIVPORT||Connects from a reserved port
/usr/bin/rlogin|4555 root wheel|REQ_NETWORK_BIND_PRIVPORT||Connects from a reserved port
/usr/bin/su|4555 root wheel|PROCESS_SETID PROCESS_NICE REQ_PROCESS_RLIMIT_SET VNODE_READ_DATA|files=password hashes
/usr/bin/login|4555 root wheel|PROCESS_SETID PROCESS_NICE REQ_PROCESS_RLIMIT_SET VNODE_READ_DATA VNODE_CHANGE_OWNERSHIP|files=password hashes|Changes the owner of the terminal
/usr/bin/newgrp|4555 root wheel|PROCESS_SETID||Rewrites the group list
/usr/bin/passwd|4555 root wheel|VNODE_READ_DATA VNODE_WRITE_DATA|inferred;files=password database;links=yppasswd kpasswd
/usr/bin/chpass|4555 root wheel|VNODE_READ_DATA VNODE_WRITE_DATA|inferred;files=password database;links=chfn chsh
/usr/bin/at|4555 root wheel|VNODE_WRITE_DATA VNODE_CHANGE_OWNERSHIP|inferred;files=job spool;links=atq atrm batch
/usr/bin/crontab|4555 root wheel|VNODE_READ_DATA VNODE_WRITE_DATA VNODE_CHANGE_OWNERSHIP|inferred;files=crontab spool
/usr/bin/lock|4555 root wheel|VNODE_READ_DATA|inferred;files=password hashes
/usr/bin/skeyinit|4555 root wheel|VNODE_READ_DATA VNODE_WRITE_DATA|inferred;uid0=always;files=S/Key database
/usr/bin/skeyinfo|4555 root wheel|VNODE_READ_DATA|inferred;uid0=always;files=S/Key database
/usr/libexec/ssh-keysign|4555 root wheel|VNODE_READ_DATA|inferred;files=host keys
/usr/libexec/mail.local|4555 root wheel|VNODE_WRITE_DATA VNODE_CHANGE_OWNERSHIP|inferred;files=mailboxes
/usr/libexec/utmp_update|4555 root wheel|VNODE_WRITE_DATA|inferred;files=login records
/usr/sbin/pppd|4555 root wheel|REQ_NETWORK_INTERFACE_PPP_ADD REQ_NETWORK_INTERFACE_SETPRIV NETWORK_ROUTE|inferred;uid0=always|NetBSD 5 asks ISSUSER in place of PPP_ADD
/usr/sbin/sliplogin|4555 root wheel|REQ_NETWORK_INTERFACE_SLIP_ADD REQ_NETWORK_INTERFACE_SETPRIV|inferred|NetBSD 5 asks ISSUSER in place of SLIP_ADD
/usr/sbin/authpf|6555 root authpf|REQ_NETWORK_FIREWALL_FW PROCESS_SETID|inferred;group=is already its setgid group
/usr/bin/lpr|6555 root daemon|VNODE_WRITE_DATA|inferred;files=print spool;group=gives access to the print spool
/usr/bin/lpq|6555 root daemon|REQ_NETWORK_BIND_PRIVPORT VNODE_READ_DATA|inferred;files=print spool;group=gives access to the print spool|Reserved port for remote queues
/usr/bin/lprm|6555 root daemon|REQ_NETWORK_BIND_PRIVPORT PROCESS_SIGNAL VNODE_WRITE_DATA|inferred;files=print spool;group=gives access to the print spool|Reserved port for remote queues
/usr/sbin/lpc|2555 root daemon||inferred;group=gives access to the print spool
/usr/bin/wall|2555 root tty||inferred;group=gives access to other users' terminals
/usr/bin/write|2555 root tty||inferred;group=gives access to other users' terminals
/usr/bin/fstat|2555 root kmem||group=gives access to the kernel memory devices
/usr/bin/netstat|2555 root kmem||group=gives access to the kernel memory devices
/usr/bin/pmap|2555 root kmem||group=gives access to the kernel memory devices
/usr/bin/systat|2555 root kmem||group=gives access to the kernel memory devices
/usr/bin/vmstat|2555 root kmem||group=gives access to the kernel memory devices
/usr/bin/modstat|2555 root kmem||inferred;group=gives access to the kernel memory devices|This is the LKM tool of NetBSD 5
/usr/sbin/pstat|2555 root kmem||group=gives access to the kernel memory devices
/sbin/ccdconfig|2555 root kmem||group=gives access to the kernel memory devices
/usr/sbin/postdrop|2555 root maildrop||inferred;group=gives access to the mail queue
/usr/sbin/postqueue|2555 root maildrop||inferred;group=gives access to the mail queue
/sbin/mount||REQ_SYSTEM_MOUNT_NEW REQ_SYSTEM_MOUNT_UPDATE||The system call is made by mount_ffs and the other per-type programs; modern kernels also have KAUTH_REQ_SYSTEM_MOUNT_DEVICE
/sbin/umount||REQ_SYSTEM_MOUNT_UNMOUNT
/sbin/mknod||SYSTEM_MKNOD
/sbin/reboot||SYSTEM_REBOOT PROCESS_SIGNAL|uid0=always;links=halt poweroff|Signals every process first
/sbin/halt||SYSTEM_REBOOT PROCESS_SIGNAL|uid0=always;links=reboot poweroff
/sbin/poweroff||SYSTEM_REBOOT PROCESS_SIGNAL|uid0=always;links=reboot halt
/bin/date||REQ_SYSTEM_TIME_SYSTEM REQ_SYSTEM_TIME_ADJTIME||Only when setting the clock
/usr/sbin/ntpd||REQ_SYSTEM_TIME_SYSTEM REQ_SYSTEM_TIME_ADJTIME REQ_SYSTEM_TIME_NTPADJTIME REQ_NETWORK_BIND_PRIVPORT|uid0=always|Optional features add CHROOT, SETID, NICE and SCHEDULER_SETPARAM. The paper lists ntp under raw sockets; its routing socket needs no privilege
/usr/sbin/ntpdate||REQ_SYSTEM_TIME_SYSTEM REQ_SYSTEM_TIME_ADJTIME REQ_NETWORK_BIND_PRIVPORT||Port 123 is inferred; also tries to raise its priority
/sbin/route||NETWORK_ROUTE||Only for changes; the routing socket is SOCK_RAW but open to all
/sbin/ifconfig||REQ_NETWORK_INTERFACE_SETPRIV REQ_NETWORK_INTERFACE_GETPRIV|inferred|Showing ordinary settings needs nothing
/sbin/swapctl||SYSTEM_SWAPCTL|links=swapon
/sbin/modload||SYSTEM_MODULE||The older LKM loader of NetBSD 5 needs KAUTH_SYSTEM_LKM
/sbin/modunload||SYSTEM_MODULE|inferred
/sbin/sysctl||REQ_SYSTEM_SYSCTL_MODIFY REQ_SYSTEM_SYSCTL_PRVT|inferred|NetBSD 5 asks ISSUSER in place of MODIFY; some nodes ask for an action of their own
/usr/sbin/chroot||REQ_SYSTEM_CHROOT_CHROOT PROCESS_SETID||SETID only with -u, -g or -G
/usr/bin/ktrace||PROCESS_KTRACE REQ_PROCESS_KTRACE_PERSISTENT||Only for other users' or set-id processes
/usr/bin/renice||PROCESS_NICE||Only to raise priority or for other users' processes
/bin/kill||PROCESS_SIGNAL||Only for other users' processes
/usr/sbin/accton||SYSTEM_ACCOUNTING
/usr/sbin/cpuctl||REQ_SYSTEM_CPU_SETSTATE|inferred
/usr/sbin/quotaon||REQ_SYSTEM_FS_QUOTA_ONOFF||NetBSD 5 asks ISSUSER
/usr/sbin/useradd||VNODE_READ_DATA VNODE_WRITE_DATA|uid0=always;files=password and group databases;links=usermod userdel userinfo user groupadd groupmod groupdel groupinfo group
/usr/sbin/mountd||REQ_NETWORK_NFS_EXPORT REQ_NETWORK_NFS_SVC SYSTEM_FILEHANDLE REQ_NETWORK_BIND_PRIVPORT
/usr/sbin/nfsd||REQ_NETWORK_NFS_SVC||Port 2049 is not reserved
/usr/sbin/rpcbind||REQ_NETWORK_BIND_PRIVPORT|inferred;uid0=always|Port 111
/usr/sbin/altqd||NETWORK_ALTQ|inferred;files=devices in /dev/altq|Which request depends on the configured discipline
/sbin/npfctl||REQ_NETWORK_FIREWALL_FW|inferred|Not in NetBSD 5; its install path is unverified
/sbin/ipf||REQ_NETWORK_FIREWALL_FW|inferred;files=packet filter device
/sbin/pfctl||REQ_NETWORK_FIREWALL_FW|inferred;files=packet filter device
/usr/sbin/sshd||REQ_NETWORK_BIND_PRIVPORT PROCESS_SETID REQ_SYSTEM_CHROOT_CHROOT VNODE_READ_DATA|uid0=always;files=host keys and password hashes|Switches to the user only when running as uid 0
/usr/sbin/inetd||REQ_NETWORK_BIND_PRIVPORT PROCESS_SETID||Reserved ports are inferred from its usual services
/usr/sbin/cron||PROCESS_SETID
/usr/sbin/syslogd||REQ_NETWORK_BIND_PRIVPORT REQ_SYSTEM_CHROOT_CHROOT PROCESS_SETID||Port 514 is inferred; CHROOT and SETID are optional
/usr/libexec/tftpd||REQ_SYSTEM_CHROOT_CHROOT PROCESS_SETID||inetd binds port 69 on its behalf
/usr/libexec/ftpd||REQ_SYSTEM_CHROOT_CHROOT PROCESS_SETID REQ_NETWORK_BIND_PRIVPORT VNODE_READ_DATA|files=password hashes|Port 20 and reading the password hashes are inferred
/sbin/routed||NETWORK_ROUTE REQ_NETWORK_SOCKET_OPEN REQ_NETWORK_BIND_PRIVPORT|uid0=always|Raw socket for router discovery; port 520 is inferred
/usr/sbin/arp||NETWORK_ROUTE||Only for changes
/usr/sbin/racoon||REQ_NETWORK_SOCKET_OPEN REQ_NETWORK_BIND_PRIVPORT|uid0=always|The PF_KEY socket is SOCK_RAW; port 500 is inferred; privilege separation adds CHROOT and SETID
/usr/sbin/hostapd||REQ_NETWORK_INTERFACE_SETPRIV REQ_NETWORK_INTERFACE_GETPRIV|inferred;files=/dev/bpf device|The paper lists it under raw sockets, but its BSD driver opens only a routing socket and bpf
/usr/sbin/tcpdump|||inferred;files=/dev/bpf device|Capture is governed by the permissions of /dev/bpf, not by a kauth action; dropping privileges uses SETID
`;
