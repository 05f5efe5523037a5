// sudo recovers from some errors at a ":" of the line, and then keeps what stood before it.
import { TAG_HELP } from '../../facts/sudo-help-syntax';
import { parseSudoers } from '../../syntax/sudoers/parse';
import type { BrokenEntry, UserSpec } from '../../syntax/sudoers/tree';
import { derived } from '../../util/derived';
import { textOf } from '../../util/text';
import type { SudoersFile } from '../policy';

/** How many colons of a line are tried. */
const TRIES = 16;

/** For the broken lines of a file, by their start: the rule that the part before a ":" makes. */
export const halfReadRulesOf = derived(({ text, tree }: SudoersFile): ReadonlyMap<number, UserSpec> => {
  // Parsing the parts where they stand keeps their offsets.
  let parts = '';
  for (const entry of tree.entries) {
    const part = entry.kind === 'broken' ? soundPartOf(text, entry) : undefined;
    if (part !== undefined) parts += `${' '.repeat(entry.start - parts.length)}${part}\n`;
  }
  const rules = parseSudoers(parts).entries.filter((entry) => entry.kind === 'rule');
  return new Map(rules.map((rule) => [rule.start, rule]));
});

function soundPartOf(text: string, entry: BrokenEntry): string | undefined {
  const line = textOf(text, entry);
  let colon = line.lastIndexOf(':');
  for (let tries = 0; colon > 0 && tries < TRIES; tries++, colon = line.lastIndexOf(':', colon - 1)) {
    const part = line.slice(0, colon);
    const [rule, ...more] = parseSudoers(`${part}\n`).entries;
    const last = rule?.kind === 'rule' ? rule.privileges.at(-1)?.specs.at(-1)?.command : undefined;
    // Without its colon, a tag reads as an alias.
    if (
      last &&
      more.length === 0 &&
      !(last.kind === 'alias' && Object.hasOwn(TAG_HELP, last.name.replace(/^NO/, '')))
    )
      return part;
  }
  return undefined;
}
