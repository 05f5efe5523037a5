import { editIn } from '../../edits/change';
import { placeIn } from '../../policy/policy';
import { spanAt } from '../../util/text';
import type { Rule } from '../rule';

export const joinedLines: Rule = {
  id: 'joined-lines',
  severity: 'warning',
  *check(policy) {
    for (const file of policy.sudoers) {
      const { text, tree, fragment } = file;
      for (const { start, end, joinedAt } of fragment?.lines ?? []) {
        if (joinedAt === undefined) continue;
        const isRejected = spanAt(tree.entries, joinedAt)?.kind === 'broken';
        const isComment = spanAt(tree.comments, joinedAt) !== undefined;
        const effect = isRejected
          ? 'sudo rejects both'
          : `that one becomes part of this ${isComment ? 'comment' : 'one'}`;
        const way =
          fragment?.form === 'template'
            ? 'a tag takes the line ending, so leave an empty line after it'
            : 'end it with a newline';
        const first = { start, end: start + text.slice(start, joinedAt).trimEnd().length };
        yield {
          place: placeIn(file, first),
          severity: isRejected ? 'error' : 'warning',
          message: 'the next line is joined to this one',
          help: `${effect}: ${way}`,
          related: [
            { place: placeIn(file, { start: joinedAt, end: end - 1 }), message: 'this is joined to it' },
          ],
          fixes: () => [
            {
              title: 'End the line here (both lines then take effect)',
              safe: false,
              changes: [editIn(file, { start: joinedAt, end: joinedAt, newText: '\n' })],
            },
          ],
        };
      }
    }
  },
};
