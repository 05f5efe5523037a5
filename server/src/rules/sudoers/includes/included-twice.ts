import { deleteLinesIn, type Fix } from '../../../edits/change';
import {
  describePlace,
  placeIn,
  type IncludeTarget,
  type Policy,
  type SudoersFile,
} from '../../../policy/policy';
import { entriesIn } from '../../../policy/sudoers/entries';
import type { Located } from '../../../policy/sudoers/sections';
import type { Include } from '../../../syntax/sudoers/tree';
import { derived } from '../../../util/derived';
import { relativeTo } from '../../../util/paths';
import { quote } from '../../../util/wording';
import type { Report, Rule } from '../../rule';

type Directive = Located<Include>;

export const includedTwice: Rule = {
  id: 'included-twice',
  severity: 'warning',
  *check(policy) {
    // What has been read to its end. A file that is met while it is still open is a loop, which is an error.
    const read = new Map<SudoersFile | IncludeTarget, Directive | undefined>();
    const open = new Set<SudoersFile | IncludeTarget>();
    const reported = new Set<Include>();
    const pending: Step[] = policy.sudoersRoots.map((node) => ({ node, by: undefined })).reverse();
    for (let step = pending.pop(); step; step = pending.pop()) {
      const { node, by } = step;
      if (step.leaving) {
        open.delete(node);
        read.set(node, by);
      } else if (read.has(node)) {
        const first = read.get(node);
        if (by && first && !reported.has(by.entry) && !definesAliases(node))
          yield reportOf(policy, node, first, by);
        if (by) reported.add(by.entry);
      } else if (!open.has(node)) {
        open.add(node);
        pending.push({ node, by, leaving: true });
        for (const inner of stepsWithin(policy, step).reverse()) pending.push(inner);
      }
    }
  },
};

interface Step {
  readonly node: SudoersFile | IncludeTarget;
  readonly by: Directive | undefined;
  readonly leaving?: boolean;
}

/** Then the second reading is an error, which has its own finding. */
const definesAliases = derived((node: Step['node']): boolean =>
  ('files' in node ? node.files : [node]).some(({ tree }) =>
    tree.entries.some(({ kind }) => kind === 'alias'),
  ),
);

function stepsWithin(policy: Policy, { node, by }: Step): Step[] {
  if ('files' in node) return node.files.map((file) => ({ node: file, by }));
  return entriesIn(node, 'include').flatMap(({ entry }) => {
    const target = policy.includes.get(entry);
    return target?.files.length ? [{ node: target, by: { file: node, entry } }] : [];
  });
}

function reportOf(policy: Policy, node: Step['node'], first: Directive, again: Directive): Report {
  const firstPlace = placeIn(first.file, first.entry);
  const name = quote(relativeTo(policy.root, node.path ?? policy.root));
  return {
    place: placeIn(again.file, again.entry),
    message: `${name} is already included by ${describePlace(policy, firstPlace, again.file)}`,
    help: 'sudo reads it again here, and this copy overrides the lines in between; include it once',
    related: [{ place: firstPlace, message: 'first included here' }],
    fixes: () => {
      // A folder's include may bring in other files as well, and then has to stay.
      const bringsNoMore = ({ entry }: Directive): boolean => !entry.directory || 'files' in node;
      const fixes: Fix[] = [];
      if (bringsNoMore(first))
        fixes.push(removal(first, 'Remove the earlier include, which decides nothing', true));
      if (bringsNoMore(again))
        fixes.push(removal(again, 'Remove this include, so that the lines above it win', false));
      return fixes;
    },
  };
}

function removal({ file, entry }: Directive, title: string, safe: boolean): Fix {
  return { title, safe, notOnSave: true, changes: [deleteLinesIn(file, entry)] };
}
