import { conversionFix, repairIn } from '../../edits/change';
import { mtreeOf } from '../../policy/mtree/entries';
import type { Misplacement } from '../../policy/mtree/hierarchy';
import { placeIn, type MtreeFile, type Policy } from '../../policy/policy';
import { rejected } from '../../syntax/mtree/parse';
import { BYTE_ORDER_MARK } from '../../util/text';
import { quote, type Wording } from '../../util/wording';
import type { Report, Rule } from '../rule';

export const mtreeSyntax: Rule = { id: 'mtree-syntax', severity: 'error', check };

function* check(policy: Policy): Iterable<Report> {
  for (const file of policy.mtree.filter(isChecked)) {
    const hasMark = file.text.startsWith(BYTE_ORDER_MARK);
    if (hasMark) {
      const message = 'this file starts with a byte-order mark';
      const help = 'mtree takes it for a name: save the file without one';
      yield { place: placeIn(file, { start: 0, end: 1 }), message, help, fixes: () => [conversionFix(file)] };
    }
    for (const { code, message, help, repairs = [], ...span } of file.tree.problems) {
      const fixes = repairs.map((repair) => repairIn(file, repair, 'the specification then takes effect'));
      yield {
        place: placeIn(file, span),
        message,
        help,
        fixes: () => (code === 'carriage-return' ? [conversionFix(file)] : fixes),
      };
    }
  }
  for (const { file, line, ...misplacement } of mtreeOf(policy).misplaced)
    if (isChecked(file)) yield { place: placeIn(file, line.name), ...describe(misplacement, line.name.text) };
}

/** "#mtree" marks libarchive's dialect, which has other keywords and needs no parents. */
function isChecked({ text, encoding }: MtreeFile): boolean {
  return encoding === 'utf-8' && !text.startsWith('#mtree');
}

function describe(misplacement: Misplacement, name: string): Wording {
  switch (misplacement.kind) {
    case 'no-root':
      return rejected('the first entry is not the directory "."', 'start with ". type=dir"');
    case 'above-root':
      return rejected('".." has no directory to leave', 'remove it');
    case 'trailing-slash':
      return rejected(`${quote(name)} ends in "/"`, 'remove the slash');
    case 'other-type':
      return rejected(
        `${quote(name)} has ${misplacement.earlier ? `type ${misplacement.earlier}` : 'no type'} in an earlier entry`,
        'give both the same type',
      );
    case 'no-parent':
      return misplacement.parent === '.'
        ? rejected(`${quote(name)} does not start with "./"`, `write ${quote(`./${name}`)}`)
        : rejected(
            `${quote(misplacement.parent)} is not declared as a directory above`,
            'add it with type=dir',
          );
  }
}
