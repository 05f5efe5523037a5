import { sudoOf } from '../facts/sudo-behaviours';
import type { Policy, SourceFile } from '../policy/policy';
import { formatSudoers } from '../syntax/sudoers/format';
import type { TextEdit } from '../util/text';

/** Undefined for a file that is not plain sudoers: the spacing of a template or a carrier is its own language's. */
export function formattingOf(policy: Policy, file: SourceFile): TextEdit[] | undefined {
  if (file.kind !== 'sudoers' || file.fragment || file.encoding !== 'utf-8') return undefined;
  return formatSudoers(file.text, file.tree, !sudoOf(policy).lackedSyntax.has('a last line with no newline'));
}
