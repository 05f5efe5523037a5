import { linesToComment } from '../../carriers/comments';
import { indentAt, meansTheSame } from '../../carriers/edit';
import { outerSpan, type Fragment } from '../../carriers/fragment';
import { editIn, type Change, type Fix } from '../../edits/change';
import { setSetting } from '../../edits/setting';
import { logicalLineAt } from '../../policy/logical-lines';
import { isAccountFile, type Policy, type SourceFile } from '../../policy/policy';
import { accountNameAt, SUPPRESSION_MARK } from '../../policy/suppressions';
import type { Finding } from '../../rules/rule';
import { hidePassword } from '../../util/hashes';
import { hasHole } from '../../util/holes';
import { relativeTo } from '../../util/paths';
import { applyEdits, insertLines, type Span } from '../../util/text';

/** Silences one finding: by a comment, or in the configuration where the file has no safe comments. */
export function suppressionFix(policy: Policy, { rule, place }: Finding): Fix | undefined {
  const file = policy.files.get(place.path);
  if (!file || file.kind === 'config') return undefined;
  const [where, changes] = isAccountFile(file)
    ? ['for this line, in rbac-policy.json', inConfig(policy, file, rule, place.start)]
    : file.fragment?.takesComments === false
      ? [
          'for this file, in rbac-policy.json',
          setSetting(policy, ['suppress', -1], { rule, file: relativeTo(policy.root, file.path) }),
        ]
      : [
          'for this line',
          file.fragment
            ? byOuterComment(file, file.fragment, rule, place)
            : byComment(file, rule, place.start),
        ];
  return changes.length > 0
    ? { title: `Suppress ${rule} ${where}`, safe: true, elective: true, changes }
    : undefined;
}

function inConfig(policy: Policy, file: SourceFile, rule: string, offset: number): Change[] {
  const name = accountNameAt(file, offset);
  // On a broken line, the first field may hold a password.
  if (name === undefined || hidePassword(name) !== name || hasHole(name)) return [];
  return setSetting(policy, ['suppress', -1], { rule, file: relativeTo(policy.root, file.path), name });
}

function byComment(file: SourceFile, rule: string, offset: number): Change[] {
  const directive = `${SUPPRESSION_MARK} ignore ${rule}`;
  const { start } = logicalLineAt(file, startOfComment(file, offset));
  const indent = /^[ \t]*/.exec(file.text.slice(start, offset))?.[0] ?? '';
  const comment = file.kind === 'header' ? `/* ${directive} */` : `# ${directive}`;
  return [editIn(file, insertLines(file.text, start, [indent + comment]))];
}

/** The comment goes above the nearest line where it changes no rule, which in a string may be none of the rule's own. */
function byOuterComment(file: SourceFile, fragment: Fragment, rule: string, span: Span): Change[] {
  const { text } = fragment.outer;
  const edit = linesToComment(text, outerSpan(fragment, span).start)
    .map((start) =>
      insertLines(text, start, [`${indentAt(text, start)}# ${SUPPRESSION_MARK} ignore ${rule}`]),
    )
    .find((one) => meansTheSame(fragment, applyEdits(text, [one])));
  return edit ? [editIn(file, edit)] : [];
}

/** C comments do not nest, so ours must not go inside one that the line starts in. */
function startOfComment(file: SourceFile, offset: number): number {
  if (file.kind !== 'header') return offset;
  const { start } = logicalLineAt(file, offset);
  return file.tree.comments.find((comment) => comment.start < start && start < comment.end)?.start ?? offset;
}
