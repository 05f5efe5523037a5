import { placeIn, type Policy } from '../../policy/policy';
import { parentOf, relativeTo } from '../../util/paths';
import { visible } from '../../util/wording';
import type { Report, Rule } from '../rule';

export const unreadDropIn: Rule = { id: 'unread-drop-in', severity: 'warning', check };

function* check(policy: Policy): Iterable<Report> {
  if (policy.passedOverBy === undefined) return;
  const main = visible(relativeTo(policy.root, policy.passedOverBy));
  for (const file of policy.sudoersRoots) {
    const [first] = file.tree.entries;
    if (!first) continue;
    const folder = visible(relativeTo(parentOf(policy.passedOverBy), parentOf(file.path)));
    yield {
      place: placeIn(file, first),
      message: 'sudo never reads this file',
      help: `${main} does not include its folder: add "@includedir ${folder}" there, if all of the folder's files are to take effect`,
    };
  }
}
