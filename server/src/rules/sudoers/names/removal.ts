// Taking the last name out of a list does not leave a line for nobody: "Defaults" is then for everybody, a rule's
// hosts are read as its users, and a command with no runas list runs as root.
import { deleteLinesIn, type Fix } from '../../../edits/change';
import { forEachList, labelOf } from '../../../policy/sudoers/lists';
import type { Command, Member } from '../../../syntax/sudoers/tree';
import { quote } from '../../../util/wording';
import { removingItem, rewrite } from '../fixes';
import type { Written } from '../written';

/** How to be rid of a name that matches nobody, as a command. */
export function removalAdvice(written: Written<Member>): string {
  if (written.item.negated) return 'correct the name of whoever is to be kept out';
  if (hasCompany(written)) return 'remove the name';
  if (governsLine(written)) return 'remove the whole line';
  return written.entry.kind === 'alias'
    ? 'remove the alias and the rules for it'
    : 'remove the commands that run as it';
}

export function removalFixes(written: Written<Member>): Fix[] {
  const { file, entry, item } = written;
  const name = quote(labelOf(item));
  const effect = '(it then no longer applies to any such account)';
  if (item.negated) return [];
  if (hasCompany(written))
    return rewrite(
      `Remove ${name} from this line ${effect}`,
      file,
      entry,
      removingItem(listWith(written), item),
    );
  const title = `Remove this line for ${name} ${effect}`;
  return governsLine(written) ? [{ title, safe: false, changes: [deleteLinesIn(file, entry)] }] : [];
}

function hasCompany(written: Written<Member>): boolean {
  return listWith(written).some(({ start, negated }) => start !== written.item.start && !negated);
}

function governsLine({ entry, role }: Written<Member>): boolean {
  return entry.kind === 'defaults' || (entry.kind === 'rule' && role === 'users');
}

function listWith({ entry, item }: Written<Member>): readonly (Member | Command)[] {
  let list: readonly (Member | Command)[] = [];
  forEachList(entry, (items) => {
    if (items.includes(item)) list = items;
  });
  return list;
}
