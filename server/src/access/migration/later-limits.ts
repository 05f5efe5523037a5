// A grant that moves to another runas list escapes the later rules that now overrule it.
import type { Policy } from '../../policy/policy';
import type { Grant } from '../../policy/sudoers/grants';
import { remembered, unique } from '../../util/collections';
import { commandTerm, programTerm } from '../sets/command-terms';
import { commandLeavesOf } from '../sets/permissions';
import { termsOverlap } from '../sets/regions';
import { ANYONE, usersOfGrant } from './grant-users';

export const DENIAL = '!';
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
        for (const [own, ...members] of usersOfGrant(this.policy, grant)) {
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
      for (const key of [ANYONE, ...usersOfGrant(this.policy, grant).flat()]) {
        const by =
          byUser.get(key) ?? (key === ANYONE && this.isForAnyone(grant) ? byUser.get(SOMEONE) : undefined);
        if (by) return { limit, by };
      }
    }
    return undefined;
  }

  private isForAnyone(grant: Grant): boolean {
    return usersOfGrant(this.policy, grant).some(([own]) => own === ANYONE);
  }

  private reachOf(grant: Grant): Reach[] {
    const { policy } = this;
    const { negated, kind, name } = grant.clause.command;
    return remembered(this.reaches, `${negated} ${kind} ${name}`, () =>
      [...this.byPath].flatMap(([path, limits]) => {
        const matching = commandLeavesOf(policy, grant).filter(({ item }) =>
          termsOverlap(commandTerm(policy, item), programTerm(policy, path)),
        );
        return unique(matching.map((leaf) => leaf.negated)).map((denies) => ({ limits, denies }));
      }),
    );
  }
}

interface Reach {
  readonly limits: Limits;
  readonly denies: boolean;
}

/** The tags and options that hold a grant's user back. */
export function limitsOfGrant({ clause }: Grant): string[] {
  const { tags, options } = clause.effects;
  return [
    ...(tags.PASSWD?.on === false ? [] : ['PASSWD']),
    ...(tags.EXEC?.on === false ? ['NOEXEC'] : []),
    ...(['LOG_INPUT', 'LOG_OUTPUT', 'INTERCEPT', 'MAIL'] as const).filter((family) => tags[family]?.on),
    ...Object.keys(options),
  ];
}
