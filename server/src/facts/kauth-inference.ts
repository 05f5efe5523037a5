import { type KauthEntry, kauthCatalogue, kauthEntry } from './kauth';
import { ROLE_SCOPES, scopeNamedBy } from './roles';

/**
 * The action or request that a role's name spells out: "sys_mount_new", or "net_privport_bind" in another order.
 * Every word must be accounted for, so a name that only resembles an action gives nothing.
 */
export function inferKauth(roleName: string): KauthEntry | undefined {
  const words = roleName.split('_').filter((word) => word !== '' && word !== 'role');
  const scope = scopeNamedBy(words[0] ?? '')?.scope;
  if (!scope) return kauthEntry(UNMISTAKABLE.get(words.join('')) ?? '');
  spellings ??= indexSpellings();
  const rest = words.slice(1).map((word) => ABBREVIATIONS.get(word) ?? word);
  return spellings.get(`${scope} ${rest.join('')}`) ?? spellings.get(`${scope} ${rest.toSorted().join(' ')}`);
}

/** The name to give a new role for an action or request: "sys_mount_new". */
export function roleNameFor(entry: KauthEntry): string {
  if (entry.name === 'KAUTH_REQ_NETWORK_SOCKET_OPEN') return 'net_open_sockraw';
  const word = ROLE_SCOPES.find(({ scope }) => scope === entry.scope)?.words[0] ?? entry.scope;
  return [word, ...wordsOf(entry)].join('_');
}

const ABBREVIATIONS = new Map([
  ['if', 'interface'],
  ['iface', 'interface'],
  ['sched', 'scheduler'],
  ['sock', 'socket'],
  ['umount', 'unmount'],
]);

/** Names that need no scope in front. */
const UNMISTAKABLE = new Map([
  ['chroot', 'KAUTH_SYSTEM_CHROOT'],
  ['ktrace', 'KAUTH_PROCESS_KTRACE'],
  ['mknod', 'KAUTH_SYSTEM_MKNOD'],
  ['ptrace', 'KAUTH_PROCESS_PTRACE'],
  ['swapctl', 'KAUTH_SYSTEM_SWAPCTL'],
]);

/** Other names for an entry within its scope, without underscores: the paper's, and those of system calls. */
const SYNONYMS = {
  KAUTH_REQ_NETWORK_SOCKET_OPEN: 'opensockraw rawsocket',
  KAUTH_REQ_NETWORK_SOCKET_RAWSOCK: 'rawsock',
  KAUTH_REQ_NETWORK_BIND_PRIVPORT: 'privport',
  KAUTH_REQ_NETWORK_FIREWALL_FW: 'fw',
  KAUTH_REQ_NETWORK_FIREWALL_NAT: 'nat',
  KAUTH_SYSTEM_REBOOT: 'shutdown halt poweroff',
  KAUTH_SYSTEM_ACCOUNTING: 'acct',
  KAUTH_SYSTEM_MODULE: 'modules modctl',
  KAUTH_SYSTEM_SWAPCTL: 'swap',
  KAUTH_SYSTEM_FS_QUOTA: 'quota',
  KAUTH_REQ_SYSTEM_CHROOT_FCHROOT: 'fchroot',
  KAUTH_REQ_SYSTEM_MOUNT_UNMOUNT: 'unmount',
  KAUTH_REQ_SYSTEM_TIME_ADJTIME: 'adjtime',
  KAUTH_REQ_SYSTEM_TIME_NTPADJTIME: 'ntpadjtime',
  KAUTH_REQ_SYSTEM_TIME_RTCOFFSET: 'rtcoffset',
  KAUTH_REQ_SYSTEM_TIME_SYSTEM: 'settime timeset settimeofday',
  KAUTH_REQ_SYSTEM_TIME_TIMECOUNTERS: 'timecounters',
  KAUTH_PROCESS_SIGNAL: 'kill',
  KAUTH_PROCESS_KEVENT_FILTER: 'kevent',
  KAUTH_REQ_PROCESS_RLIMIT_SET: 'setrlimit',
  KAUTH_PROCESS_SCHEDULER_GETAFFINITY: 'getaffinity',
  KAUTH_PROCESS_SCHEDULER_SETAFFINITY: 'setaffinity',
  KAUTH_DEVICE_RAWIO_PASSTHRU: 'passthru',
};

let spellings: Map<string, KauthEntry> | undefined;

function indexSpellings(): Map<string, KauthEntry> {
  const index = new Map<string, KauthEntry>();
  const synonyms = new Map(Object.entries(SYNONYMS));
  for (const entry of kauthCatalogue().values()) {
    if (!entry.isPrivilege) continue;
    const words = wordsOf(entry);
    const others = synonyms.get(entry.name)?.split(' ') ?? [];
    for (const key of [words.join(''), words.toSorted().join(' '), ...others]) {
      index.set(`${entry.scope} ${key}`, entry);
    }
  }
  return index;
}

/** The words of an entry's name after its scope. */
function wordsOf(entry: KauthEntry): string[] {
  return entry.name
    .toLowerCase()
    .split('_')
    .slice(entry.request ? 3 : 2);
}
