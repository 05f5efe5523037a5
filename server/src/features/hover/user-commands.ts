import { effectiveFor } from '../../access/answers/user-access';
import { accountNamed } from '../../access/match/accounts';
import { readingOf } from '../../access/reading';
import { sudoAccessOf } from '../../access/sets/sudo-access';
import { userListsOf } from '../../access/user-lists';
import type { Policy } from '../../policy/policy';
import { code, plain } from '../../util/markdown';
import { layOut } from './layout';

const MOST_LISTED = 8;

/** A paragraph on what sudo lets a user run, if the policy has sudo rules. */
export function whatUserCanRun(policy: Policy, name: string): string[] {
  if (policy.sudoersRoots.length === 0) return [];
  const all = effectiveFor(policy, accountNamed(policy, name), {});
  const lines = all.slice(0, MOST_LISTED).map(({ permission, exceptions }) => {
    const { command, text } = sudoAccessOf(permission, exceptions);
    return code(command) + plain(text.slice(command.length));
  });
  const more = all.length > lines.length ? [`and ${all.length - lines.length} more`] : [];
  const isAllSeen = readingOf(policy).unseen.length === 0 && userListsOf(policy).open.length === 0;
  const limit = isAllSeen ? '' : ', by the rules and groups that these files show';
  return [
    layOut(
      [lines.length > 0 ? `Can run with sudo${limit}:` : `Can run nothing with sudo${limit}.`],
      [...lines, ...more],
    ),
  ];
}
