import { byteLength } from '../../util/text';
import type { OptionName } from './tree';

export const INT_MAX = 2 ** 31 - 1;
export const PATH_MAX = 4096;

const UNITS = 'dhms';
const SECONDS = [86_400, 3600, 60, 1];
const TIMESTAMP = /^\d{10}(?:\d\d){0,2}(?:[.,]\d)?(?:Z|[+-]\d\d(?:\d\d)?)?$/;

export const TIMEOUT_SHAPE = 'seconds, or days, hours, minutes and seconds in that order, such as 1h30m';
export const DIRECTORY_SHAPE = 'a path that starts with "/" or "~", or "*"';
const TIMESTAMP_SHAPE = 'a time as yyyymmddHH[MM[SS]] and Z or an offset, such as 20301231235959Z';

/** What each option that has a checked value takes, in words. */
export const OPTION_VALUES: ReadonlyMap<string, string> = new Map([
  ['TIMEOUT', TIMEOUT_SHAPE],
  ['NOTBEFORE', TIMESTAMP_SHAPE],
  ['NOTAFTER', TIMESTAMP_SHAPE],
  ['CWD', DIRECTORY_SHAPE],
  ['CHROOT', DIRECTORY_SHAPE],
]);

export function isOptionValue(name: OptionName, value: string): boolean {
  if (name === 'TIMEOUT') return secondsOf(value) !== undefined;
  if (name === 'NOTBEFORE' || name === 'NOTAFTER') return TIMESTAMP.test(value);
  return name === 'CWD' || name === 'CHROOT' ? isDirectoryValue(value) : true;
}

export function isDirectoryValue(value: string): boolean {
  return (value === '*' || value.startsWith('/') || value.startsWith('~')) && fitsPath(value);
}

export function fitsPath(path: string): boolean {
  // A UTF-16 unit takes at most three bytes, so most paths need no counting.
  return path.length * 3 < PATH_MAX || byteLength(path) < PATH_MAX;
}

/** The length of a timeout such as "90" or "1h30m". The last number may take the total past `INT_MAX`. */
export function secondsOf(timeout: string): number | undefined {
  const part = /[ \t-\r]*([+-]?\d+)([^]?)/y;
  let total = 0;
  let unit = 0;
  do {
    const [, digits, letter] = part.exec(timeout) ?? [];
    const count = Number(digits);
    if (!(count >= 0 && count <= INT_MAX)) return undefined;
    if (!letter) return total + count;
    unit = UNITS.indexOf(letter.toLowerCase(), unit);
    total += count * (SECONDS[unit] ?? Infinity);
    if (!(total <= INT_MAX)) return undefined;
  } while (part.lastIndex < timeout.length);
  return total;
}
