import { parseMode } from '../../syntax/mtree/mode';
import type { Keyword, MtreeLine } from '../../syntax/mtree/tree';
import { derived } from '../../util/derived';
import { baseName, join, parentOf } from '../../util/paths';
import type { MtreeFile, Policy } from '../policy';
import { Hierarchy, type Misplacement } from './hierarchy';

/** What a specification says of one file, with the defaults of /set filled in. */
export interface MtreeEntry {
  readonly file: MtreeFile;
  readonly line: MtreeLine;
  /** As on the host: "/sbin/ping". Absent if the entry has no place in the hierarchy. */
  readonly path: string | undefined;
  readonly type: string | undefined;
  readonly mode: number | undefined;
  /** The `uname` or `uid` that counts, and the `gname` or `gid`. */
  readonly owner: Keyword | undefined;
  readonly group: Keyword | undefined;
  /** A later entry of the same specification has the same path, and takes this one's place. */
  readonly replaced: boolean;
}

interface MtreeModel {
  /** In reading order. */
  readonly entries: readonly MtreeEntry[];
  readonly misplaced: readonly (Misplacement & { readonly file: MtreeFile; readonly line: MtreeLine })[];
}

export const mtreeOf = derived((policy: Policy): MtreeModel => {
  const specifications = specificationsOf(policy).map(resolve);
  return {
    entries: specifications.flatMap(({ entries }) => entries),
    misplaced: specifications.flatMap(({ misplaced }) => misplaced),
  };
});

const SPECIAL = 'special';
const LOCAL = 'special.local';

/** The daily check reads special.local as the rest of special. Any other file stands alone. */
function specificationsOf(policy: Policy): MtreeFile[][] {
  const byPath = new Map(policy.mtree.map((file) => [file.path, file]));
  return policy.mtree.flatMap((file) => {
    const sibling = (name: string): MtreeFile | undefined => byPath.get(join(parentOf(file.path), name));
    if (baseName(file.path) === LOCAL && sibling(SPECIAL)) return [];
    const local = baseName(file.path) === SPECIAL ? sibling(LOCAL) : undefined;
    return [local ? [file, local] : [file]];
  });
}

function resolve(files: readonly MtreeFile[]): MtreeModel {
  const firstName = baseName(files[0]?.path ?? '');
  const hierarchy = new Hierarchy({
    partial: firstName === LOCAL,
    mergesTypes: firstName === LOCAL || firstName === SPECIAL,
  });
  const defaults = new Keywords();
  const entries: (MtreeEntry & { replaced: boolean })[] = [];
  const byPath = new Map<string, { replaced: boolean }>();
  const misplaced: MtreeModel['misplaced'][number][] = [];

  for (const file of files) {
    for (const line of file.tree.lines) {
      const report = (misplacement: Misplacement): void =>
        void misplaced.push({ ...misplacement, file, line });
      if (line.kind === 'set') defaults.set(line);
      else if (line.kind === 'unset') defaults.unset(line);
      else if (line.kind === 'up') hierarchy.ascend(report);
      else {
        const keywords = defaults.copy();
        keywords.set(line);
        const path = hierarchy.add(line.name.text, keywords.placingType(), report);
        const entry = { file, line, path, ...keywords.attributes(), replaced: false };
        entries.push(entry);
        if (path === undefined) continue;
        const earlier = byPath.get(path);
        if (earlier) earlier.replaced = true;
        byPath.set(path, entry);
      }
    }
  }
  return { entries, misplaced };
}

/** A name and a number set the same attribute, and the later one wins. */
const ATTRIBUTES = new Map([
  ['type', 'type'],
  ['mode', 'mode'],
  ['uname', 'owner'],
  ['uid', 'owner'],
  ['gname', 'group'],
  ['gid', 'group'],
]);

/** /unset stops a keyword from being checked, but mtree does not forget its value. */
class Keywords {
  constructor(
    private readonly values = new Map<string, Keyword>(),
    private readonly inForce = new Set<string>(),
  ) {}

  copy(): Keywords {
    return new Keywords(new Map(this.values), new Set(this.inForce));
  }

  set(line: MtreeLine): void {
    for (const keyword of line.keywords) {
      const attribute = ATTRIBUTES.get(keyword.name);
      if (attribute === undefined) continue;
      this.values.set(attribute, keyword);
      this.inForce.add(keyword.name);
    }
  }

  unset(line: MtreeLine): void {
    for (const { name } of line.keywords) {
      if (name === 'all') this.inForce.clear();
      else this.inForce.delete(name);
    }
  }

  /** The type that decides whether later names lie inside this one. Undefined if it is misspelt. */
  placingType(): string | undefined {
    const keyword = this.values.get('type');
    return keyword ? keyword.value?.text : '';
  }

  attributes(): Pick<MtreeEntry, 'type' | 'mode' | 'owner' | 'group'> {
    const mode = this.get('mode', 'mode')?.value?.text;
    return {
      type: this.get('type', 'type')?.value?.text,
      mode: mode === undefined ? undefined : parseMode(mode),
      owner: this.get('owner', 'uname', 'uid'),
      group: this.get('group', 'gname', 'gid'),
    };
  }

  private get(attribute: string, ...names: string[]): Keyword | undefined {
    return names.some((name) => this.inForce.has(name)) ? this.values.get(attribute) : undefined;
  }
}
