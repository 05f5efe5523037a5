import type { Command, Member } from '../../../syntax/sudoers/tree';
import { addIfNew, concatenated } from '../../../util/collections';
import { derived } from '../../../util/derived';
import type { Policy } from '../../policy';
import { aliasesOf, type Alias } from '../aliases';
import { markOf, openingOf } from './coverage-keys';
import { entriesWithNegation } from '../entries';
import { grantsOf, hasEffects, type Grant } from '../grants';
import { Interest } from './interest';

/** Past this many wildcard paths and directories, any command may be among them. */
const MOST_OPENINGS = 64;
/** A longer list of users is not worth a glance. */
const MOST_USERS = 32;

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
  const met = grants.toReversed().filter((grant) => later.add(grant) && canLose(grant));
  if (later.metWidely.size === 0) return met.reverse();

  // One late grant of ALL meets every command, but not every user.
  const audience = new Interest(policy, 'users', concatenated([...later.wideUsers]));
  const stands = (grant: Grant): boolean =>
    !audience.isOpen && later.metWidely.has(grant) && audience.rulesOut(grant.rule.users, MOST_USERS);
  return met.filter((grant) => !stands(grant)).reverse();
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

/** The commands of the grants so far, from the last to the first. A wide one is a directory, a wildcard path or `ALL`. */
class LaterCommands {
  /** The grants whose commands only a wide one may cover. */
  readonly metWidely = new Set<Grant>();
  /** The users of every grant that may have a wide command. */
  readonly wideUsers = new Set<readonly Member[]>();
  private readonly marks = new Set<string>();
  private readonly opened = new Set<Alias>();
  private anyAliasIsWide = false;
  private openings: string[] = [];

  constructor(private readonly defined: ReadonlyMap<string, Alias>) {}

  /** Says whether a grant that was added before may be about any of this one's commands. */
  add(grant: Grant): boolean {
    const { marks, opened } = this;
    const pending: Command[] = [];
    let isMet = false;
    let isMetWidely = false;
    for (let next: Command | undefined = grant.spec.command; next; next = pending.pop()) {
      const { name } = next;
      const alias = next.kind === 'alias' ? this.defined.get(name) : undefined;
      if (!alias) {
        isMet ||= marks.has(name);
        isMetWidely ||= this.openings.some((opening) => name.startsWith(opening));
        const opening = openingOf(next);
        if (opening === undefined) isMet = !addIfNew(marks, markOf(next)) || isMet;
        else this.addWide(grant, opening);
      } else if (addIfNew(opened, alias)) {
        for (const item of alias.definition.items) pending.push(item as Command);
      } else {
        isMet = true;
        if (this.anyAliasIsWide) this.wideUsers.add(grant.rule.users);
      }
    }
    if (isMetWidely && !isMet) this.metWidely.add(grant);
    return isMet || isMetWidely;
  }

  private addWide({ rule, spec }: Grant, opening: string): void {
    this.wideUsers.add(rule.users);
    this.anyAliasIsWide ||= spec.command.kind === 'alias';
    if (this.openings.some((known) => opening.startsWith(known))) return;
    if (opening === '' || this.openings.length === MOST_OPENINGS) this.openings = [''];
    else this.openings.push(opening);
  }
}
