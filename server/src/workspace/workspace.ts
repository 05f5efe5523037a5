import type { FileState } from '../edits/apply';
import type { FileKind, Policy, SourceFile } from '../policy/policy';
import { entriesOfKind, hasUnseenSudoers } from '../policy/sudoers/entries';
import { baseName, isWithin, parentOf } from '../util/paths';
import { BYTE_ORDER_MARK } from '../util/text';
import { DROP_IN_FOLDER, kindOf, originalOfCopy } from './file-kinds';
import { isUnreadable, type Content, type FileSystem } from './file-system';
import { ancestorsOf, hasConfig, homeOf, isHome, isTop } from './homes';
import { LayeredFileSystem } from './layered-file-system';
import { emptyLayout, holdsRoles, layoutOf, settingsOf, withFile, type Layout } from './layout';
import { loadPolicy, type Target } from './load';
import { noteEdit, Reader } from './reader';
import { Results } from './results';
import { scan, type Scan, type ScanLimits } from './scan';

interface WorkspaceOptions {
  readonly now: () => number;
  /** These win over the configuration, as a command-line flag does. */
  readonly overrides?: Target;
  /** The configuration wins over these, as over an editor's settings. */
  readonly defaults?: (root: string) => Target;
  /** Files and folders that the user named or opened. A link may lead out of its policy, but not out of these. */
  readonly isNamed?: (path: string) => boolean;
  readonly scanLimits?: ScanLimits;
}

const WHOLE_SCAN: ScanLimits = { folders: 200_000, unhintedHeaders: Infinity };

/** Finds and loads policies, and keeps each until a file that it rests on changes. */
export class Workspace {
  private readonly files: LayeredFileSystem;
  private readonly policies: Results<Policy>;
  private readonly scans: Results<Scan>;
  private readonly moves = new Map<string, string>();
  private readonly layouts = new WeakMap<Policy, Layout>();

  constructor(
    fileSystem: FileSystem,
    private readonly options: WorkspaceOptions,
  ) {
    this.files = new LayeredFileSystem(fileSystem);
    this.policies = new Results(this.files);
    this.scans = new Results(this.files);
  }

  policiesUnder(folder: string): Policy[] {
    return [...this.discover(folder)];
  }

  /** Loads the policies below a folder one at a time, so that the caller can pause between them. */
  *discover(folder: string): Generator<Policy> {
    const claimed = new Set<string>();
    const found = new Set<Policy>();
    const { paths } = this.scan(folder);
    // A configuration may claim files anywhere, so it goes first.
    for (const path of [...paths.filter((path) => kindOf(path) === 'config'), ...paths]) {
      const policy = claimed.has(path) ? undefined : this.policyFor(path);
      if (!policy || found.has(policy)) continue;
      found.add(policy);
      for (const own of pathsOf(policy)) if (!policy.borrowed.has(own)) claimed.add(own);
      yield policy;
    }
  }

  scan(folder: string): Scan {
    return this.scans.get(folder, (reader) => scan(reader, folder, this.options.scanLimits ?? WHOLE_SCAN));
  }

  /**
   * The policy that a file belongs to. `declared` is what the user says that the file is, where its name may
   * not tell. A file that no policy claims is checked by itself, against the files of its folder.
   */
  policyFor(path: string, declared?: FileKind): Policy | undefined {
    const reader = new Reader(this.files);
    const kind = declared ?? kindOf(path);
    const home = homeOf(reader, path);
    if (kind === 'header' && !declared && !this.mayBeRoleHeader(reader, path, home)) return undefined;

    const original = kind === 'sudoers' && this.isOpenCopy(path) ? originalOfCopy(path) : undefined;
    const owner = this.ownerOf(reader, original ?? path, home, declared);
    if (owner && original)
      return this.variant(owner.root, path, 'sudoers', (layout) => ({
        ...layout,
        copy: { of: original, path },
      }));
    if (owner || !kind) return owner;
    if (kind === 'header' && !declared && !holdsRoles(reader, path, settingsOf(reader, home)))
      return undefined;

    // Expectations speak of the whole host, of which a stray file is no part.
    const apart = (layout: Layout): Layout => ({
      ...layout,
      settings: { ...layout.settings, expectations: [] },
    });
    const folder = parentOf(path);
    const stray =
      kind === 'sudoers' && baseName(folder) === DROP_IN_FOLDER
        ? this.variant(home, folder, kind, (layout, own) => ({
            ...apart(layout),
            sudoers: undefined,
            dropInFolders: [folder],
            passedOverBy: mayIncludeMore(own) ? undefined : layout.sudoers,
          }))
        : this.variant(home, path, kind, (layout) => withFile(apart(layout), path, kind));
    return belongsTo(stray, path) ? stray : undefined;
  }

  /** The C files below a folder that have a word in them. Their texts are not kept: there may be very many. */
  sourcesMentioning(folder: string, word: string): SourceFile[] {
    const reader = new Reader(this.files);
    const { paths } = scan(reader, folder, WHOLE_SCAN, {
      isWanted: (path) => /\.(c|cc|cpp|cxx|h|hh|hpp)$/.test(path),
    });
    return paths.flatMap((path) => {
      const content = this.files.peek(path);
      const file =
        content && !isUnreadable(content) && content.text.includes(word) && reader.parse(path, 'header');
      return file && !isUnreadable(file) ? [file] : [];
    });
  }

  /** The policy of an open text that has no folder, such as standard input. */
  loosePolicy(path: string, kind: FileKind): Policy {
    const layout = { ...withFile(emptyLayout(parentOf(path)), path, kind), loose: true };
    return this.policies.get(`loose\0${kind}\0${path}`, (reader) => this.load(reader, layout, () => false));
  }

  /** One of this workspace's policies, with the role headers of another. It is loaded anew each time. */
  withHeadersOf(policy: Policy, lender: Policy): Policy {
    const layout = this.layouts.get(policy);
    if (!layout) return policy;
    const headers = lender.headers.map(({ path }) => path);
    return this.load(new Reader(this.files), { ...layout, headers }, (path) => policy.borrowed.has(path));
  }

  /** Unsaved text wins over the disk. Editors hide the encoding and a byte-order mark, so the disk tells those. */
  open(path: string, text: string): void {
    const saved = this.files.readBase(path);
    const before = this.files.read(path);
    const { encoding = 'utf-8', text: savedText = '' } = saved && !isUnreadable(saved) ? saved : {};
    const mark =
      savedText.startsWith(BYTE_ORDER_MARK) && !text.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : '';
    const same =
      before && !isUnreadable(before) && before.text === mark + text && before.encoding === encoding;
    const opening = !this.files.isOverlaid(path);
    const content = same ? before : { text: mark + text, encoding };
    if (before && !isUnreadable(before) && !same) noteEdit(before, content);
    this.files.overlay(path, content);
    if (opening && (!before || originalOfCopy(path))) this.outdateTree(path);
    else if (!same) this.outdate(path);
  }

  close(path: string): void {
    this.files.removeOverlay(path);
    this.files.forgetContent(path);
    if (!this.files.read(path) || originalOfCopy(path)) this.outdateTree(path);
    else this.outdate(path);
  }

  /** A file's content changed on disk. Says whether any policy can be affected. */
  changedOnDisk(path: string): boolean {
    const known = [path, ...this.files.linksTo(path)].filter((name) => this.files.forgetContent(name));
    for (const name of known) this.outdate(name);
    return known.length > 0;
  }

  /** A file or folder was created or deleted. Says whether any policy can be affected. */
  cameOrWent(path: string): boolean {
    return [path, ...this.files.linksTo(path)].map((name) => this.forget(name)).includes(true);
  }

  private forget(path: string): boolean {
    const wasFolder = this.scans.hasListed(path);
    this.files.forgetTree(path);
    const matters =
      wasFolder ||
      kindOf(path) !== undefined ||
      /\.(git)?ignore$/.test(path) ||
      new Reader(this.files).hasFolder(path);
    const scansChanged = matters && this.scans.outdateTree(path);
    return this.policies.outdateTree(path) || scansChanged || matters;
  }

  /** Forgets every policy but no file, for when the options give other answers. */
  reconsider(): void {
    this.policies.clear();
  }

  /** Forgets all that was read from the disk, for when it may have changed unseen. */
  reread(): void {
    this.files.forgetAll();
    this.policies.clear();
    this.scans.clear();
  }

  /** A file as the policies see it. */
  contentOf(path: string): Content | undefined {
    const content = this.files.read(path);
    return isUnreadable(content) ? undefined : content;
  }

  /** Whether an open file's text is what the disk holds. */
  isAsSaved(path: string): boolean {
    const saved = this.files.readBase(path);
    return saved !== undefined && !isUnreadable(saved) && saved.text === this.contentOf(path)?.text;
  }

  /** Whether anything stands at a path, readable or not. */
  exists(path: string): boolean {
    return this.files.read(path) !== undefined;
  }

  /** A workspace in which some files differ. It shares the trees of all the others. */
  withFiles(states: ReadonlyMap<string, FileState>): Workspace {
    const fork = new Workspace(this.files, this.options);
    for (const [path, { text, converted, movedFrom }] of states) {
      const encoding = converted ? 'utf-8' : (this.contentOf(movedFrom ?? path)?.encoding ?? 'utf-8');
      fork.files.overlay(path, text === undefined ? undefined : { text, encoding });
      if (movedFrom) fork.moves.set(movedFrom, path);
    }
    return fork;
  }

  /** The path that a file has here, after any renaming by `withFiles`. */
  movedTo(path: string): string {
    return this.moves.get(path) ?? path;
  }

  private ownerOf(
    reader: Reader,
    path: string,
    home: string,
    declared: FileKind | undefined,
  ): Policy | undefined {
    const above = ancestorsOf(path).filter((folder) => !isTop(folder));
    const claims = (folder: string): boolean => belongsTo(this.policyAt(folder), path, declared);
    const configured = above.filter((folder) => hasConfig(reader, folder));
    // A header belongs to the host that it lies below, unless files beside it make a host of their own.
    const outerFirst = kindOf(path) === 'header' && !isHome(reader, home);
    const inOuter = (): string | undefined =>
      above.find((folder) => isHome(reader, folder) && claims(folder));
    const owner =
      configured.find(claims) ?? (outerFirst ? inOuter() : undefined) ?? (claims(home) ? home : inOuter());
    return owner === undefined ? undefined : this.policyAt(owner);
  }

  /** Rules out most headers of a C project without loading anything for them. */
  private mayBeRoleHeader(reader: Reader, path: string, home: string): boolean {
    return (
      ancestorsOf(path).some((folder) => hasConfig(reader, folder)) ||
      holdsRoles(reader, path, settingsOf(reader, home))
    );
  }

  private isOpenCopy(path: string): boolean {
    const original = originalOfCopy(path);
    if (original === undefined || !this.exists(original)) return false;
    return baseName(parentOf(path)) !== DROP_IN_FOLDER || this.files.isOverlaid(path);
  }

  private policyAt(home: string): Policy {
    return this.policies.get(home, (reader) => this.load(reader, layoutOf(reader, home), () => false));
  }

  /** A home's policy with some files exchanged. It reports only on those that the home's own policy lacks. */
  private variant(
    home: string,
    subject: string,
    kind: FileKind,
    exchange: (layout: Layout, own: Policy) => Layout,
  ): Policy {
    return this.policies.get(`${home}\0${kind}\0${subject}`, (reader) => {
      const layout = layoutOf(reader, home);
      const own = this.load(reader, layout, () => false);
      return this.load(reader, exchange(layout, own), (path) => path !== subject && belongsTo(own, path));
    });
  }

  private load(reader: Reader, layout: Layout, isBorrowed: (path: string) => boolean): Policy {
    const { now, overrides = {}, defaults, isNamed = () => false } = this.options;
    const policy = loadPolicy(reader, layout, {
      now: now(),
      overrides,
      defaults: defaults?.(layout.root) ?? {},
      mayFollow: (link, target) =>
        this.files.isOverlaid(link) ||
        [link, ...ancestorsOf(link)].some(
          (named) => isNamed(named) && isWithin(reader.realPath(named), target),
        ),
      isBorrowed,
      isOpenCopy: (path) => this.isOpenCopy(path),
    });
    this.layouts.set(policy, layout);
    return policy;
  }

  private outdate(path: string): void {
    this.policies.outdate(path);
    this.scans.outdate(path);
  }

  private outdateTree(path: string): void {
    this.policies.outdateTree(path);
    this.scans.outdateTree(path);
  }
}

/** Every path that a policy has read, or has tried to. */
export function pathsOf(policy: Policy): string[] {
  return [...policy.files.keys(), ...policy.unreadable.map(({ path }) => path)];
}

/** A line with an error may have been meant as the include. */
function mayIncludeMore(policy: Policy): boolean {
  return hasUnseenSudoers(policy) || entriesOfKind(policy, 'broken').length > 0;
}

function belongsTo(policy: Policy, path: string, kind?: FileKind): boolean {
  const file = policy.files.get(path);
  return file
    ? kind === undefined || file.kind === kind
    : policy.unreadable.some((other) => other.path === path);
}
