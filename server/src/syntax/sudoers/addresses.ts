// What sudo's reader takes for an address, which is looser than what a network does.

const OCTET = String.raw`(?:25[0-5]|2[0-4]\d|1?\d\d?)`;
const FOUR = String.raw`${OCTET}(?:\.${OCTET}){3}`;
const GROUP = '[0-9A-Fa-f]{0,4}';
const SIX = `(?:(?:${GROUP}:){2,6}:${FOUR}|(?:${GROUP}:){2,7}${GROUP})`;

// Every repeat is bounded, so these take constant time.
const IPV4 = new RegExp(String.raw`^${FOUR}(?:/(?:${FOUR}|[12]?\d|3[0-2]))?$`);
const IPV6 = new RegExp(String.raw`${SIX}(?:/(?:${SIX}|12[0-8]|1[01]\d|[1-9]?\d))?`, 'y');
const IPV6_START = new RegExp(`${GROUP}:${GROUP}:`, 'y');

export function isIpv4(word: string): boolean {
  return IPV4.test(word);
}

/** The end of an IPv6 address and its mask, or `start`. */
export function ipv6End(text: string, start: number): number {
  // The full pattern is slow to compile, and most files never need it.
  IPV6_START.lastIndex = start;
  if (!IPV6_START.test(text)) return start;
  IPV6.lastIndex = start;
  return IPV6.test(text) ? IPV6.lastIndex : start;
}

/** "::" may stand once in the address and once in its mask. */
export function hasTwoGaps(address: string): boolean {
  return address.split('/').some((part) => part.indexOf('::') !== part.lastIndexOf('::'));
}
