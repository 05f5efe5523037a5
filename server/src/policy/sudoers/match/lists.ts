import type { AliasKind, Command, Member } from '../../../syntax/sudoers/tree';
import { remembered } from '../../../util/collections';
import { derived } from '../../../util/derived';
import { quote } from '../../../util/wording';
import { placeIn, type Place, type Policy, type SudoersFile } from '../../policy';
import { aliasesOf, expand, type AliasStep, type Leaf } from '../aliases';
import { entriesOfKind, hasUnseenSudoers } from '../entries';
import { isTooNew } from '../features';
import { isLeafWritten } from './branches';
import { and, firstOf, type Case, type Truth } from './truth';

/** What a list says of something. Where it says nothing, neither holds. */
export interface Decision {
  readonly allows: Truth;
  readonly denies: Truth;
}

interface ListMatch extends Decision {
  /** The last leaf that matches, or may. */
  readonly leaf: Leaf | undefined;
}

const SILENT: ListMatch = { allows: false, denies: false, leaf: undefined };

type ItemTest<Item> = (item: Item, place: Place) => Truth;

/** Matches one thing against many lists. Each alias is looked through once. */
export class ListMatcher<Item extends Member | Command> {
  private readonly byAlias = new Map<string, ListMatch>();
  private readonly byList = new Map<readonly Item[], ListMatch>();

  constructor(
    private readonly policy: Policy,
    private readonly kind: AliasKind,
    private readonly test: ItemTest<Item>,
  ) {}

  list(file: SudoersFile, items: readonly Item[]): ListMatch {
    if (items.length === 1) return this.item(file, items[0] as Item);
    return remembered(this.byList, items, () => {
      const matches = items.map((item) => this.item(file, item)).filter((match) => match !== SILENT);
      if (matches.length < 2) return matches[0] ?? SILENT;
      return { ...lastOf(matches), leaf: matches.at(-1)?.leaf };
    });
  }

  item(file: SudoersFile, item: Item): ListMatch {
    const match = (): ListMatch =>
      matchLeaves(this.policy, file, leavesOf(this.policy, this.kind, item), this.test);
    return isDefinedAlias(this.policy, this.kind, item)
      ? remembered(this.byAlias, `${item.negated} ${item.name}`, match)
      : match();
  }
}

/** The last item that says anything decides. */
export function lastOf(decisions: readonly Decision[]): Decision {
  const cases = decisions.toReversed().flatMap(({ allows, denies }): Case[] => [
    [allows, true],
    [denies, false],
  ]);
  return decisionOf(cases);
}

/** Each case tells when it holds, and whether it then allows. */
function decisionOf(cases: readonly Case[]): Decision {
  const denials = cases.map(([when, allows]): Case => [when, !allows]);
  return { allows: firstOf(cases, false), denies: firstOf(denials, false) };
}

/** The last leaf that matches decides. `file` holds the leaves that come through no alias. */
export function matchLeaves<Item extends Member | Command>(
  policy: Policy,
  file: SudoersFile,
  leaves: readonly Leaf<Item>[],
  test: ItemTest<Item>,
): ListMatch {
  const cases: Case[] = [];
  let last: Leaf | undefined;
  for (let index = leaves.length - 1; index >= 0; index--) {
    const leaf = leaves[index] as Leaf<Item>;
    const place = placeOfLeaf(file, leaf);
    const fits = isUnseenAlias(policy, leaf.item) ? unseenAlias(leaf.item, place) : test(leaf.item, place);
    const matches = and(fits, isLeafWritten(leaf));
    if (matches === false) continue;
    last ??= leaf;
    cases.push([matches, !leaf.negated]);
    if (matches === true) break;
  }
  return last ? { ...decisionOf(cases), leaf: last } : SILENT;
}

export function placeOfLeaf(file: SudoersFile, { item, via }: Leaf): Place {
  return placeIn(via?.alias.file ?? file, item);
}

/** An item with its aliases expanded. Every use of an alias shares one expansion. */
export function leavesOf<Item extends Member | Command>(
  policy: Policy,
  kind: AliasKind,
  item: Item,
): readonly Leaf<Item>[] {
  if (!isDefinedAlias(policy, kind, item)) return [{ item, negated: item.negated, via: undefined }];
  const key = `${kind} ${item.negated} ${item.name}`;
  return remembered(expansions(policy), key, () => {
    const leaves = expand(policy, kind, [item]);
    return tooNewAliases(policy).size > 0 ? leaves.map((leaf) => doubted(policy, leaf)) : leaves;
  }) as Leaf<Item>[];
}

/** A leaf that comes through a definition which the target version rejects stands for that unknown alias. */
function doubted(policy: Policy, leaf: Leaf): Leaf {
  let step: AliasStep | undefined = leaf.via;
  while (step && !tooNewAliases(policy).has(step.alias.definition)) step = step.via;
  if (!step) return leaf;
  const { item } = leaf;
  const alias = { kind: 'alias', name: step.alias.name } as const;
  return {
    ...leaf,
    item: 'args' in item ? { ...item, ...alias, args: undefined, digests: [] } : { ...item, ...alias },
  };
}

/** Whether a leaf is an alias that a file which we lack, or a line with an error, may define. */
export function isUnseenAlias(policy: Policy, leaf: Member | Command): boolean {
  return leaf.kind === 'alias' && (hasUnseenSudoers(policy) || brokenAliases(policy).has(leaf.name));
}

function isDefinedAlias(policy: Policy, kind: AliasKind, item: Member | Command): boolean {
  return item.kind === 'alias' && aliasesOf(policy).byKind[kind].has(item.name);
}

function unseenAlias({ name }: Member | Command, place: Place): Truth {
  const reason = `alias ${quote(name)} may be defined in a file that is not here, or by a line with an error`;
  return { key: `alias ${place.path} ${place.start}`, reason, place };
}

/** sudo keeps as much of a definition as it had read when it met the error. */
const brokenAliases = derived(
  (policy: Policy) =>
    new Set(
      [
        ...entriesOfKind(policy, 'broken').flatMap(({ entry }) => entry.defines),
        ...tooNewAliases(policy),
      ].map(({ name }) => name.text),
    ),
);

const tooNewAliases = derived(
  (policy: Policy) =>
    new Set(
      entriesOfKind(policy, 'alias').flatMap(({ file, entry }) =>
        isTooNew(policy, file, entry) ? entry.definitions : [],
      ),
    ),
);

const expansions = derived<Policy, Map<string, readonly Leaf[]>>(() => new Map());
