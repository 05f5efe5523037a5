import type { Place, Policy, SudoersFile } from '../../policy/policy';
import type { ItemOf } from '../../policy/sudoers/aliases';
import { isUnseenAlias, leavesOf, placeOfLeaf, type Leaf } from '../../policy/sudoers/leaves';
import type { AliasKind, Command, Item, Member } from '../../syntax/sudoers/tree';
import { remembered } from '../../util/collections';
import { quote } from '../../util/wording';
import { isLeafWritten } from './branches';
import { and, firstOf, NOWHERE, type Case, type Truth } from './truth';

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

type ItemTest<Of> = (item: Of, place: Place) => Truth;

/** Matches one thing against many lists, as they are written. Each alias is looked through once. */
export class ListMatcher<Kind extends AliasKind> {
  private readonly known = new Map<object, ListMatch>();

  constructor(
    private readonly policy: Policy,
    private readonly kind: Kind,
    private readonly test: ItemTest<ItemOf<Kind>>,
  ) {}

  list(file: SudoersFile, items: readonly (Member | Command)[]): ListMatch {
    if (items.length === 1) return this.item(file, items[0] as Member | Command);
    return remembered(this.known, items, () => {
      const matches = items.map((item) => this.item(file, item)).filter((match) => match !== SILENT);
      if (matches.length < 2) return matches[0] ?? SILENT;
      return { ...lastOf(matches), leaf: matches.at(-1)?.leaf };
    });
  }

  item(file: SudoersFile, item: Member | Command): ListMatch {
    const leaves = leavesOf(this.policy, this.kind, [item]);
    const match = (): ListMatch =>
      matchLeaves(this.policy, leaves, (leaf) => placeOfLeaf(leaf, file, item), this.test);
    return leaves[0]?.via ? remembered(this.known, leaves, match) : match();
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

/** The last leaf that matches decides. */
export function matchLeaves<Of extends Item>(
  policy: Policy,
  leaves: readonly Leaf<Of>[],
  placeOf: (leaf: Leaf) => Place,
  test: ItemTest<Of>,
): ListMatch {
  const cases: Case[] = [];
  let last: Leaf | undefined;
  for (let index = leaves.length - 1; index >= 0; index--) {
    const leaf = leaves[index] as Leaf<Of>;
    const { item } = leaf;
    let fits = isUnseenAlias(policy, item) ? unseenAlias(item, placeOf(leaf)) : test(item, NOWHERE);
    // Only a doubt has a place, and to find one parses the line.
    if (typeof fits !== 'boolean' && !isUnseenAlias(policy, item)) fits = test(item, placeOf(leaf));
    const matches = and(fits, isLeafWritten(leaf));
    if (matches === true && !last) return { allows: !leaf.negated, denies: leaf.negated, leaf };
    if (matches === false) continue;
    last ??= leaf;
    cases.push([matches, !leaf.negated]);
    if (matches === true) break;
  }
  return last ? { ...decisionOf(cases), leaf: last } : SILENT;
}

function unseenAlias({ name }: Item, place: Place): Truth {
  const reason = `alias ${quote(name)} may be defined in a file that is not here, or by a line with an error`;
  return { key: `alias ${place.path} ${place.start}`, reason, place };
}
