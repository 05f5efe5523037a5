import type { AliasKind, Command, Member } from '../../syntax/sudoers/tree';
import { append } from '../../util/collections';
import type { Policy } from '../policy';
import { aliasesOf } from './aliases';

type Item = Member | Command;

/**
 * Makes a test of whether an item is, or through aliases holds, a wanted leaf that no `!` turns around.
 * It reads each alias once, so that asking about every list costs no more than the policy's size.
 */
export function reachTest(
  policy: Policy,
  kind: AliasKind,
  isWanted: (leaf: Item) => boolean,
): (item: Item) => boolean {
  const defined = aliasesOf(policy).byKind[kind];
  const isDefined = (item: Item): boolean => item.kind === 'alias' && defined.has(item.name);

  // "NAME" holds a wanted leaf as it is, and "!NAME" holds one negated.
  const reached = new Set<string>();
  const definitions = [...defined.values(), ...[...aliasesOf(policy).alternatives.values()].flat()];
  for (const { name, definition } of definitions)
    for (const item of definition.items)
      if (!isDefined(item) && isWanted(item)) reached.add(signed(name, item.negated));
  const users = new Map<string, { name: string; negated: boolean }[]>();
  for (const { name, definition } of reached.size > 0 ? definitions : [])
    for (const item of definition.items)
      if (isDefined(item)) append(users, item.name, { name, negated: item.negated });
  for (const inner of reached) {
    const flipped = inner.startsWith('!');
    for (const { name, negated } of users.get(flipped ? inner.slice(1) : inner) ?? [])
      reached.add(signed(name, negated !== flipped));
  }
  return (item) =>
    isDefined(item) ? reached.has(signed(item.name, item.negated)) : !item.negated && isWanted(item);
}

function signed(name: string, negated: boolean): string {
  return negated ? `!${name}` : name;
}
