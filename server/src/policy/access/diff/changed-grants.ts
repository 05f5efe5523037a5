// Which grants differ between two policies, so that a diff need not look at the rest.
import type { Command } from '../../../syntax/sudoers/tree';
import { append, lastAtOrBefore, remembered } from '../../../util/collections';
import type { Policy } from '../../policy';
import type { Leaf } from '../../sudoers/aliases';
import { keyOf } from '../../sudoers/overrides/coverage-keys';
import type { Grant } from '../../sudoers/grants';
import { hasExpired } from '../../sudoers/match/dates';
import { audiencesOf, type Audience, type OrderedGrant } from '../audiences';
import { globsFast } from '../permissions/command-terms';
import { commandLeavesOf, limitsOn, optionsOf } from '../permissions/permissions';
import { readingOf } from '../reading';
import { boxesOf, keyOfBoxes } from '../permissions/runas-boxes';
import { regionOfList } from '../permissions/terms';

/** For each audience of one policy: its grants that the other lacks or has elsewhere in the order. */
export type ChangedGrants = ReadonlyMap<Audience, readonly OrderedGrant[]>;

/** The grants that stay keep their order, and have audiences with the same signatures in both policies. */
export function changedGrants(before: Policy, after: Policy): [ChangedGrants, ChangedGrants] {
  const numbers = new Map<string, number>();
  const numberOf = (text: string): number => remembered(numbers, text, () => numbers.size);
  const [old, now] = [keysOf(before, numberOf), keysOf(after, numberOf)];
  const [oldKept, nowKept] = align(old, now);
  return [changedIn(before, oldKept), changedIn(after, nowKept)];
}

function changedIn(policy: Policy, kept: ReadonlySet<number>): ChangedGrants {
  const changed = new Map<Audience, OrderedGrant[]>();
  for (const audience of audiencesOf(policy).all)
    for (const ordered of audience.grants) if (!kept.has(ordered.order)) append(changed, audience, ordered);
  return changed;
}

function keysOf(policy: Policy, numberOf: (text: string) => number): string[] {
  const { grants, salvaged, unseen } = readingOf(policy);
  const lastUnseen = unseen.at(-1)?.order ?? 0;
  const keys = grants.map(() => '');
  for (const audience of audiencesOf(policy).all) {
    const number = numberOf(audience.signature);
    for (const { order } of audience.grants) keys[order] += `${number} `;
  }
  const keyOfLeaf = ({ item, negated }: Pick<Leaf<Command>, 'item' | 'negated'>): string =>
    `${negated ? '!' : ''}${globsFast(policy, item) ? '~' : ''}${keyOf(item)}`;
  const byAlias = new Map<string, number>();
  const commandsOf = (grant: Grant): string | number => {
    const { command } = grant.spec;
    if (command.kind !== 'alias') return keyOfLeaf({ item: command, negated: command.negated });
    const leaves = (): Leaf<Command>[] => commandLeavesOf(policy, grant);
    return remembered(byAlias, `${command.negated} ${command.name}`, () =>
      numberOf(leaves().map(keyOfLeaf).join('\0')),
    );
  };

  // All but the users and the command follows from the text before the command, which most rules share.
  const byText = new Map<string, number>();
  let scope = 0;
  return grants.map((grant, order) => {
    const { file, rule, privilege, spec } = grant;
    const compute = (): number => numberOf(scopeOf(policy, grant, numberOf));
    if (salvaged.has(rule)) scope = compute();
    else if (spec === privilege.specs[0])
      scope = remembered(byText, file.text.slice(privilege.start, spec.command.start), compute);
    else if (spec.runas || spec.tags.length > 0 || spec.options.length > 0) scope = compute();
    return `${keys[order]}\n${scope}${order < lastUnseen ? '?' : ''}\n${commandsOf(grant)}`;
  });
}

function scopeOf(policy: Policy, grant: Grant, numberOf: (text: string) => number): string {
  return [
    numberOf(regionOfList(policy, 'hosts', grant.privilege.hosts).key),
    numberOf(keyOfBoxes(boxesOf(policy, grant.runas))),
    grant.tags.PASSWD?.on,
    hasExpired(policy, grant) === true,
    ...optionsOf(grant),
    ...limitsOn(policy, grant),
  ].join('\n');
}

/** The positions, in each list, of a long run of keys that both have in the same order. */
function align(before: readonly string[], after: readonly string[]): [Set<number>, Set<number>] {
  const positions = new Map<string, number[]>();
  for (let at = before.length - 1; at >= 0; at--) append(positions, before[at] as string, at);

  // The longest ascending run of partners, by patience sorting.
  interface Pair {
    readonly old: number;
    readonly now: number;
    readonly previous: Pair | undefined;
  }
  const ends: Pair[] = [];
  for (const [now, key] of after.entries()) {
    const old = positions.get(key)?.pop();
    if (old === undefined) continue;
    const length = lastAtOrBefore(ends, old, (pair) => pair.old) + 1;
    ends[length] = { old, now, previous: ends[length - 1] };
  }
  const kept: [Set<number>, Set<number>] = [new Set(), new Set()];
  for (let pair = ends.at(-1); pair; pair = pair.previous) {
    kept[0].add(pair.old);
    kept[1].add(pair.now);
  }
  return kept;
}
