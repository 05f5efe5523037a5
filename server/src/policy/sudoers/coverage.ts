import type { Command, Member } from '../../syntax/sudoers/tree';
import type { Policy } from '../policy';
import { aliasesOf, expand, type Leaf } from './aliases';
import { ALL_KEY, accountKeysOf, isPattern, keyOf, patternCovers, widerKeysOf } from './coverage-keys';
import { aliasKindOf, type ListRole } from './lists';
import { hasWildcard } from './wildcard';

type Item = Member | Command;

/** All the lists that are written alike. */
export interface Scope {
  /** An alias among them is undefined, or was too large to expand. */
  readonly leaves: readonly Leaf[];
  /** In a list of users, hosts or groups: whether each leaf is sure to be matched, having no `!` to undo it. */
  readonly exact: boolean;
  /** The users that the list takes out, in lower case, if it takes them out by name and in no other way. */
  readonly excluded: ReadonlySet<string> | undefined;
}

/** The leaf by which a scope decides on an item. */
export interface Hit {
  readonly scope: Scope;
  readonly leaf: Leaf;
  readonly position: number;
}

// These bound the work on any input. Past them a cover goes unnoticed: none is ever made up.
const SCOPES_PER_KEY = 64;
const FREE_ITEMS_PER_LIST = 32;
const ITEMS_IN_LARGE_LISTS = 400_000;

/**
 * Tells which lists of one role are sure to match all that an item matches, whatever the files do not show.
 * Add lists from the last to the first, and ask only once they are all in.
 */
export class Coverage {
  private readonly scopes = new Map<string, Scope>();
  private readonly hits = new Map<string, Hit[]>();
  /** Commands with wildcards, by name. Those with a wildcard in the name are under "". */
  private readonly patterns = new Map<string, Command[]>();
  private readonly byItem = new Map<string, ReadonlyMap<Scope, Hit>>();
  private readonly byList = new Map<Scope, ReadonlySet<Scope>>();
  private allowance = ITEMS_IN_LARGE_LISTS;

  constructor(
    private readonly policy: Policy,
    private readonly role: ListRole,
  ) {}

  add(items: readonly Item[]): Scope {
    const signature = items.length === 1 ? signedKeyOf(items[0] as Item) : items.map(signedKeyOf).join('\0');
    let scope = this.scopes.get(signature);
    if (!scope) {
      scope = this.scopeOf(items);
      this.scopes.set(signature, scope);
      this.index(scope, items);
    }
    return scope;
  }

  /** The scopes that are sure to decide on an item. */
  coverersOf(item: Item): ReadonlyMap<Scope, Hit> {
    const own = keyOf(item);
    const known = this.byItem.get(own);
    if (known) return known;

    const coverers = new Map<Scope, Hit>();
    for (const key of [own, ALL_KEY, ...this.widerKeys(item)]) {
      for (const hit of this.hits.get(key) ?? []) {
        const isLater = hit.position > (coverers.get(hit.scope)?.position ?? -Infinity);
        if (isLater && admits(hit.scope, item)) coverers.set(hit.scope, hit);
      }
    }
    this.byItem.set(own, coverers);
    return coverers;
  }

  /** The scopes that are sure to match all that a list matches. */
  coverersOfList(scope: Scope): ReadonlySet<Scope> {
    const known = this.byList.get(scope);
    if (known) return known;

    let shared: Scope[] | undefined;
    for (const { item, negated } of scope.leaves) {
      if (negated && item.kind !== 'alias') continue;
      const coverers = this.coverersOf(item);
      shared = shared?.filter((other) => coverers.has(other)) ?? [...coverers.keys()];
      if (shared.length === 0) break;
    }
    const coverers = new Set(shared && [scope, ...shared]);
    this.byList.set(scope, coverers);
    return coverers;
  }

  private scopeOf(items: readonly Item[]): Scope {
    const leaves = this.canAfford(items)
      ? expand(this.policy, aliasKindOf(this.role), items)
      : items.map((item) => ({ item, negated: item.negated, via: undefined }));
    // A command that is negated decides too, so it never stands in the way of a cover.
    const doubts =
      this.role === 'commands' ? [] : leaves.filter(({ item, negated }) => negated || item.kind === 'alias');
    const byName = doubts.length > 0 && this.listsUsers() && doubts.every(({ item }) => item.kind === 'name');
    const excluded = byName ? new Set(doubts.map(({ item }) => item.name.toLowerCase())) : undefined;
    return { leaves, exact: doubts.length === 0, excluded };
  }

  private canAfford(items: readonly Item[]): boolean {
    if (!items.some(({ kind }) => kind === 'alias')) return true;
    const defined = aliasesOf(this.policy).byKind[aliasKindOf(this.role)];
    const lists = new Set([items]);
    let cost = -FREE_ITEMS_PER_LIST;
    for (const list of lists) {
      cost += list.length;
      if (cost > this.allowance) break;
      for (const { kind, name } of list) {
        const alias = kind === 'alias' ? defined.get(name) : undefined;
        if (alias) lists.add(alias.definition.items);
      }
    }
    const affordable = cost <= this.allowance;
    this.allowance = Math.max(0, this.allowance - Math.max(0, cost));
    return affordable;
  }

  private index(scope: Scope, items: readonly Item[]): void {
    if (!scope.exact && !scope.excluded) return;
    for (let position = scope.leaves.length - 1; position >= 0; position--) {
      const leaf = scope.leaves[position] as Leaf;
      if (this.role !== 'commands' && leaf.negated) continue;
      const isNew = addBounded(this.hits, keyOf(leaf.item), { scope, leaf, position }) === 1;
      if (isNew && 'args' in leaf.item && isPattern(leaf.item))
        addBounded(this.patterns, hasWildcard(leaf.item.name) ? '' : leaf.item.name, leaf.item);
    }
    // A command alias can also be asked about as a whole.
    const [item] = items;
    if (this.role === 'commands' && items.length === 1 && item?.kind === 'alias') {
      const leaf = { item, negated: item.negated, via: undefined };
      addBounded(this.hits, keyOf(item), { scope, leaf, position: Infinity });
    }
  }

  private widerKeys(item: Item): string[] {
    if (!('args' in item))
      return item.kind === 'name' && this.listsUsers() ? accountKeysOf(this.policy, item.name) : [];
    if (this.patterns.size === 0) return widerKeysOf(item);
    const patterns = [...(this.patterns.get(item.name) ?? []), ...(this.patterns.get('') ?? [])];
    const covering = patterns.filter(
      (pattern) => pattern.digests.length === 0 && patternCovers(pattern, item),
    );
    return [...widerKeysOf(item), ...covering.map(keyOf)];
  }

  private listsUsers(): boolean {
    return this.role === 'users' || this.role === 'runas-users';
  }
}

function signedKeyOf(item: Item): string {
  return item.negated ? `!${keyOf(item)}` : keyOf(item);
}

/** Whether no `!` of a list can take out this item. */
export function admits({ exact, excluded }: Scope, item: Item): boolean {
  return (
    exact || (item.kind === 'name' && item.name !== '' && excluded?.has(item.name.toLowerCase()) === false)
  );
}

/** Appends while there is room, and gives the new length. */
function addBounded<Value>(map: Map<string, Value[]>, key: string, value: Value): number {
  const list = map.get(key);
  if (!list) map.set(key, [value]);
  else if (list.length < SCOPES_PER_KEY) list.push(value);
  return list?.length ?? 1;
}
