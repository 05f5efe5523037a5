import { parseMode } from './mode';

/** Says what a value should have been, or nothing if mtree accepts it. */
type ValueCheck = (value: string) => string | undefined;

const FILE_TYPES = ['block', 'char', 'dir', 'fifo', 'file', 'link', 'socket'];
const DIGESTS = ['md5', 'rmd160', 'sha1', 'sha256', 'sha384', 'sha512'];

const anything: ValueCheck = () => undefined;
const matching =
  (pattern: RegExp, expected: string): ValueCheck =>
  (value) =>
    pattern.test(value) ? undefined : expected;
const decimal = matching(/^[-+]?\d+$/, 'a decimal number');

export const KEYWORDS_WITH_VALUE: ReadonlyMap<string, ValueCheck> = new Map([
  ['type', (value) => (FILE_TYPES.includes(value) ? undefined : `one of ${FILE_TYPES.join(', ')}`)],
  ['mode', (value) => (parseMode(value) === undefined ? 'a mode such as 0555 or u=rwx,go=rx' : undefined)],
  ['uname', anything],
  ['gname', anything],
  ['uid', decimal],
  ['gid', decimal],
  ['cksum', decimal],
  ['nlink', decimal],
  ['size', decimal],
  ['time', matching(/^[-+]?\d*\.[-+]?\d*$/, 'seconds and nanoseconds, such as 1234567890.0')],
  ['device', matching(/,|^[-+]?(?:\d+|0[xX][\da-fA-F]+)$/, 'a number, or format,major,minor')],
  ['flags', anything],
  ['link', anything],
  ['tags', anything],
  ...DIGESTS.flatMap((name): [string, ValueCheck][] => [
    [name, anything],
    [`${name}digest`, anything],
  ]),
]);

/** Only newer versions of mtree know `nochange`. */
export const KEYWORDS_WITHOUT_VALUE: ReadonlySet<string> = new Set(['ignore', 'optional', 'nochange']);
