import { outerEdits } from '../carriers/edit';
import type { Policy } from '../policy/policy';
import { groupBy } from '../util/collections';
import { editIn, type Change } from './change';

export const CANNOT_QUOTE =
  'This change falls in a template or script, at a place where it cannot be written safely.';

/** Changes as they apply to the files that people edit. Undefined if a template or carrier cannot take its part. */
export function writtenChanges(policy: Policy, changes: readonly Change[]): readonly Change[] | undefined {
  const fragmentOf = ({ path }: Change): unknown => policy.files.get(path)?.fragment;
  const written = changes.filter((change) => !fragmentOf(change));
  for (const [path, steps] of groupBy(changes.filter(fragmentOf), (change) => change.path)) {
    const { fragment } = policy.files.get(path) ?? {};
    const edits = steps.filter((step) => step.kind === 'edit');
    const outer = fragment && (edits.length > 0 ? outerEdits(fragment, edits) : []);
    // The way that a carrier is saved says nothing of the text that it writes.
    if (!outer || (fragment.form === 'embedded' && edits.length < steps.length)) return undefined;
    written.push(
      ...outer.map((edit) => editIn({ path }, edit)),
      ...steps.filter(({ kind }) => kind !== 'edit'),
    );
  }
  return written;
}
