// A grant that moves to another runas list escapes the later rules that now overrule it.
import type { Command, Member } from '../../syntax/sudoers/tree';
import { append, remembered, unique } from '../../util/collections';
import { derived } from '../../util/derived';
import { subjectsOf } from '../access/subjects';
import { placeIn, type Policy } from '../policy';
import type { Grant } from '../sudoers/grants';
import { keysOfAccount, memberKey, whyUnlisted } from '../sudoers/match-accounts';
import { matchesProgram } from '../sudoers/match-commands';
import { isUnseenAlias, leavesOf } from '../sudoers/match-lists';

export const DENIAL = '!';
const ANYONE = 'anyone';
const SOMEONE = 'someone';

/** For each limit, such as a denial or PASSWD, the last grant that puts it on each user or group. */
type Limits = Map<string, Map<string, Grant>>;

/** Is told of grants from the last to the first, and errs on the side of finding a limit. */
export class LaterLimits {
  private readonly byPath: ReadonlyMap<string, Limits>;
  private readonly reaches = new Map<string, Reach[]>();

  constructor(
    private readonly policy: Policy,
    paths: Iterable<string>,
  ) {
    this.byPath = new Map([...paths].map((path) => [path, new Map()]));
  }

  add(grant: Grant): void {
    for (const { limits, denies } of this.reachOf(grant)) {
      for (const limit of denies ? [DENIAL] : limitsOfGrant(grant)) {
        const byUser = remembered(limits, limit, () => new Map<string, Grant>());
        for (const [own, ...members] of this.usersOf(grant)) {
          if (byUser.has(own)) continue;
          for (const key of [SOMEONE, own, ...members]) if (!byUser.has(key)) byUser.set(key, grant);
        }
      }
    }
  }

  /** A grant added so far that may limit a program, for one of this grant's users, in a way that this one does not. */
  limitOn(grant: Grant, path: string): { limit: string; by: Grant } | undefined {
    const own = limitsOfGrant(grant);
    for (const [limit, byUser] of this.byPath.get(path) ?? []) {
      if (own.includes(limit)) continue;
      for (const key of [ANYONE, ...this.usersOf(grant).flat()]) {
        const by =
          byUser.get(key) ?? (key === ANYONE && this.isForAnyone(grant) ? byUser.get(SOMEONE) : undefined);
        if (by) return { limit, by };
      }
    }
    return undefined;
  }

  private isForAnyone(grant: Grant): boolean {
    return this.usersOf(grant).some(([own]) => own === ANYONE);
  }

  /** For each item of a grant's user list, its own key and then those of the users whom it matches. */
  private usersOf({ rule }: Grant): [string, ...string[]][] {
    return rule.users
      .flatMap((user) => leavesOf<Member>(this.policy, 'User_Alias', user))
      .filter(({ negated }) => !negated)
      .map(({ item }) => {
        const isOpen =
          item.kind === 'all' || isUnseenAlias(this.policy, item) || whyUnlisted(this.policy, item);
        return isOpen ? [ANYONE] : [memberKey(item), ...(usersByKey(this.policy).get(memberKey(item)) ?? [])];
      });
  }

  private reachOf({ file, spec: { command } }: Grant): Reach[] {
    const leaves = leavesOf<Command>(this.policy, 'Cmnd_Alias', command);
    return remembered(this.reaches, `${command.negated} ${command.kind} ${command.name}`, () =>
      [...this.byPath].flatMap(([path, limits]) => {
        const matching = leaves.filter(
          ({ item }) =>
            isUnseenAlias(this.policy, item) ||
            matchesProgram(this.policy, path, item, placeIn(file, command)) !== false,
        );
        return unique(matching.map(({ negated }) => negated)).map((denies) => ({ limits, denies }));
      }),
    );
  }
}

interface Reach {
  readonly limits: Limits;
  readonly denies: boolean;
}

/** The tags and options that hold a grant's user back. */
export function limitsOfGrant({ tags, options }: Grant): string[] {
  return [
    ...(tags.PASSWD?.on === false ? [] : ['PASSWD']),
    ...(tags.EXEC?.on === false ? ['NOEXEC'] : []),
    ...(['LOG_INPUT', 'LOG_OUTPUT', 'INTERCEPT', 'MAIL'] as const).filter((family) => tags[family]?.on),
    ...Object.keys(options),
  ];
}

const usersByKey = derived((policy: Policy): ReadonlyMap<string, readonly string[]> => {
  const users = new Map<string, string[]>();
  for (const account of subjectsOf(policy).filter(({ standsFor }) => !standsFor))
    for (const key of keysOfAccount(policy, account))
      append(users, key, memberKey({ kind: 'name', name: account.name }));
  return users;
});
