/**
 * NetBSD's kauth(9) scopes in brackets, each with its actions, and under an action its requests, indented. Names
 * leave out what their scope and action imply. The columns are: name; the one release (5 or 10) that has it, if
 * not both; what it permits (model-written, from the manual and the call sites); what reaches it.
 */
export const KAUTH_TABLE = `
[generic]
CANSEE|5|Look at an object held under other credentials; its number was later reused for the UNUSED1 placeholder|sysctl(3) listings of open files and local sockets
UNUSED1|10|Placeholder that keeps the numbering stable; not a privilege
ISSUSER||Bare "is this root?" test; discouraged, but NetBSD 5 uses it for many checks that later got their own action|NetBSD 5: ordinary sysctl writes, IPv6 low-port bind, IPv6 raw sockets, quotactl(2), file permission override
[system]
ACCOUNTING||Switch process accounting on or off|acct(2)
CHROOT||Move the root directory of a process|chroot(2), fchroot(2)
  CHROOT||New root given as a path|chroot(2)
  FCHROOT||New root given as an open descriptor|fchroot(2)
CHSYSFLAGS||Alter system file flags such as schg; marked deprecated in modern kernels (see KAUTH_VNODE_WRITE_SYSFLAGS)|chflags(2) in NetBSD 5
CPU||Administer processors
  SETSTATE||Take a processor offline or bring it back|cpuctl(8) ioctl
DEBUG||Umbrella for kernel debugging; has no requests left in the modern header
  IPKDB|5|Attach the IP-based remote kernel debugger
FILEHANDLE||Obtain or use file handles, which sidestep path lookup|getfh(2), fhopen(2), fhstat(2), fhstatvfs(2)
LKM|5|Use the old loadable-kernel-module interface (successor: KAUTH_SYSTEM_MODULE)|/dev/lkm ioctls
MKNOD||Create device nodes|mknod(2)
MOUNT||Mount table operations|mount(2), unmount(2)
  GET||Read back the arguments of a mounted file system|mount(2) with MNT_GETARGS
  NEW||Attach a file system|mount(2)
  UNMOUNT||Detach a file system|unmount(2)
  UPDATE||Change the options of a live mount, e.g. make / writable at boot|mount(2) with MNT_UPDATE
  UMAP|10|Mount the layer that remaps uids and gids|mount(2) from mount_umap(8)
  DEVICE|10|Use a given device node as the source of a mount|mount(2)
PSET||Administer processor sets
  ASSIGN||Put a processor into a set|pset_assign(3)
  BIND||Tie a thread to a set|pset_bind(3)
  CREATE||Make a new set|pset_create(3)
  DESTROY||Remove a set|pset_destroy(3)
REBOOT||Restart, halt or power off the machine|reboot(2)
SETIDCORE||Configure core dumps of setuid and setgid programs|sysctl(3) kern.coredump.setid.*
SWAPCTL||Add, remove or reconfigure swap (listing it is free)|swapctl(2)
SYSCTL||Privileged use of the sysctl tree|sysctl(3)
  ADD||Create a node|sysctl(3) CTL_CREATE
  DELETE||Destroy a node|sysctl(3) CTL_DESTROY
  DESC||Attach a description to a node|sysctl(3) CTL_DESCRIBE
  MODIFY|10|Write an ordinary node; NetBSD 5 asks KAUTH_GENERIC_ISSUSER here|sysctl(3) write
  PRVT||Reach nodes flagged private|sysctl(3)
TIME||Control the system clock
  ADJTIME||Slew the clock gradually|adjtime(2)
  NTPADJTIME||Tune the kernel's NTP clock discipline|ntp_adjtime(2)
  RTCOFFSET||Set the gap between the hardware clock and UTC|sysctl(3) kern.rtc_offset
  SYSTEM||Step the clock to a new value|settimeofday(2), clock_settime(2), /dev/clockctl
  TIMECOUNTERS||Pick the hardware time source|sysctl(3) kern.timecounter.hardware
MODULE||Load or unload kernel modules|modctl(2)
FS_RESERVEDSPACE|10|Keep writing into the blocks a file system holds in reserve|writes on a nearly full file system
FS_QUOTA|10|Disk quota operations|quotactl(2)
  GET|10|Read a user's quota figures|quotactl(2)
  MANAGE|10|Edit quota limits or recorded usage|quotactl(2)
  NOLIMIT|10|Be exempt from quota enforcement
  ONOFF|10|Start or stop quota enforcement|quotactl(2)
SEMAPHORE|10|Access a kernel (POSIX) semaphore
SYSVIPC|10|Privileged System V IPC operations
  BYPASS|10|Ignore the permission bits of an IPC object
  SHM_LOCK|10|Pin a shared memory segment in RAM|shmctl(2) SHM_LOCK
  SHM_UNLOCK|10|Release a pinned segment|shmctl(2) SHM_UNLOCK
  MSGQ_OVERSIZE|10|Grow a message queue past the normal size|msgctl(2) IPC_SET
MQUEUE|10|Ignore the permission bits of a POSIX message queue
VERIEXEC|10|Use the Veriexec file-integrity subsystem|/dev/veriexec
  ACCESS|10|Reach Veriexec at all|/dev/veriexec
  MODIFY|10|Alter Veriexec's state|/dev/veriexec ioctls
DEVMAPPER|10|Drive the device mapper, dm(4)|dm(4) ioctls
MAP_VA_ZERO|10|Toggle whether address zero can be mapped
LFS|10|Maintenance calls of the log-structured file system
  MARKV|10|Have the kernel rewrite live blocks for the cleaner|lfs_markv(2)
  BMAPV|10|Look up the disk addresses of blocks for the cleaner|lfs_bmapv(2)
  SEGCLEAN|10|Declare a segment clean|lfs_segclean(2)
  SEGWAIT|10|Sleep until a segment is written|lfs_segwait(2)
  FCNTL|10|Issue LFS control commands on a descriptor|fcntl(2)
FS_EXTATTR|10|Turn extended-attribute support on or off for a mount|extattrctl system call
FS_SNAPSHOT|10|Take a file system snapshot
INTR|10|Administer interrupts
  AFFINITY|10|Steer an interrupt to chosen processors|sysctl(3) write from intrctl(8)
KERNADDR|10|Change the setting that reveals kernel addresses to userland|sysctl(3) write of the expose_address node
[process]
CANSEE||Read information about a process|sysctl(3), procfs
  ARGS||Read its command line|sysctl(3) KERN_PROC_ARGS
  ENTRY||Learn that it exists and read its basic status|sysctl(3), procfs
  ENV||Read its environment|sysctl(3) KERN_PROC_ARGS
  OPENFILES||List the files it has open|sysctl(3) KERN_FILE2, procfs
  EPROC|10|See it in the process table listing|sysctl(3) KERN_PROC, KERN_PROC2
  KPTR|10|Get real kernel addresses in such output|sysctl(3)
CORENAME||Use the core file name template of a process|sysctl(3) proc.PID.corename
  GET||Read the template|sysctl(3) proc.PID.corename
  SET||Replace the template|sysctl(3) proc.PID.corename
FORK||Create a process; only needs privilege when the process table is almost full|fork(2), vfork(2)
KEVENT_FILTER||Watch a process through kqueue|kevent(2) EVFILT_PROC
KTRACE||Trace a process; ordinary tracing is asked with no request|ktrace(2), fktrace(2)
  PERSISTENT||Keep tracing after it executes a setuid or setgid program|ktrace(2)
NICE||Change a nice value; privileged for raising priority or for other users' processes|setpriority(2)
PROCFS||Reach a process through /proc|procfs
  CTL|5|Send control commands through its ctl file|procfs ctl file
  READ||Read-only access|procfs
  RW||Read and write access|procfs
  WRITE||Write-only access|procfs
PTRACE||Debug a process|ptrace(2)
RLIMIT||Use the resource limits of a process|setrlimit(2), sysctl(3) proc.PID.rlimit
  GET||Read a limit|sysctl(3) proc.PID.rlimit
  SET||Change a limit; privileged for raising a hard limit|setrlimit(2), sysctl(3) proc.PID.rlimit
  BYPASS|10|Go past a limit without being stopped
SCHEDULER_GETAFFINITY||Read which processors a thread may run on|sched_getaffinity_np(3)
SCHEDULER_SETAFFINITY||Restrict which processors a thread may run on|sched_setaffinity_np(3)
SCHEDULER_GETPARAM||Read scheduling class and priority|sched_getparam(3), sched_getscheduler(3)
SCHEDULER_SETPARAM||Change scheduling class and priority|sched_setparam(3), sched_setscheduler(3)
SETID||Take on arbitrary uids, gids, group lists or a login name; under RBAC its holder can give itself any role|setuid(2), setgid(2) and relatives, setgroups(2), setlogin(2)
SIGNAL||Send a signal; privileged for other users' processes|kill(2)
STOPFLAG||Make a process stop when it forks, execs or exits|sysctl(3) proc.PID.stopfork, stopexec, stopexit
[network]
ALTQ||Configure ALTQ traffic shaping; the request names the component|/dev/altq/* ioctls
  AFMAP||ALTQ: ATM flow mapping|/dev/altq/* ioctls
  BLUE||ALTQ: Blue queue management|/dev/altq/* ioctls
  CBQ||ALTQ: class-based queueing|/dev/altq/* ioctls
  CDNR||ALTQ: traffic conditioner|/dev/altq/* ioctls
  CONF||ALTQ: the common control device|/dev/altq/* ioctls
  FIFOQ||ALTQ: first-in first-out queue|/dev/altq/* ioctls
  HFSC||ALTQ: hierarchical fair service curve|/dev/altq/* ioctls
  JOBS||ALTQ: JoBS scheduler|/dev/altq/* ioctls
  PRIQ||ALTQ: priority queueing|/dev/altq/* ioctls
  RED||ALTQ: random early detection|/dev/altq/* ioctls
  RIO||ALTQ: RED with in/out profiles|/dev/altq/* ioctls
  WFQ||ALTQ: weighted fair queueing|/dev/altq/* ioctls
BIND||Give a socket a local address|bind(2)
  PORT||Bind an ordinary port; granted to everyone by default (never asked in NetBSD 5)|bind(2)
  PRIVPORT||Bind a port below 1024; NetBSD 5 asks this for IPv4 only and KAUTH_GENERIC_ISSUSER for IPv6|bind(2), rresvport(3), bindresvport(3)
  ANYADDR|10|Bind an address that is not local to the host (meaning taken from third-party documentation)|IP_BINDANY, IPV6_BINDANY socket options
FIREWALL||Administer the packet filter|npf, ipf and pf device ioctls
  FW||Edit filter rules; npf asks it for every open and ioctl, and NetBSD 5 ipf asks it for NAT too|npf, ipf and pf device ioctls
  NAT||Edit address translation rules (never asked in NetBSD 5)
INTERFACE||Query or configure a network interface|interface ioctls
  GET||Read ordinary settings (never asked in NetBSD 5)
  GETPRIV||Read sensitive settings, e.g. wireless keys or PPP secrets|802.11 and PPP ioctls, sysctl(3) list of bpf peers
  SET||Change ordinary settings (never asked in NetBSD 5)
  SETPRIV||Change privileged settings: addresses, flags, MTU, media, create or destroy|SIOCSIFFLAGS, SIOCSIFMTU, SIOCSIFMEDIA, SIOCIFCREATE, SIOCIFDESTROY and similar ioctls
  FIRMWARE|10|Handle the firmware of a network adapter
FORWSRCRT||Toggle forwarding of source-routed packets|sysctl(3) net.inet.ip.forwsrcrt
NFS||Act as an NFS server|nfssvc(2)
  EXPORT||Edit the list of exported file systems|nfssvc(2) from mountd(8)
  SVC||Call the NFS server entry point|nfssvc(2)
ROUTE||Send routing messages; lookups are open to all, changes are privileged|writes to a PF_ROUTE socket
SOCKET||Socket operations
  OPEN||Asked for every new socket; by default privileged only for SOCK_RAW outside the routing and Bluetooth families, so this is the check an IPv4 raw socket meets|socket(2)
  RAWSOCK||Open a raw socket; never asked in NetBSD 5, and the only later caller found is raw IPv6 (in addition to OPEN)|socket(2) AF_INET6 SOCK_RAW, after NetBSD 5
  CANSEE||See a socket in connection listings|sysctl(3) pcblist nodes
  DROP|10|Tear down a connection; privileged when it is someone else's|sysctl(3) from tcpdrop(8)
  SETPRIV|10|Set socket options reserved for privileged callers|setsockopt(2)
INTERFACE_PPP|10|Administer ppp(4) interfaces
  ADD|10|Bring a new ppp interface into service
INTERFACE_SLIP|10|Administer sl(4) interfaces
  ADD|10|Bring a new SLIP interface into service
INTERFACE_STRIP|10|Administer strip(4) interfaces; flagged obsolete in the header
  ADD|10|Bring a new STRIP interface into service; flagged obsolete in the header
INTERFACE_TUN|10|Administer tun(4) interfaces
  ADD|10|Bring a new tunnel interface into service
INTERFACE_BRIDGE|10|Administer bridge(4) interfaces|bridge ioctls from brconfig(8)
  GETPRIV|10|Read sensitive bridge settings|bridge ioctls
  SETPRIV|10|Change privileged bridge settings|bridge ioctls
IPSEC|10|IPsec operations
  BYPASS|10|Exempt traffic from IPsec policy
INTERFACE_PVC|10|Administer ATM permanent virtual circuits
  ADD|10|Create a circuit interface
IPV6|10|Privileged IPv6 features
  HOPBYHOP|10|Attach hop-by-hop options to packets|setsockopt(2)
  JOIN_MULTICAST|10|Privileged joining of multicast groups|setsockopt(2)
SMB|10|Operations of the in-kernel SMB client
  SHARE_ACCESS|10|Use an existing share
  SHARE_CREATE|10|Set up a share
  VC_ACCESS|10|Use an existing SMB virtual circuit
  VC_CREATE|10|Set up an SMB virtual circuit
INTERFACE_WG|10|Administer wg(4) WireGuard interfaces|SIOCGDRVSPEC, SIOCSDRVSPEC ioctls
  GETPRIV|10|Read the private and pre-shared keys|SIOCGDRVSPEC ioctl
  SETPRIV|10|Set the key, listening port or peers|SIOCSDRVSPEC ioctl
[machdep]
CACHEFLUSH|10|Empty the entire processor cache (Linux emulation on m68k)
CPU_UCODE_APPLY|10|Load processor microcode|cpuctl(8) ioctl
IOPERM_GET||Read the x86 I/O port permission map|sysarch(2)
IOPERM_SET||Change the x86 I/O port permission map|sysarch(2)
IOPL||Raise the x86 I/O privilege level|sysarch(2)
LDT_GET||Read the x86 local descriptor table|sysarch(2)
LDT_SET||Change the x86 local descriptor table|sysarch(2)
MTRR_GET||Read the x86 memory type range registers|sysarch(2)
MTRR_SET||Change the x86 memory type range registers|sysarch(2)
NVRAM|10|Read or write non-volatile RAM (i386)
UNMANAGEDMEM||Touch physical memory outside the VM system's control|/dev/mem
PXG|10|Start or stop the processor on a pxg(4) graphics board (pmax)
SVS_DISABLE|10|Not documented in kauth(9)
[device]
TTY_OPEN||Open a terminal; privileged when another process holds it exclusively|open(2) of a tty
TTY_PRIVSET||Change privileged terminal settings|TIOCSFLAGS ioctl
TTY_STI||Push characters into a terminal as if typed|TIOCSTI ioctl
TTY_VIRTUAL|10|Take control of the virtual console
RAWIO_SPEC||Open a disk or memory device directly; the node's permission bits apply as well|open(2) of a device node
  READ||For reading|open(2) of a device node
  WRITE||For writing|open(2) of a device node
  RW||For reading and writing|open(2) of a device node
RAWIO_PASSTHRU||Hand commands straight to a controller; its requests are bits that can be combined|RAID and disk controller ioctls
  READ||Command reads data (bit 0x1)|controller ioctls
  WRITE||Command writes data (bit 0x2)|controller ioctls
  READCONF||Command reads configuration (bit 0x4)|controller ioctls, bio(4)
  WRITECONF||Command writes configuration (bit 0x8)|controller ioctls, bio(4)
  ALL||All four bits together (0xF)|controller ioctls
BLUETOOTH_SETPRIV|10|Change privileged settings of a Bluetooth adapter
BLUETOOTH_BCSP|10|Administer bcsp(4) serial Bluetooth devices
  ADD|10|Bring a bcsp device into service
BLUETOOTH_BTUART|10|Administer btuart(4) serial Bluetooth devices
  ADD|10|Bring a btuart device into service
BLUETOOTH_SEND|10|Send a command packet to a Bluetooth adapter
BLUETOOTH_RECV|10|Receive a packet from a Bluetooth adapter
RND_ADDDATA|10|Feed bytes to the entropy pool|write(2) to /dev/random, RNDADDDATA ioctl
RND_ADDDATA_ESTIMATE|10|Have those bytes credited as real entropy|write(2) to /dev/random, RNDADDDATA ioctl
RND_GETPRIV|10|Read sensitive state of the random device|rnd(4) ioctls
RND_SETPRIV|10|Reconfigure the random device|rnd(4) ioctls
GPIO_PINSET|10|Configure GPIO pins and reach those not yet configured|gpio(4) ioctls
WSCONS_KEYBOARD_BELL|10|Change the console's default bell|wskbd(4) ioctl
WSCONS_KEYBOARD_KEYREPEAT|10|Change the console's default key repeat|wskbd(4) ioctl
NVMM_CTL|10|Not documented in kauth(9)
[cred]
INIT||Notification: a credential was created
FORK||Notification: a child inherited a credential|fork(2)
COPY||Notification: a credential was duplicated
FREE||Notification: a credential is being released
CHROOT|10|Notification: the holder's root directory changed|chroot(2), fchroot(2)
[vnode]
READ_DATA|10|Read a file's contents (bit 0)|open(2), access(2)
LIST_DIRECTORY|10|List a directory (alias of READ_DATA)|open(2)
WRITE_DATA|10|Change a file's contents (bit 1)|open(2), access(2)
ADD_FILE|10|Create an entry in a directory (alias of WRITE_DATA)
EXECUTE|10|Run a file (bit 2)|execve(2), access(2)
SEARCH|10|Pass through a directory (alias of EXECUTE)|path lookup, chdir(2)
DELETE|10|Remove a file (bit 3)|unlink(2), rmdir(2)
APPEND_DATA|10|Add to the end of a file (bit 4)
ADD_SUBDIRECTORY|10|Create a directory inside another (alias of APPEND_DATA)
READ_TIMES|10|See timestamps (bit 5)
WRITE_TIMES|10|Set timestamps (bit 6)|utimes(2)
READ_FLAGS|10|See file flags (bit 7)
WRITE_FLAGS|10|Set file flags (bit 8)|chflags(2)
READ_SYSFLAGS|10|See system-level file flags (bit 9)
WRITE_SYSFLAGS|10|Set system-level file flags (bit 10)|chflags(2)
RENAME|10|Give a file another name (bit 11)|rename(2)
CHANGE_OWNERSHIP|10|Set owner or group (bit 12)|chown(2)
READ_SECURITY|10|See permission bits (bit 13)
WRITE_SECURITY|10|Set permission bits (bit 14)|chmod(2)
READ_ATTRIBUTES|10|See file attributes (bit 15)
WRITE_ATTRIBUTES|10|Set file attributes (bit 16)
READ_EXTATTRIBUTES|10|See extended attributes (bit 17)|extattr_get_file(2)
WRITE_EXTATTRIBUTES|10|Set extended attributes (bit 18)|extattr_set_file(2)
RETAIN_SUID|10|Keep the setuid bit through a change of owner (bit 19)|chown(2)
RETAIN_SGID|10|Keep the setgid bit through a change of owner (bit 20)|chown(2)
REVOKE|10|Cut off everyone who has the file open (bit 21)|revoke(2)
IS_EXEC|10|Hint, not an operation: the object is a directory or has an execute bit (bit 29)
HAS_SYSFLAGS|10|Hint, not an operation: the object carries system flags (bit 30)
ACCESS|10|Hint, not an operation: the question is only advisory (bit 31)
ADD_LINK|10|Make a hard link to a file (bit 32)|link(2)
`;
