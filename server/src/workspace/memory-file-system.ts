import type { FileSystem } from './file-system';
import { LayeredFileSystem } from './layered-file-system';

const EMPTY: FileSystem = { read: () => undefined, list: () => undefined, realPath: (path) => path };

/** Files that exist only as texts, by path. */
export class MemoryFileSystem extends LayeredFileSystem {
  constructor(texts: Iterable<readonly [path: string, text: string]>) {
    super(EMPTY);
    for (const [path, text] of texts) this.overlay(path, { text, encoding: 'utf-8' });
  }
}
