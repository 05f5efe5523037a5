import type { Command } from '../../syntax/sudoers/tree';
import { derived } from '../../util/derived';
import type { Policy } from '../policy';
import { aliasesOf, type Alias } from './aliases';
import { markOf, openingOf } from './coverage-keys';
import { entriesWithNegation } from './entries';
import { grantsOf, hasEffects, type Grant } from './grants';

/** Past this many wildcard paths and directories, any command may be among them. */
const MOST_OPENINGS = 64;

/**
 * The grants that a later one might override, in sudo's order. A glance rules out most of a large policy: a grant
 * stands if it has nothing to lose, or if no later grant can be about its commands.
 */
export const contestedOf = derived((policy: Policy): readonly Grant[] => {
  const anyDenial = hasDenial(policy);
  const canLose = (grant: Grant): boolean =>
    (anyDenial || hasEffects(grant)) &&
    // Under CHROOT a path means another file, and "(:group)" runs commands as the caller.
    !grant.options.CHROOT &&
    grant.runas?.users.length !== 0;
  const grants = grantsOf(policy);
  if (!grants.some(canLose)) return [];

  const later = new LaterCommands(aliasesOf(policy).byKind.Cmnd_Alias);
  return grants
    .toReversed()
    .filter((grant) => later.add(grant.spec.command) && canLose(grant))
    .reverse();
});

function hasDenial(policy: Policy): boolean {
  return entriesWithNegation(policy).some(({ entry }) =>
    entry.kind === 'alias'
      ? entry.aliasKind === 'Cmnd_Alias' &&
        entry.definitions.some(({ items }) => items.some(({ negated }) => negated))
      : entry.kind === 'rule' &&
        entry.privileges.some(({ specs }) => specs.some(({ command }) => command.negated)),
  );
}

class LaterCommands {
  private readonly marks = new Set<string>();
  private readonly opened = new Set<Alias>();
  private openings: string[] = [];

  constructor(private readonly defined: ReadonlyMap<string, Alias>) {}

  /** Says whether a command that was added before may cover this one, or any in this alias. */
  add(command: Command): boolean {
    if (command.kind !== 'alias') return this.addLeaf(command);
    let isMet = false;
    const pending = [command];
    for (let next = pending.pop(); next; next = pending.pop()) {
      const alias = next.kind === 'alias' ? this.defined.get(next.name) : undefined;
      if (!alias) isMet = this.addLeaf(next) || isMet;
      else if (this.opened.size === this.opened.add(alias).size) isMet = true;
      else for (const item of alias.definition.items) pending.push(item as Command);
    }
    return isMet;
  }

  private addLeaf(command: Command): boolean {
    const { marks, openings } = this;
    const { name } = command;
    if (openings[0] === '') return true;
    const isMet = marks.has(name) || openings.some((opening) => name.startsWith(opening));
    const opening = openingOf(command);
    if (opening === undefined) return marks.size === marks.add(markOf(command)).size || isMet;
    if (opening === '' || openings.length === MOST_OPENINGS) this.openings = [''];
    else if (!openings.includes(opening)) openings.push(opening);
    return isMet;
  }
}
