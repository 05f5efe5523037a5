// An answer that rests on nothing but the host can name its hosts.
import { hasWildcard } from '../../policy/sudoers/wildcard';
import { hostNameIn } from '../match/hosts';
import { assume, doubtsIn, settle, type Truth } from '../match/truth';
import type { OnHosts } from './answer';

const MOST_HOSTS = 32;

/** Undefined if anything else has a say, or if patterns overlap so that no one list tells it. */
export function hostsWhere(truth: Truth): OnHosts | undefined {
  const doubts = doubtsIn(truth, MOST_HOSTS + 1);
  const names = doubts.flatMap((doubt) => hostNameIn(doubt) ?? []);
  if (names.length === 0 || names.length < doubts.length || names.length > MOST_HOSTS) return undefined;

  const only = (index: number): boolean | undefined =>
    settle(doubts.reduce((rest, { key }, at) => assume(rest, key, at === index), truth));
  // A host has one name, but may match a pattern too, or both its short and its full name.
  const mayOverlap =
    names.some(hasWildcard) || new Set(names.map((name) => name.split('.', 1)[0])).size < names.length;
  const elsewhere = only(-1);
  const differing = doubts.filter((_, index) => only(index) !== elsewhere);
  if (differing.length === 0) return undefined;
  if (mayOverlap) {
    const isEnough = differing.every(({ key }) => settle(assume(truth, key, true)) === !elsewhere);
    const rest = differing.reduce((left, { key }) => assume(left, key, false), truth);
    if (!isEnough || settle(rest) !== elsewhere) return undefined;
  }
  const { compare } = new Intl.Collator('en', { numeric: true });
  const hosts = differing.flatMap((doubt) => hostNameIn(doubt) ?? []).sort(compare);
  return elsewhere ? { except: hosts } : { only: hosts };
}
