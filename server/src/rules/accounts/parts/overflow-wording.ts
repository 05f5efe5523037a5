import type { Platform } from '../../../facts/platforms';
import { shortened, type Wording } from '../../../util/wording';

const LONGEST_NUMBER = 40;

/** "gid 4294967296 is above GID_MAX (2147483647)". `written` is known to be a number. */
export function excessOf(kind: 'uid' | 'gid', written: string, id: bigint, platform: Platform): string {
  const number = written.trim();
  const shown = shortened(number, LONGEST_NUMBER);
  if (id < 0n) return `${kind} ${shown} is negative`;
  const limit = platform.id === 'netbsd' ? `${kind.toUpperCase()}_MAX` : `the largest ${kind}`;
  return `${kind} ${shown} is above ${limit} (${platform.maxGid})`;
}

/** Whether an id is the one at the top of the range that libc reads but nobody should use. */
export function isReserved(id: bigint, platform: Platform): boolean {
  return id > platform.maxUsableGid && id <= platform.maxGid;
}

export function reservedOf(kind: 'uid' | 'gid', platform: Platform): Wording {
  const reason =
    platform.id === 'netbsd'
      ? `the documented limit is ${platform.maxUsableGid} (2^31-2)`
      : `system calls take it for -1, "no ${kind}"`;
  return {
    message: `${kind} ${platform.maxGid} is reserved`,
    help: `it is read by ${platform.name}'s libc, but ${reason}; use a smaller one`,
  };
}
