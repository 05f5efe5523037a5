/** Why mtree cannot place a line in the tree of files. */
export type Misplacement =
  | { readonly kind: 'no-root' | 'above-root' | 'trailing-slash' }
  | { readonly kind: 'no-parent'; readonly parent: string }
  | { readonly kind: 'other-type'; readonly earlier: string };

type Report = (misplacement: Misplacement) => void;

interface Node {
  readonly parent: Node | undefined;
  readonly path: string | undefined;
  readonly children: Map<string, Node>;
  /** Empty where none is given. Undefined where it cannot be told, which passes for any type. */
  type: string | undefined;
}

const PATH_MAX = 1024;

/** Follows the entries of one specification, as mtree builds its tree of them. */
export class Hierarchy {
  private readonly root: Node = { parent: undefined, path: '', children: new Map(), type: 'dir' };
  /** Undefined above the root, where one ".." too many is tolerated. */
  private current: Node | undefined = this.root;
  private started: boolean;
  /** Directories may have been declared in text that we lack, or whose absence has been reported. */
  private partial: boolean;
  private readonly mergesTypes: boolean;

  constructor({ partial, mergesTypes }: { partial: boolean; mergesTypes: boolean }) {
    this.started = partial;
    this.partial = partial;
    this.mergesTypes = mergesTypes;
  }

  ascend(report: Report): void {
    if (!this.partial && (!this.started || !this.current)) report({ kind: 'above-root' });
    else this.current = this.current?.parent;
  }

  /** Places an entry, and gives its path on the host. */
  add(name: string, type: string | undefined, report: Report): string | undefined {
    if (!this.started && (name !== '.' || !isDirectory(type))) {
      report({ kind: 'no-root' });
      this.partial = true;
    }
    this.started = true;
    if (name === '.') return '/';

    const isFull = name.includes('/');
    const steps = name.split('/').filter(Boolean);
    if (name.endsWith('/')) report({ kind: 'trailing-slash' });
    const leaf = steps.pop() ?? '';
    if (steps.length === 0 && leaf === '.') return '/';
    const parent = isFull ? this.directoryAt(steps, report) : this.current;
    if (!parent) return undefined;

    const earlier = parent.children.get(leaf)?.type;
    if (isFull && !this.mergesTypes && earlier !== undefined && type !== undefined && earlier !== type)
      report({ kind: 'other-type', earlier });
    const node = childOf(parent, leaf);
    node.type = type;
    this.current = isDirectory(type) ? node : parent;
    return node.path;
  }

  /** A missing directory is reported once, and then taken as declared. */
  private directoryAt(steps: readonly string[], report: Report): Node {
    const anchored = steps[0] === '.';
    let missing = anchored || steps.length === 0 ? undefined : '.';
    let node = this.root;
    for (const [index, step] of steps.entries()) {
      if (index === 0 && anchored) continue;
      const known = node.children.get(step);
      node = known ?? childOf(node, step);
      if (known && isDirectory(known.type)) continue;
      node.type = undefined;
      if (!this.partial) missing ??= steps.slice(0, index + 1).join('/');
    }
    if (missing !== undefined) report({ kind: 'no-parent', parent: missing });
    return node;
  }
}

function isDirectory(type: string | undefined): boolean {
  return type === 'dir' || type === undefined;
}

function childOf(parent: Node, name: string): Node {
  const known = parent.children.get(name);
  if (known) return known;
  const path =
    parent.path !== undefined && parent.path.length < PATH_MAX ? `${parent.path}/${name}` : undefined;
  const child = { parent, path, children: new Map<string, Node>(), type: undefined };
  parent.children.set(name, child);
  return child;
}
