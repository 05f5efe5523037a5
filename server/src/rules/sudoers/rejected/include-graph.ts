import type { Policy, SudoersFile } from '../../../policy/policy';
import { sectionsIn, type Located, type Section } from '../../../policy/sudoers/sections';
import type { Include } from '../../../syntax/sudoers/tree';
import { derived } from '../../../util/derived';

interface IncludeGraph {
  /** In the order that sudo first reads them. */
  readonly sections: readonly Section[];
  /** Directives that lead back to a file that is still being read. */
  readonly loops: readonly (Located<Include> & { readonly target: SudoersFile })[];
  /** How each file is reached, loops aside. */
  readonly reach: ReadonlyMap<SudoersFile, Reach>;
}

interface Reach {
  /** The most includes that lie between it and a root. */
  depth: number;
  /** The first directive that reads it. A root has none. */
  readonly by: Located<Include> | undefined;
  /** If it is read more than once: the directives that bring it, or a file that includes it, a second time. */
  twice: readonly Located<Include>[] | undefined;
}

interface Edge {
  readonly by: Located<Include>;
  readonly target: SudoersFile;
}

/** Each file is walked once, so includes that loop or fan out cannot multiply the work. */
export const includeGraphOf = derived((policy: Policy): IncludeGraph => {
  const sections: Section[] = [];
  const loops = new Map<Include, IncludeGraph['loops'][number]>();
  const reach = new Map<SudoersFile, Reach>();
  const finished = new Map<SudoersFile, Edge[]>();

  /** Yields each file that is to be read before this one goes on. */
  function* read(file: SudoersFile, by?: Located<Include>): Generator<Edge, void> {
    reach.set(file, { depth: 0, by, twice: undefined });
    const edges: Edge[] = [];
    for (const section of sectionsIn(file)) {
      sections.push(section);
      const [entry] = section.byKind.include;
      if (!entry) continue;
      const directive = { file, entry };
      for (const target of policy.includes.get(entry)?.files ?? []) {
        if (reach.has(target) && !finished.has(target)) {
          loops.set(entry, { file, entry, target });
          break;
        }
        const edge = { by: directive, target };
        edges.push(edge);
        if (!reach.has(target)) yield edge;
      }
    }
    finished.set(file, edges);
  }

  for (const root of policy.sudoersRoots) {
    const stack = reach.has(root) ? [] : [read(root)];
    for (let top = stack.at(-1); top; top = stack.at(-1)) {
      const step = top.next();
      if (step.done) stack.pop();
      else stack.push(read(step.value.target, step.value.by));
    }
  }

  // A file finishes after all that it includes, so in reverse each comes before them.
  const roots = new Set(policy.sudoersRoots);
  for (const [file, edges] of [...finished].reverse()) {
    const from = reach.get(file) as Reach;
    for (const { by, target } of edges) {
      const to = reach.get(target) as Reach;
      to.depth = Math.max(to.depth, from.depth + 1);
      if (to.by && to.by !== by) to.twice = [to.by, by];
      else to.twice ??= roots.has(target) ? [by] : from.twice;
    }
  }
  return { sections, loops: [...loops.values()], reach };
});
