import { sudoOf } from '../../facts/sudo-behaviours';
import type { Policy } from '../../policy/policy';
import { isTooNew } from '../../policy/sudoers/features';
import { Grant } from '../../policy/sudoers/grants';
import { leavesOf, type Leaf } from '../../policy/sudoers/leaves';
import { keyOf } from '../../policy/sudoers/lists';
import { settingsNamed } from '../../policy/sudoers/written-settings';
import { NONE } from '../../syntax/sudoers/items';
import type { CommandItem, MemberItem } from '../../syntax/sudoers/tree';
import { derived } from '../../util/derived';
import { isLeafWritten } from '../match/branches';
import { commandTerm } from '../sets/command-terms';
import { CoverIndex, sampleOf } from '../sets/cover-index';
import { coversSome, isEverything, regionOfTerm, termCovers, type Region } from '../sets/regions';
import { lastingRegionOf, listCovers, userTerm } from '../sets/terms';

/** A later grant that is sure to match, and the leaf of its command that decides. */
export interface Cover {
  readonly winner: Grant;
  readonly leaf: Leaf<CommandItem>;
}

/** An alias of more commands than this is looked at as a whole. */
const MOST_COMMANDS = 50;

/** Finds, without comparing every pair, the last grant that is sure to match the requests of an earlier one. */
export class LaterGrants {
  readonly index: CoverIndex<Grant>;
  /** Counted from the last grant. Those that there was no room for are absent. */
  private readonly ranks = new Map<Grant, number>();
  private readonly defaultUser: Region;

  /** `grants` are from the last to the first. */
  constructor(
    private readonly policy: Policy,
    grants: readonly Grant[],
  ) {
    this.index = new CoverIndex(policy, ['users', 'hosts', 'commands']);
    for (const grant of grants) {
      const { users, hosts, command } = grant.clause;
      if (!this.index.add(grant, [users, hosts, [command]])) break;
      this.ranks.set(grant, this.ranks.size);
    }
    const isSet = settingsNamed(policy, 'runas_default').length > 0;
    this.defaultUser = regionOfTerm(
      isSet ? { key: '?default', label: '', shape: 'opaque' } : userTerm(policy, 'root'),
    );
  }

  has(grant: Grant): boolean {
    return this.ranks.has(grant);
  }

  /** The last grant after `loser` that covers its hosts and runas users, and these users and this command. */
  coverOf(loser: Grant, users: readonly MemberItem[], command: CommandItem): Cover | undefined {
    const { policy } = this;
    const { hosts } = loser.clause;
    const [user, host] = [sampleOf(policy, 'users', users), sampleOf(policy, 'hosts', hosts)];
    for (const winner of user && host ? this.index.candidates([user, host, command]) : []) {
      if ((this.ranks.get(winner) as number) >= (this.ranks.get(loser) as number)) break;
      const { NOTBEFORE, NOTAFTER, CHROOT } = winner.clause.effects.options;
      if (NOTBEFORE || NOTAFTER || CHROOT || isTooNew(policy, winner.file, winner.rule)) continue;
      const covers =
        listCovers(policy, 'users', winner.clause.users, users) &&
        listCovers(policy, 'hosts', winner.clause.hosts, hosts) &&
        coversSome(this.runasUsersOf(winner), this.runasUsersOf(loser));
      const leaf = covers && this.leafCovering(winner, command);
      if (leaf) return { winner, leaf };
    }
    return undefined;
  }

  /** The commands of a grant that are asked about one by one. */
  commandsOf({ clause: { command } }: Grant): readonly Leaf<CommandItem>[] {
    const leaves = leavesOf(this.policy, 'Cmnd_Alias', [command]);
    return leaves.length > MOST_COMMANDS ? [wholeOf(command)] : leaves;
  }

  /** Whether the loser allows a group with `sudo -g` that the winner may not. */
  keepsGroups({ clause: loser }: Grant, { clause: winner }: Grant): boolean {
    const groups = lastingRegionOf(this.policy, 'runas-groups', winner.runas?.groups ?? NONE);
    if (loser.runas?.groups.length)
      return !coversSome(groups, lastingRegionOf(this.policy, 'runas-groups', loser.runas.groups));
    // Older versions take any group for a rule that has no runas list.
    return !loser.runas && !!winner.runas && !sudoOf(this.policy).checksRunasGroup && !isEverything(groups);
  }

  private runasUsersOf({ clause: { runas } }: Grant): Region {
    return runas ? lastingRegionOf(this.policy, 'runas-users', runas.users) : this.defaultUser;
  }

  private leafCovering({ clause }: Grant, command: CommandItem): Leaf<CommandItem> | undefined {
    const { policy } = this;
    if (command.kind === 'alias' && keyOf(clause.command) === keyOf(command)) return wholeOf(clause.command);
    const leaves = leavesOf(policy, 'Cmnd_Alias', [clause.command]);
    const near =
      leaves.length > MOST_COMMANDS ? this.indexOfLeaves(leaves).candidates([command]) : leaves.toReversed();
    return near.find(
      (leaf) =>
        isLeafWritten(leaf) === true &&
        termCovers(commandTerm(policy, leaf.item), commandTerm(policy, command)),
    );
  }

  private readonly indexOfLeaves = derived((leaves: readonly Leaf<CommandItem>[]) => {
    const index = new CoverIndex<Leaf<CommandItem>>(this.policy, ['commands']);
    for (const leaf of leaves.toReversed()) index.add(leaf, [[leaf.item]]);
    return index;
  });
}

function wholeOf(item: CommandItem): Leaf<CommandItem> {
  return { item, negated: item.negated, via: undefined, index: 0 };
}
