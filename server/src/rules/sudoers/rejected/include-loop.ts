import { deleteLinesIn } from '../../../edits/change';
import { placeIn, type Policy } from '../../../policy/policy';
import { relativeTo } from '../../../util/paths';
import { quote } from '../../../util/wording';
import type { Report, Rule } from '../../rule';
import { includeGraphOf } from './include-graph';

export const includeLoop: Rule = { id: 'include-loop', severity: 'error', check };

/** The manual says 128, but sudo checks its limit only at every 16th level. */
const DEEPEST = 144;

function* check(policy: Policy): Iterable<Report> {
  const { loops, reach } = includeGraphOf(policy);
  for (const { file, entry, target } of loops) {
    const cause =
      target === file
        ? 'this file includes itself'
        : `this includes ${quote(relativeTo(policy.root, target.path))}, which is still being read`;
    const by = reach.get(file)?.by;
    yield {
      place: placeIn(file, entry),
      message: cause,
      help: 'sudo goes round until it fails with "too many levels of includes": remove one of the includes',
      related:
        by && target !== file
          ? [{ place: placeIn(by.file, by.entry), message: 'this file is included here' }]
          : [],
      fixes: () => [
        {
          title: 'Remove this include (changes which rules are read last)',
          safe: false,
          changes: [deleteLinesIn(file, entry)],
        },
      ],
    };
  }
  for (const [file, { depth }] of reach) {
    if (depth !== DEEPEST) continue;
    for (const entry of file.tree.entries) {
      if (entry.kind !== 'include') continue;
      const message = `this file is already ${DEEPEST} includes deep`;
      const help = 'sudo fails here with "too many levels of includes": include the files from higher up';
      yield { place: placeIn(file, entry), message, help };
    }
  }
}
