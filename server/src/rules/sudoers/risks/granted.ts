import { placeIn, type Policy, type SudoersFile } from '../../../policy/policy';
import { reachTest } from '../../../policy/sudoers/alias-reach';
import { aliasesOf, withAlternatives, type Alias } from '../../../policy/sudoers/aliases';
import { grantsOf, type Grant } from '../../../policy/sudoers/grants';
import type { Command, Entry } from '../../../syntax/sudoers/tree';
import { derived } from '../../../util/derived';
import { spanAt } from '../../../util/text';
import { quote } from '../../../util/wording';
import type { Related } from '../../rule';

/** A command where it is written, in a rule or an alias, and the first grant that allows it. */
export interface Granted {
  readonly file: SudoersFile;
  readonly command: Command;
  readonly grant: Grant;
}

/** The grants to anyone but root, who has nothing to gain. */
export const grantsToOthersOf = derived((policy: Policy) => toOthers(grantsOf(policy)));

export function toOthers(grants: readonly Grant[]): readonly Grant[] {
  let last: Grant['rule'] | undefined;
  let forOthers = false;
  return grants.filter(({ rule }) => {
    if (rule !== last) forOthers = rule.users.some(({ kind, name }) => !isRoot(kind, name));
    last = rule;
    return forOthers;
  });
}

function isRoot(kind: string, name: string): boolean {
  return kind === 'name' ? name === 'root' : kind === 'id' && name === '0';
}

export const grantedCommandsOf = derived((policy: Policy) =>
  commandsGrantedBy(policy, grantsToOthersOf(policy)),
);

/** Each command that the grants allow, once. An alias is opened once, however many grants name it. */
export function commandsGrantedBy(policy: Policy, grants: readonly Grant[]): readonly Granted[] {
  const defined = aliasesOf(policy).byKind.Cmnd_Alias;
  const opened = { plain: new Set<Alias>(), negated: new Set<Alias>() };
  const granted: Granted[] = [];
  const pending: { file: SudoersFile; command: Command; negated: boolean }[] = [];
  for (const grant of grants) {
    const written = grant.spec.command;
    if (written.kind === 'alias')
      pending.push({ file: grant.file, command: written, negated: written.negated });
    else if (!written.negated) granted.push({ file: grant.file, command: written, grant });
    for (let next = pending.pop(); next; next = pending.pop()) {
      const { file, command, negated } = next;
      if (command.kind !== 'alias') {
        if (!negated) granted.push({ file, command, grant });
        continue;
      }
      const alias = defined.get(command.name);
      const seen = negated ? opened.negated : opened.plain;
      if (!alias || seen.has(alias)) continue;
      seen.add(alias);
      for (const { file, definition } of withAlternatives(policy, alias))
        for (const item of definition.items as readonly Command[])
          pending.push({ file, command: item, negated: item.negated !== negated });
    }
  }
  return granted;
}

/** Whether a command is `ALL`, or an alias that holds it. */
export const allowsAllTest = derived((policy: Policy) =>
  reachTest(policy, 'Cmnd_Alias', ({ kind }) => kind === 'all'),
);

/** "as root", or whoever else the grant runs commands as. */
export function asWhom({ runas }: Grant): string {
  if (!runas) return 'as root';
  const [user, other] = runas.users;
  if (!user) return 'with the target group';
  if (!other && !user.negated && (user.kind === 'all' || isRoot(user.kind, user.name))) return 'as root';
  return !other && !user.negated && user.kind === 'name' ? `as ${quote(user.name)}` : 'as the target user';
}

/** For a command in an alias, the rule that grants it. */
export function relatedGrant({ command, grant }: Granted): Related[] {
  return command === grant.spec.command
    ? []
    : [{ place: placeIn(grant.file, grant.spec), message: 'granted here' }];
}

export function entryOf({ file, command }: Granted): Entry {
  return spanAt(file.tree.entries, command.start) as Entry;
}
