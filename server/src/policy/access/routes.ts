// How a user gets a role or a group by running commands as another user or group.
import { remembered } from '../../util/collections';
import { derived } from '../../util/derived';
import { quote } from '../../util/wording';
import { placeIn, type Policy } from '../policy';
import { accountNamed, groupNamed, type Account } from '../sudoers/match/accounts';
import type { Circumstances, Route, Step } from './answer';
import { attendancesOf, type Attendance, type Audience, type OrderedGrant } from './audiences';
import { bearersOf, MOST, promising, reachedIn, type Bearers, type Reached } from './bearers';
import { attendanceSteps, grantStep, membershipStep } from './chain';
import { marksOf, NearIndex } from './permissions/near-index';
import { gidMeets, loginOf, type Need } from './needs';
import { commandLeavesOf, permissionCovers, Permissions, type Permission } from './permissions/permissions';
import { isLive } from './reading';
import { regionCovers, regionOfTerm, regionsOverlap } from './permissions/regions';
import { NO_GROUP, type Box } from './permissions/runas-boxes';
import { groupTerm, hostTerm, userTerm } from './permissions/terms';

export class RouteFinder {
  private readonly attendances: readonly Attendance[];
  private readonly permissions: Permissions;
  private denials: NearIndex<Permission> | undefined;

  constructor(
    private readonly policy: Policy,
    private readonly account: Account,
    private readonly circumstances: Circumstances = {},
  ) {
    this.attendances = attendancesOf(policy, account);
    this.permissions = new Permissions(policy, account);
  }

  /** The surest first. */
  routesTo(needs: readonly Need[]): Route[] {
    const bearers = bearersOf(this.policy, needs);
    const routes = new Map<string, Route>();
    if (bearers.all.length === 0) return [];
    for (const attendance of this.attendances) {
      for (const { boxes, grants } of promising(this.policy, attendance.audience, bearers)) {
        for (const reached of boxes.flatMap((box) => this.reachedBy(box, bearers))) {
          const key = `${reached.blanket} ${reached.kind} ${reached.name}`;
          const route = routes.get(key)?.certain
            ? undefined
            : this.routeAmong(grants, attendance, reached, needs);
          if (route) routes.set(key, route);
        }
        if (routes.size > MOST * MOST) break;
      }
    }
    const rank = ({ certain, blanket }: Route): number => (certain ? 0 : 2) + (blanket ? 1 : 0);
    return [...routes.values()].sort((a, b) => rank(a) - rank(b)).slice(0, MOST);
  }

  private reachedBy({ users, groups }: Box, bearers: Bearers): Reached[] {
    const { policy } = this;
    const { as, asGroup } = this.circumstances;
    const region = users === 'default' ? this.permissions.defaults.defaultUser({}) : users;
    if (as !== undefined || asGroup !== undefined) {
      const user =
        as === undefined ? undefined : bearers.users.get(userTerm(policy, accountNamed(policy, as).name).key);
      const group =
        asGroup === undefined
          ? undefined
          : bearers.groups.get(groupTerm(policy, groupNamed(policy, asGroup).name).key);
      return [user ?? [], group ?? []].flat().map((bearer) => ({ ...bearer, blanket: false }));
    }
    return [
      ...(region === 'self' ? [] : reachedIn(region, bearers, 'users')),
      ...reachedIn(groups, bearers, 'groups'),
    ];
  }

  private routeAmong(
    grants: readonly OrderedGrant[],
    attendance: Attendance,
    reached: Reached,
    needs: readonly Need[],
  ): Route | undefined {
    const { policy } = this;
    const host = this.circumstances.host ?? policy.settings.host;
    const hosts = host === undefined ? undefined : regionOfTerm(hostTerm(host));
    const bearer = regionOfTerm(reached.term);
    for (const ordered of grants.toReversed()) {
      const inForce = isLive(policy, ordered.grant);
      for (const whole of inForce === false ? [] : this.permissions.of([[ordered, attendance]])) {
        if (whole.denies || !regionCovers(whole[reached.kind], bearer) || !this.fits(whole)) continue;
        if (hosts && !regionsOverlap(whole.hosts, hosts)) continue;
        const groups = reached.kind === 'groups' ? bearer : regionOfTerm(NO_GROUP);
        const users = reached.kind === 'users' ? bearer : whole.users;
        if (this.isDenied({ ...whole, users, groups, hosts: hosts ?? whole.hosts })) continue;
        const certain =
          attendance.matches === true && inForce === true && (!hosts || regionCovers(whole.hosts, hosts));
        return this.routeOf(whole, reached, needs, certain);
      }
    }
    return undefined;
  }

  /** Whether a permission allows the user and group that the question names. */
  private fits({ users, groups }: Permission): boolean {
    const { policy } = this;
    const { as, asGroup } = this.circumstances;
    return (
      (as === undefined ||
        regionCovers(users, regionOfTerm(userTerm(policy, accountNamed(policy, as).name)))) &&
      (asGroup === undefined ||
        regionCovers(groups, regionOfTerm(groupTerm(policy, groupNamed(policy, asGroup).name))))
    );
  }

  private isDenied(permission: Permission): boolean {
    if (!this.denials) {
      this.denials = new NearIndex();
      const grants = this.attendances.flatMap((attendance) =>
        denying(this.policy, attendance.audience).map((ordered) => [ordered, attendance] as const),
      );
      for (const denial of this.permissions.of(grants))
        if (denial.denies) this.denials.add(marksOf(denial), denial);
    }
    return this.denials
      .near(marksOf(permission))
      .some((denial) => denial.order > permission.order && permissionCovers(denial, permission));
  }

  private routeOf(
    { grant, attendance }: Permission,
    { kind, name, blanket }: Reached,
    needs: readonly Need[],
    certain: boolean,
  ): Route {
    const isUser = kind === 'users';
    const text = `${isUser ? 'as user' : 'with group'} ${quote(name)}`;
    const memberships = isUser ? loginOf(this.policy, accountNamed(this.policy, name)).kept : [];
    const theirs = memberships.filter(({ gid }) => needs.some((need) => gidMeets(need, gid)));
    const chain: Step[] = [
      ...attendanceSteps(this.account, attendance.leaf),
      grantStep('rule', `${certain ? 'may run' : 'can perhaps run'} ${text}`, grant),
      ...theirs.map((membership) => membershipStep(name, membership)),
    ];
    const place = placeIn(grant.file, grant.spec.command);
    return {
      as: isUser ? name : undefined,
      asGroup: isUser ? undefined : name,
      blanket,
      certain,
      text,
      place,
      chain,
    };
  }
}

function denying(policy: Policy, audience: Audience): OrderedGrant[] {
  return remembered(denyingByAudience(policy), audience, () =>
    audience.grants.filter(({ grant }) => commandLeavesOf(policy, grant).some(({ negated }) => negated)),
  );
}

const denyingByAudience = derived<Policy, Map<Audience, OrderedGrant[]>>(() => new Map());
