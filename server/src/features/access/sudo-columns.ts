import type { Account } from '../../access/match/accounts';
import { CommandTerm } from '../../access/sets/command-terms';
import { marksOfCommand, NearIndex } from '../../access/sets/near-index';
import type { Permission } from '../../access/sets/permissions';
import { regionCovers, regionOfTerm, regionsOverlap, type Region } from '../../access/sets/regions';
import { boxesOf, OWN_GROUPS } from '../../access/sets/runas-boxes';
import { scopeLabelsOf } from '../../access/sets/sudo-access';
import { userTerm } from '../../access/sets/terms';
import type { Policy } from '../../policy/policy';
import { entriesOfKind } from '../../policy/sudoers/entries';
import { remembered } from '../../util/collections';
import { derived } from '../../util/derived';
import { listOf } from '../../util/wording';

/** A command that some rule allows or denies, with the hosts, users and groups that the rule has for it. */
export interface SudoColumn {
  readonly kind: 'sudo';
  readonly id: string;
  readonly label: string;
  readonly detail: string;
  /** The first that makes this column. */
  readonly permission: Permission;
  /** It runs as the user who asks, so it is another request in each row. */
  readonly asSelf: boolean;
}

/** Each holder of "ALL" has a cell in every column, so their number has to end somewhere. */
export const MOST_SUDO_COLUMNS = 5000;

export class SudoColumns {
  /** Whether some were left out. */
  isFull = false;
  private readonly byKey = new Map<string, SudoColumn>();
  private readonly ids = new Map<string, number>();
  private readonly targets = new Map<string, Region>();
  private readonly byTerm = new Map<CommandTerm, SudoColumn[]>();
  private hasSelf = false;
  private readonly index = new NearIndex<SudoColumn>();

  constructor(private readonly policy: Policy) {}

  add(given: Permission): void {
    if (this.isFull) return;
    // Old versions add any group to a rule with no runas list. Its column is the one of "(root)" all the same.
    const permission = given.grant.clause.runas ? given : { ...given, groups: regionOfTerm(OWN_GROUPS) };
    const boxes = boxesOf(this.policy, given.grant.clause.runas);
    const asSelf = boxes.at(-1)?.users === 'self' && !boxes.some(({ users }) => users === given.users);
    const scope = `${permission.hosts.key}\n${asSelf ? '' : permission.users.key}\n${permission.groups.key}`;
    const key = `${permission.commands.key}\n${scope}`;
    if (this.byKey.has(key)) return;
    this.isFull = this.byKey.size === MOST_SUDO_COLUMNS;
    if (this.isFull) return;

    const { label } = permission.term;
    const detail = scopeOf(permission);
    // The key may hold a password hash, and the words for two columns may be the same.
    const name = `sudo ${label} ${detail}`;
    const count = this.ids.get(name) ?? 0;
    this.ids.set(name, count + 1);
    const column = { kind: 'sudo', id: `${count} ${name}`, label, detail, permission, asSelf } as const;
    this.byKey.set(key, column);
    if (asSelf) this.hasSelf = true;
    else this.targets.set(permission.users.key, permission.users);
    this.index.add(marksOfCommand(permission.term), column);
  }

  /** "ALL" first, and then by command. */
  sorted(): SudoColumn[] {
    const rank = ({ permission }: SudoColumn): number => (permission.term.shape === 'all' ? 0 : 1);
    const { compare } = new Intl.Collator('en', { numeric: true });
    return [...this.byKey.values()].sort(
      (a, b) => rank(a) - rank(b) || compare(a.label, b.label) || compare(a.detail, b.detail),
    );
  }

  /** The lists of users to run as that a user is on. To run as oneself is alike for users on the same lists. */
  standingOf({ name }: Account): string {
    if (!this.hasSelf) return '';
    if (hasRunasDefaults(this.policy)) return name;
    const self = regionOfTerm(userTerm(this.policy, name));
    const lists = [...this.targets.values()].filter((users) => regionsOverlap(users, self));
    return lists.map((users) => `${regionCovers(users, self)} ${users.key}`).join('\n');
  }

  /** Those whose command a permission's may overlap. Ask only once all are in. */
  near({ term }: Permission): readonly SudoColumn[] {
    return remembered(this.byTerm, term, () => this.index.near(marksOfCommand(term)));
  }
}

const hasRunasDefaults = derived((policy: Policy) =>
  entriesOfKind(policy, 'defaults').some(({ entry }) => entry.bindingKind === 'Runas_Alias'),
);

/** What a column asks of one user. */
export function requestOf(policy: Policy, { permission, asSelf }: SudoColumn, user: Account): Permission {
  return asSelf ? { ...permission, users: regionOfTerm(userTerm(policy, user.name)) } : permission;
}

function scopeOf(permission: Permission): string {
  const { as, asGroups, hosts } = scopeLabelsOf(permission);
  const words = (items: readonly string[], all: string, lead: string): string =>
    items.length === 0 ? '' : items.join() === 'ALL' ? all : `${lead} ${listOf(items, 4, 'or')}`;
  return [words(as, 'as anyone', 'as'), words(asGroups, 'any group', 'group'), words(hosts, '', 'on')]
    .filter(Boolean)
    .join(', ');
}
