import type { Policy } from '../../policy/policy';
import type { Grant } from '../../policy/sudoers/grants';
import { departuresFrom, isOnByDefault } from '../../policy/sudoers/tag-defaults';
import { settingsNamed } from '../../policy/sudoers/written-settings';
import type { Option, Tag, TagFamily } from '../../syntax/sudoers/tree';
import { derived } from '../../util/derived';

/** The tags and options written for `loser` that do not hold for a request which `winner` decides. */
export function lostEffects(
  policy: Policy,
  loser: Grant,
  winner: Grant,
  user: string | undefined,
): (Tag | Option)[] {
  const { effects, command } = winner.clause;
  if (effects.key === loser.clause.effects.key) return [];
  const tags = Object.values(loser.written.tags).filter(({ family, on }) => {
    // Root is never asked for a password.
    if (family === 'PASSWD' && user === 'root') return false;
    const written = effects.tags[family]?.on;
    if (written !== undefined) return written !== on;
    if (family === 'SETENV' && command.kind === 'all') return !on;
    return isOnByDefault(family) !== on && !mayDepart(policy, family, user);
  });
  const options = Object.values(loser.written.options).filter(
    ({ name, value }) =>
      name !== 'NOTBEFORE' && name !== 'NOTAFTER' && effects.options[name]?.value.text !== value.text,
  );
  return [...tags, ...options];
}

/** Whether a Defaults line may give this user what the tag gave. */
function mayDepart(policy: Policy, family: TagFamily, user: string | undefined): boolean {
  if (family === 'PASSWD' && settingsNamed(policy, 'exempt_group').length > 0) return true;
  const users = usersOf(departuresFrom(policy, family));
  return users === 'anyone' || (user !== undefined && users.has(user));
}

const usersOf = derived((settings: ReturnType<typeof departuresFrom>): ReadonlySet<string> | 'anyone' => {
  const users = new Set<string>();
  for (const { entry } of settings) {
    if (entry.bindingKind !== 'User_Alias') return 'anyone';
    for (const { kind, name } of entry.binding) {
      if (kind !== 'name') return 'anyone';
      users.add(name);
    }
  }
  return users;
});
