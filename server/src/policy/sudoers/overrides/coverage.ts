import type { Command, Member } from '../../../syntax/sudoers/tree';
import { concatenated, remembered } from '../../../util/collections';
import type { Policy } from '../../policy';
import { aliasesOf, expand, type Leaf } from '../aliases';
import { accountKeysOf, isPattern, patternCovers, widerKeysOf } from './coverage-keys';
import { Interest } from './interest';
import { KeyTable } from './key-table';
import { aliasKindOf, type ListRole } from '../lists';
import { hasWildcard } from '../wildcard';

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

/** Stands for every list that has no bearing on what will be asked. */
export const UNRELATED: Scope = { leaves: [], exact: false, excluded: undefined };

/** The leaf by which a scope decides on an item. */
export interface Hit {
  readonly scope: Scope;
  readonly leaf: Leaf;
  readonly position: number;
}

/** What is known of all the items that are written alike. */
interface Key {
  readonly id: number;
  hits: Hit[] | undefined;
  /** The lists of this item alone. */
  plain: Scope | undefined;
  negated: Scope | undefined;
  coverers: ReadonlyMap<Scope, Hit> | undefined;
}

// These bound the work on any input. Past them a cover goes unnoticed: none is ever made up.
const SCOPES_PER_KEY = 64;
const FREE_ITEMS_PER_LIST = 32;
const ITEMS_IN_LARGE_LISTS = 400_000;

/**
 * Tells which lists of one role are sure to match all that an item matches, whatever the files do not show.
 * Add lists from the last to the first, and ask only once they are all in: about `subjects`, their items, and the
 * members of their groups.
 */
export class Coverage {
  private readonly interest: Interest;
  private keyCount = 0;
  private readonly keys = new KeyTable<Key>(() => ({
    id: ++this.keyCount,
    hits: undefined,
    plain: undefined,
    negated: undefined,
    coverers: undefined,
  }));
  /** The lists that are not of one item, by the ids of their keys. */
  private readonly scopes = new Map<string, Scope>();
  /** Commands with wildcards, by name. Those with a wildcard in the name are under "". */
  private readonly patterns = new Map<string, Command[]>();
  private readonly byList = new Map<Scope, ReadonlySet<Scope>>();
  private allowance = ITEMS_IN_LARGE_LISTS;

  constructor(
    private readonly policy: Policy,
    private readonly role: ListRole,
    subjects: readonly (readonly Item[])[],
  ) {
    this.interest = new Interest(policy, role, concatenated(subjects));
  }

  add(items: readonly Item[]): Scope {
    if (this.interest.rulesOut(items, FREE_ITEMS_PER_LIST)) return UNRELATED;
    if (items.length === 1) {
      const item = items[0] as Item;
      const key = this.keys.of(item);
      return item.negated ? (key.negated ??= this.newScope(items)) : (key.plain ??= this.newScope(items));
    }
    const signature = items.map((item) => this.keys.of(item).id * (item.negated ? -1 : 1)).join();
    return remembered(this.scopes, signature, () => this.newScope(items));
  }

  /** The scopes that are sure to decide on an item. */
  coverersOf(item: Item): ReadonlyMap<Scope, Hit> {
    const own = this.keys.of(item);
    if (own.coverers) return own.coverers;

    const coverers = new Map<Scope, Hit>();
    for (const key of this.keysCovering(item)) {
      for (const hit of key?.hits ?? []) {
        const isLater = hit.position > (coverers.get(hit.scope)?.position ?? -Infinity);
        if (isLater && admits(hit.scope, item)) coverers.set(hit.scope, hit);
      }
    }
    return (own.coverers = coverers);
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
      if (shared.every((other) => other === scope)) break;
    }
    const coverers = new Set(shared && [scope, ...shared]);
    this.byList.set(scope, coverers);
    return coverers;
  }

  private newScope(items: readonly Item[]): Scope {
    const leaves =
      items.some(isAlias) && this.canAfford(items)
        ? expand(this.policy, aliasKindOf(this.role), items)
        : items.map((item) => ({ item, negated: item.negated, via: undefined }));
    // A command that is negated decides too, so it never stands in the way of a cover.
    const exact = this.role === 'commands' || !leaves.some(isDoubt);
    const excluded = exact || !this.listsUsers() ? undefined : namesOf(leaves.filter(isDoubt));
    const scope = { leaves, exact, excluded };
    if (exact || excluded) this.index(scope, items);
    return scope;
  }

  private canAfford(items: readonly Item[]): boolean {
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
    for (let position = scope.leaves.length - 1; position >= 0; position--) {
      const leaf = scope.leaves[position] as Leaf;
      if (this.role !== 'commands' && leaf.negated) continue;
      const { item } = leaf;
      const key = this.keys.of(item);
      if (!key.hits && 'args' in item && isPattern(item)) {
        const name = hasWildcard(item.name) ? '' : item.name;
        this.patterns.set(name, withBounded(this.patterns.get(name), item));
      }
      key.hits = withBounded(key.hits, { scope, leaf, position });
    }
    // A command alias can also be asked about as a whole.
    const [item] = items;
    if (this.role === 'commands' && items.length === 1 && item?.kind === 'alias') {
      const leaf = { item, negated: item.negated, via: undefined };
      const key = this.keys.of(item);
      key.hits = withBounded(key.hits, { scope, leaf, position: scope.leaves.length });
    }
  }

  private keysCovering(item: Item): (Key | undefined)[] {
    const { keys } = this;
    const isUser = item.kind === 'name' && this.listsUsers();
    const found =
      'args' in item ? widerKeysOf(keys, item) : isUser ? accountKeysOf(this.policy, keys, item.name) : [];
    found.push(keys.of(item), keys.find('all', 'ALL'));
    if (!('args' in item) || this.patterns.size === 0) return found;
    for (const name of [item.name, ''])
      for (const pattern of this.patterns.get(name) ?? [])
        if (pattern.digests.length === 0 && patternCovers(pattern, item)) found.push(keys.of(pattern));
    return found;
  }

  private listsUsers(): boolean {
    return this.role === 'users' || this.role === 'runas-users';
  }
}

function isAlias({ kind }: Item): boolean {
  return kind === 'alias';
}

function isDoubt({ item, negated }: Leaf): boolean {
  return negated || isAlias(item);
}

/** In lower case, if every leaf is a name. */
function namesOf(leaves: readonly Leaf[]): Set<string> | undefined {
  const byName = leaves.every(({ item }) => item.kind === 'name');
  return byName ? new Set(leaves.map(({ item }) => item.name.toLowerCase())) : undefined;
}

/** Whether no `!` of a list can take out this item. */
export function admits({ exact, excluded }: Scope, item: Item): boolean {
  return (
    exact || (item.kind === 'name' && item.name !== '' && excluded?.has(item.name.toLowerCase()) === false)
  );
}

/** Appends while there is room. */
function withBounded<Value>(list: Value[] | undefined, value: Value): Value[] {
  if (!list) return [value];
  if (list.length < SCOPES_PER_KEY) list.push(value);
  return list;
}
