import { closest } from '../../util/spelling';

/** Past this many comparisons a policy has worse trouble than typing mistakes, and gets no more suggestions. */
const MOST_COMPARISONS = 500_000;

/** Suggests the name that another is a misspelling of, within a bound on the work for all the calls together. */
export function suggester(names: readonly string[]): (name: string) => string | undefined {
  const known = new Map<string, string | undefined>();
  return (name) => {
    if (!known.has(name) && known.size * names.length <= MOST_COMPARISONS)
      known.set(name, closest(name, names));
    return known.get(name);
  };
}
