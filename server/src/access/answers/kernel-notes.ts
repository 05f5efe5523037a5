// Where the state of the running kernel can change what the roles say.
import { covers, kauthEntry, type KauthEntry } from '../../facts/kauth';
import type { Remark } from './answer';

/** The lowest securelevel that refuses an action or request, and the part that it refuses if not all. */
const SECURELEVELS: readonly (readonly [name: string, level: number, part?: string])[] = [
  ['KAUTH_PROCESS_PTRACE', 0, 'tracing init'],
  ['KAUTH_SYSTEM_CHSYSFLAGS', 1],
  ['KAUTH_VNODE_WRITE_SYSFLAGS', 1],
  ['KAUTH_SYSTEM_LKM', 1],
  ['KAUTH_SYSTEM_MODULE', 1],
  ['KAUTH_SYSTEM_SETIDCORE', 1],
  ['KAUTH_REQ_SYSTEM_DEBUG_IPKDB', 1],
  ['KAUTH_REQ_SYSTEM_SYSCTL_ADD', 1],
  ['KAUTH_REQ_SYSTEM_SYSCTL_DELETE', 1],
  ['KAUTH_REQ_SYSTEM_SYSCTL_DESC', 1],
  ['KAUTH_REQ_SYSTEM_TIME_RTCOFFSET', 1],
  ['KAUTH_NETWORK_FORWSRCRT', 1],
  ['KAUTH_MACHDEP_IOPERM_SET', 1],
  ['KAUTH_MACHDEP_IOPL', 1],
  ['KAUTH_MACHDEP_UNMANAGEDMEM', 1],
  ['KAUTH_REQ_DEVICE_RAWIO_SPEC_WRITE', 1, 'writing to memory, and to some or all disks'],
  ['KAUTH_REQ_DEVICE_RAWIO_SPEC_RW', 1, 'writing to memory, and to some or all disks'],
  ['KAUTH_DEVICE_RAWIO_PASSTHRU', 1, 'all but reading the configuration'],
  ['KAUTH_REQ_SYSTEM_MOUNT_NEW', 2],
  ['KAUTH_REQ_SYSTEM_MOUNT_UPDATE', 2, 'every update but to read-only'],
  ['KAUTH_REQ_SYSTEM_TIME_SYSTEM', 2, 'setting the clock back'],
  ['KAUTH_NETWORK_FIREWALL', 2],
  ['KAUTH_PROCESS_CORENAME', 2],
];

export function kernelNotes(entries: readonly KauthEntry[], allowed: boolean): Remark[] {
  const concerns = (name: string): boolean => {
    const other = kauthEntry(name);
    return other !== undefined && entries.some((entry) => covers(entry, other) || covers(other, entry));
  };
  const notes = SECURELEVELS.filter(([name]) => allowed && concerns(name)).map(([name, level, part]) => ({
    text: `at securelevel ${level} or above the kernel refuses ${part ? `${part} (${name})` : name}, whatever roles a user holds`,
  }));
  if (concerns('KAUTH_REQ_SYSTEM_MOUNT_UPDATE'))
    notes.push({
      text: 'while the system boots, an update mount is allowed without a role, so that / can be made writable',
    });
  return notes;
}
