import { append } from '../../../util/collections';
import type { Literals } from './command-terms';
import type { Permission } from './permissions';
import { familyOf, type Region } from './regions';

/** In each position, a value that sets an item apart from those with another value, or undefined for none. */
type Marks = readonly (string | undefined)[];

/** Finds the few items that may overlap one, so that no list is compared in every pair. */
export class NearIndex<Item> {
  private readonly all: Item[] = [];
  private readonly byMark: Map<string | undefined, Item[]>[] = [];

  add(marks: Marks, item: Item): void {
    this.all.push(item);
    for (const [position, mark] of marks.entries())
      append((this.byMark[position] ??= new Map<string | undefined, Item[]>()), mark, item);
  }

  near(marks: Marks): readonly Item[] {
    let fewest: readonly [Item[], Item[]] = [this.all, []];
    for (const [position, mark] of marks.entries()) {
      const buckets = this.byMark[position];
      if (mark === undefined || !buckets) continue;
      const [one, other] = [buckets.get(mark) ?? [], buckets.get(undefined) ?? []];
      if (one.length + other.length < fewest[0].length + fewest[1].length) fewest = [one, other];
    }
    return fewest[0].concat(fewest[1]);
  }
}

export function marksOfCommand({ base, folder, args, prefix }: Literals): Marks {
  return [base, folder, args, prefix];
}

export function marksOf({ term, hosts, users, groups }: Permission): Marks {
  return [...marksOfCommand(term), markOf(hosts), markOf(users), markOf(groups)];
}

function markOf({ pieces: [first, second] }: Region): string | undefined {
  return first && !second ? familyOf(first.term) : undefined;
}
