import { remembered } from '../../util/collections';
import { CommandTerm } from './command-terms';
import type { Permission } from './permissions';
import { familyOf, type Region } from './regions';

/** In each position, a value that sets an item apart from those with another value, or undefined for none. */
type Marks = readonly (string | undefined)[];

/** So few items are not worth sorting further. */
const FEW = 8;

/** Finds the few items that may overlap one, so that no list is compared in every pair. */
export class NearIndex<Value> {
  private readonly values: Value[] = [];
  private readonly marks: Marks[] = [];
  /** For each position that has been asked about: the values again, by their mark there. */
  private parts: Map<number, Map<string | undefined, NearIndex<Value>>> | undefined;

  add(marks: Marks, value: Value): void {
    this.values.push(value);
    this.marks.push(marks);
    if (this.parts) for (const [position, part] of this.parts) addTo(part, position, marks, value);
  }

  near(marks: Marks): Value[] {
    const found: Value[] = [];
    this.collect(marks, 0, found);
    return found;
  }

  private collect(marks: Marks, from: number, found: Value[]): void {
    let position = from;
    while (position < marks.length && marks[position] === undefined) position++;
    if (position === marks.length || this.values.length <= FEW) {
      for (let at = 0; at < this.values.length; at++)
        if (agree(marks, this.marks[at] as Marks, position)) found.push(this.values[at] as Value);
      return;
    }
    const part = this.partAt(position);
    part.get(marks[position])?.collect(marks, position + 1, found);
    part.get(undefined)?.collect(marks, position + 1, found);
  }

  private partAt(position: number): Map<string | undefined, NearIndex<Value>> {
    let part = this.parts?.get(position);
    if (!part) {
      (this.parts ??= new Map()).set(position, (part = new Map()));
      for (let at = 0; at < this.values.length; at++)
        addTo(part, position, this.marks[at] as Marks, this.values[at] as Value);
    }
    return part;
  }
}

function addTo<Value>(
  part: Map<string | undefined, NearIndex<Value>>,
  position: number,
  marks: Marks,
  value: Value,
): void {
  remembered(part, marks[position], () => new NearIndex<Value>()).add(marks, value);
}

function agree(a: Marks, b: Marks, from: number): boolean {
  for (let at = from; at < a.length; at++)
    if (a[at] !== undefined && b[at] !== undefined && a[at] !== b[at]) return false;
  return true;
}

export function marksOfCommand({ base, folder, args, prefix }: CommandTerm): Marks {
  return [base, folder, args, prefix];
}

export function marksOf({ term, hosts, users, groups }: Permission): Marks {
  return [...marksOfCommand(term), markOf(hosts), markOf(users), markOf(groups)];
}

function markOf({ pieces: [first, second] }: Region): string | undefined {
  return first && !second ? familyOf(first.term) : undefined;
}
