// Who can become an account, and how: a search backwards from it, so that the shortest routes are found first.
import { accountsOf } from '../../policy/accounts/accounts';
import type { Policy } from '../../policy/policy';
import { placeOfGrant } from '../../policy/sudoers/grants';
import { addIfNew, append, remembered, unique } from '../../util/collections';
import { derived } from '../../util/derived';
import { quote } from '../../util/wording';
import type { Remark } from '../answers/answer';
import { accountNamed, memberKey, type Account } from '../match/accounts';
import { readingOf } from '../reading';
import { regionsOverlap } from '../sets/regions';
import { userListsOf } from '../user-lists';
import { everyoneIn } from '../users';
import { accountSteps, powerOfGroup } from './account-steps';
import { GRADES, weakest, type AccountRoute, type Grade } from './route';
import { groupAccount, isGroup, type Step } from './step';
import { sudoSteps, type WideSteps } from './sudo-steps';

export interface Routes {
  /** By user, and for each the shortest first. A user has one route for each first step. */
  readonly routes: readonly AccountRoute[];
  /** The programs that we do not know, and that a user may run with any arguments. */
  readonly unknown: readonly (Remark & { readonly user: string })[];
  /** The rules that were not read. */
  readonly unseen: readonly Remark[];
}

export function routesTo(policy: Policy, name = 'root', host = policy.settings.host): Routes {
  return remembered(known(policy), `${name}\n${host}`, () =>
    search(policy, accountNamed(policy, name), host),
  );
}

const known = derived<Policy, Map<string, Routes>>(() => new Map());

type Chain = readonly Step[];

function search(policy: Policy, goal: Account, host: string | undefined): Routes {
  const root = accountNamed(policy, 'root');
  const into = new Map<Account, Step[]>();
  const wide: WideSteps[] = [];
  const unknown: (Remark & { user: string })[] = [];
  for (const from of [...everyoneIn(policy), ...groupsThatLeadOn(policy)]) {
    if (from === goal || from === root) continue;
    for (const step of accountSteps(policy, from)) append(into, step.to, step);
    if (from.uid === 0n) continue;
    const found = sudoSteps(policy, from, goal, host);
    for (const step of found.steps) append(into, step.to, step);
    wide.push(...found.wide);
    for (const { program, permission } of isGroup(from) ? [] : found.unknown)
      unknown.push({
        user: from.name,
        text: `${quote(program)} takes any arguments, and is not a program that we know`,
        place: placeOfGrant(permission.grant),
      });
  }
  if (goal !== root) {
    const text = `root can become any account, ${quote(goal.name)} too`;
    append(into, goal, { from: root, to: goal, grade: 'granted', password: false, text, place: undefined });
  }

  const byUser = new Map<Account, Map<string, Chain>>();
  const followed = new Set<string>();
  const queue: { at: Account; chain: Chain }[] = [{ at: goal, chain: [] }];
  for (const { at, chain: rest } of queue) {
    for (const step of [...(into.get(at) ?? []), ...wide.flatMap((steps) => steps(at))]) {
      if (!canPrecede(step, rest)) continue;
      const chain = [step, ...rest];
      const own = remembered(byUser, step.from, () => new Map<string, Chain>());
      const line = `${step.place?.path} ${step.place?.start} ${hostsOf(chain)}`;
      const before = own.get(line);
      if (!before || rankOf(chain) < rankOf(before)) own.set(line, chain);
      // A longer chain matters to others only if it is surer, or holds on other hosts.
      const grade = weakest(...gradesOf(chain, false));
      const keyOf = (one: Grade): string => `${step.from.name}\n${one}\n${hostsOf(chain)}`;
      const isNews = !GRADES.slice(0, GRADES.indexOf(grade)).some((surer) => followed.has(keyOf(surer)));
      if (isNews && addIfNew(followed, keyOf(grade))) queue.push({ at: step.from, chain });
    }
  }

  const routes = everyoneIn(policy)
    .filter((account) => account !== root)
    .flatMap((account) =>
      [...(byUser.get(account)?.values() ?? [])]
        .sort((a, b) => a.length - b.length || rankOf(a) - rankOf(b))
        .map((chain) => routeOf(account, goal, chain)),
    );
  const { unseen } = readingOf(policy);
  return { routes, unknown, unseen: unseen.map(({ doubt: { reason, place } }) => ({ text: reason, place })) };
}

/** The groups that have sudo rules or a power of their own, for those who can take on a group with `sudo -g`. */
function groupsThatLeadOn(policy: Policy): Account[] {
  const { byMember } = userListsOf(policy);
  return [...accountsOf(policy).groupsByName].flatMap(([name, [group]]) => {
    const leadsOn =
      group &&
      (byMember.has(memberKey({ kind: 'group', name })) || powerOfGroup(policy, { gid: group.gid, group }));
    return (leadsOn && groupAccount(policy, name)) || [];
  });
}

/** A route passes no account twice, and all its steps hold on one host. */
function canPrecede({ from, to, hosts }: Step, rest: Chain): boolean {
  return (
    from !== to &&
    rest.every((step) => step.to !== from && !(hosts && step.hosts && !regionsOverlap(hosts, step.hosts)))
  );
}

function hostsOf(chain: Chain): string {
  return unique(chain.flatMap(({ hosts }) => hosts?.key ?? []))
    .sort()
    .join('\n');
}

/** Past the first account, a password is somebody else's. */
function gradesOf(chain: Chain, isOwn = true): Grade[] {
  const left = isOwn ? chain.findIndex(({ to }) => !isGroup(to)) : -1;
  return chain.map(({ grade, password }, at) => (at > left && password !== false ? 'possible' : grade));
}

function rankOf(chain: Chain): number {
  return GRADES.indexOf(weakest(...gradesOf(chain)));
}

function routeOf(account: Account, goal: Account, chain: Chain): AccountRoute {
  const grades = gradesOf(chain);
  const asked = chain.map(({ password }) => password);
  return {
    user: account.name,
    standIn: account.standsFor !== undefined,
    to: goal.name,
    grade: weakest(...grades),
    password: asked.includes(true) || (asked.includes('unknown') && 'unknown'),
    steps: chain.map(({ from, to, text, place, grade }, at) => ({
      from: from.name,
      to: to.name,
      grade: grades[at] ?? grade,
      text: grades[at] === grade ? text : `${text}; sudo asks for the password of ${quote(from.name)}`,
      place,
    })),
  };
}
