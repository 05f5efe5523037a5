import { describePrivilege, privilegeNamed } from '../../access/answers/ability';
import type { Route, Step } from '../../access/answers/answer';
import { membershipStep } from '../../access/answers/chain';
import type { Account } from '../../access/match/accounts';
import { gidMeets, needsOf, type Need } from '../../access/roles/needs';
import { RouteFinder } from '../../access/roles/routes';
import { everyoneIn, isForEmptyGroup } from '../../access/users';
import { placeIn, type Place, type Policy } from '../../policy/policy';
import type { Separation } from '../../policy/settings';
import { spanOfSetting } from '../../syntax/config/parse';
import { groupBy } from '../../util/collections';
import { listOf, quote } from '../../util/wording';
import type { Report, Rule } from '../rule';
import { keyOfPlace, listOfUsers, relatedTo } from './wording';

export const separationOfDuties: Rule = { id: 'separation-of-duties', severity: 'error', check };

/** One duty that a user has, and the line that gives it. */
interface Held {
  readonly label: string;
  readonly place: Place;
  readonly chain: readonly Step[];
  readonly route?: Route;
}

interface Conflict {
  readonly user: string;
  readonly standIn: boolean;
  readonly held: readonly Held[];
  /** The one that completes the conflict. */
  readonly last: Held;
}

function* check(policy: Policy): Iterable<Report> {
  const { config, settings } = policy;
  if (!config) return;
  for (const separation of settings.separationOfDuties ?? []) {
    const written = placeIn(config, spanOfSetting(separation, 'roles'));
    const set = separation.name ? quote(separation.name) : 'a separation of duties';
    for (const alike of groupBy(conflictsIn(policy, separation), ({ last }) =>
      keyOfPlace(last.place),
    ).values()) {
      const [{ held, last }] = alike as [Conflict];
      const { place, route } = last;
      const duties = listOf(
        held.map(({ label, route }) => (route ? `${label} (through sudo, ${route.text})` : label)),
      );
      const way = route?.blanket
        ? 'name the users and groups that this rule may run as'
        : 'take one of them away';
      yield {
        place,
        // Most hosts have administrators who may become anyone.
        ...(route && (route.blanket || !route.certain) ? { severity: 'warning' } : {}),
        message: `${listOfUsers(alike)} can hold duties that must be kept apart`,
        help: `${set} forbids holding ${duties} together: ${way}`,
        related: relatedTo(place, [
          { text: 'the separation of duties', place: written },
          ...held.flatMap(({ chain }) => chain),
        ]),
      };
    }
  }
}

function* conflictsIn(policy: Policy, { roles, throughSudo = true }: Separation): Iterable<Conflict> {
  const privileges = roles.flatMap((word) => privilegeNamed(policy, word) ?? []);
  const distinct = new Map(
    privileges.map((privilege) => [needsOf(policy, privilege), describePrivilege(privilege)]),
  );
  const duties = [...distinct].map(([needs, label]) => [needs.map(onceMigrated), label] as const);
  if (duties.length < 2) return;
  for (const account of everyoneIn(policy)) {
    const standIn = account.standsFor !== undefined;
    if (standIn && isForEmptyGroup(policy, account.name)) continue;
    const finder = throughSudo ? new RouteFinder(policy, account) : undefined;
    const held = duties.flatMap(([needs, label]): Held | [] => {
      const own = heldAtLogin(policy, account, needs, label);
      const route = own
        ? undefined
        : finder?.routesTo(needs).find(({ blanket }) => !blanket || account.uid !== 0n);
      return own ?? (route ? { label, place: route.place, chain: route.chain, route } : []);
    });
    // The two surest ways make the conflict: a group before sudo, and a named user before ALL.
    const rank = ({ route }: Held): number => (!route ? 0 : !route.certain ? 3 : route.blanket ? 2 : 1);
    held.sort((a, b) => rank(a) - rank(b) || a.place.start - b.place.start);
    const [, second] = held;
    if (!second) continue;
    const shown = held.filter((duty) => rank(duty) <= rank(second));
    yield { user: account.name, standIn, held: shown, last: shown.at(-1) ?? second };
  }
}

/** uid 0 has every role that is not yet migrated, which no policy can help. Its members count instead. */
function onceMigrated(need: Need): Need {
  return { ...need, roles: [...need.roles, ...need.notMigrated], notMigrated: [] };
}

function heldAtLogin(
  policy: Policy,
  account: Account,
  needs: readonly Need[],
  label: string,
): Held | undefined {
  const { kept } = account.login;
  const memberships = needs.flatMap((need) => kept.find(({ gid }) => gidMeets(need, gid)) ?? []);
  const last = memberships.at(-1);
  if (!last || memberships.length < needs.length) return undefined;
  return {
    label,
    place: last.place,
    chain: memberships.map((membership) => membershipStep(account.name, membership)),
  };
}
