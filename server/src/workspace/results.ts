import { isWithin, parentOf } from '../util/paths';
import type { FileSystem } from './file-system';
import { Reader } from './reader';

/** Keeps results by key, each until a path that was read for it changes. */
export class Results<Value> {
  private readonly entries = new Map<string, { readonly value: Value; readonly reader: Reader }>();

  constructor(private readonly fileSystem: FileSystem) {}

  get(key: string, compute: (reader: Reader) => Value): Value {
    let entry = this.entries.get(key);
    if (!entry) {
      const reader = new Reader(this.fileSystem);
      entry = { value: compute(reader), reader };
      this.entries.set(key, entry);
    }
    return entry.value;
  }

  hasListed(folder: string): boolean {
    return [...this.entries.values()].some(({ reader }) => reader.listings.has(folder));
  }

  /** A file's content changed. */
  outdate(path: string): void {
    this.drop((reader) => reader.contents.has(path));
  }

  /** A file or folder came or went. Says whether any result rested on that. */
  outdateTree(path: string): boolean {
    const below = (paths: ReadonlySet<string>): boolean => [...paths].some((known) => isWithin(path, known));
    return this.drop(
      ({ listings, contents }) => listings.has(parentOf(path)) || below(listings) || below(contents),
    );
  }

  clear(): void {
    this.entries.clear();
  }

  private drop(isStale: (reader: Reader) => boolean): boolean {
    const before = this.entries.size;
    for (const [key, { reader }] of this.entries) if (isStale(reader)) this.entries.delete(key);
    return this.entries.size < before;
  }
}
