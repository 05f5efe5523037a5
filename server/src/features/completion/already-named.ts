// The commands and hosts that a policy names somewhere, which are the likeliest to be wanted again.
import type { Policy } from '../../policy/policy';
import { forEachItem } from '../../policy/sudoers/lists';
import type { Item } from '../../syntax/sudoers/tree';
import { hasInOrder } from '../../util/spelling';
import type { Completion } from './completion';

/** The tags come after these, and must still be in the list. */
const MOST = 100;

export function alreadyNamed(policy: Policy, role: 'commands' | 'hosts', typed: string): Completion[] {
  const letters = typed.toLowerCase();
  const found = new Set<string>();
  for (const { tree } of policy.sudoers) {
    for (const entry of tree.entries) {
      if (found.size >= MOST) break;
      forEachItem(entry, (item, own) => {
        // The word that is being typed is an item too.
        if (own !== role || item.name === typed || !hasInOrder(item.name.toLowerCase(), letters)) return;
        const text = spellingOf(item);
        if (text !== undefined) found.add(text);
      });
    }
  }
  return [...found].map((label) => ({
    label,
    kind: role === 'hosts' ? 'value' : 'command',
    detail: 'in this policy',
  }));
}

/** Undefined where the item's value does not tell how it was written. */
function spellingOf(item: Item): string | undefined {
  const { kind, name } = item;
  if (!('args' in item))
    return (kind === 'name' && /^[a-z\d][\w.*-]*$/.test(name)) || kind === 'address' ? name : undefined;
  const args = item.args?.text;
  const isPlain =
    (kind === 'path' || kind === 'directory' || (kind === 'sudoedit' && args)) && item.digests.length === 0;
  if (!isPlain || /\\|^\^/.test(args ?? '') || name.includes('\\')) return undefined;
  const path = name.replace(/[,:=# \t]/g, '\\$&');
  return args === undefined ? path : `${path} ${args.replace(/[,:#]|(?<!\S)=(?!\S)/g, '\\$&')}`;
}
