import type { Command, Member, UserSpec } from '../../syntax/sudoers/tree';
import type { Grant } from './grants';

/**
 * The grants that a later one might override, by a glance at their names. It rules out most of a large policy
 * cheaply: a grant stands if no later grant can be about its program, or none about any of its users.
 */
export function contestedAmong(grants: readonly Grant[], canLose: (grant: Grant) => boolean): Set<Grant> {
  const contested = new Set<Grant>();
  const users = new Later<Member>(({ kind }) => kind === 'name');
  const programs = new Later<Command>(({ kind, name }) => kind === 'path' && !/[*?[]/.test(name));
  let rule: UserSpec | undefined;
  for (let index = grants.length - 1; index >= 0; index--) {
    const grant = grants[index] as Grant;
    const { command } = grant.spec;
    const isLast = grant.rule !== rule;
    rule = grant.rule;
    if (
      programs.mayMeet(command) &&
      canLose(grant) &&
      (!isLast || rule.users.some((user) => users.mayMeet(user)))
    )
      contested.add(grant);
    programs.add(command);
    if (isLast) for (const user of rule.users) users.add(user);
  }
  return contested;
}

/** The items of later grants. A plain one stands for its own name, and any other may stand for anything. */
class Later<Item extends Member | Command> {
  private readonly names = new Set<string>();
  private hasOthers = false;

  constructor(private readonly isPlain: (item: Item) => boolean) {}

  add(item: Item): void {
    if (this.hasOthers) return;
    if (this.isPlain(item)) this.names.add(item.name);
    else this.hasOthers = true;
  }

  mayMeet(item: Item): boolean {
    return this.hasOthers || (this.isPlain(item) ? this.names.has(item.name) : this.names.size > 0);
  }
}
