import { conversionFix, repairIn } from '../../edits/change';
import { mtreeOf } from '../../policy/mtree/entries';
import type { Misplacement } from '../../policy/mtree/hierarchy';
import { placeIn, type MtreeFile, type Policy } from '../../policy/policy';
import { REJECTED } from '../../syntax/mtree/parse';
import { BYTE_ORDER_MARK } from '../../util/text';
import { quote } from '../../util/wording';
import type { Report, Rule } from '../rule';

export const mtreeSyntax: Rule = { id: 'mtree-syntax', severity: 'error', check };

function* check(policy: Policy): Iterable<Report> {
  for (const file of policy.mtree.filter(isChecked)) {
    const hasMark = file.text.startsWith(BYTE_ORDER_MARK);
    if (hasMark) {
      const message = `this file starts with a byte-order mark, which mtree takes for a name: save it without one`;
      yield { place: placeIn(file, { start: 0, end: 1 }), message, fixes: () => [conversionFix(file)] };
    }
    for (const { code, message, repairs = [], ...span } of file.tree.problems) {
      const fixes = repairs.map((repair) => repairIn(file, repair, 'the specification then takes effect'));
      yield {
        place: placeIn(file, span),
        message,
        fixes: () => (code === 'carriage-return' ? [conversionFix(file)] : fixes),
      };
    }
  }
  for (const { file, line, ...misplacement } of mtreeOf(policy).misplaced)
    if (isChecked(file))
      yield { place: placeIn(file, line.name), message: describe(misplacement, line.name.text) };
}

/** "#mtree" marks libarchive's dialect, which has other keywords and needs no parents. */
function isChecked({ text, encoding }: MtreeFile): boolean {
  return encoding === 'utf-8' && !text.startsWith('#mtree');
}

function describe(misplacement: Misplacement, name: string): string {
  switch (misplacement.kind) {
    case 'no-root':
      return `the first entry is not the directory ".": ${REJECTED}, so start with ". type=dir"`;
    case 'above-root':
      return `".." has no directory to leave: ${REJECTED}, so remove it`;
    case 'trailing-slash':
      return `${quote(name)} ends in "/": ${REJECTED}, so remove the slash`;
    case 'other-type':
      return `${quote(name)} has ${misplacement.earlier ? `type ${misplacement.earlier}` : 'no type'} in an earlier entry: ${REJECTED}, so give both the same type`;
    case 'no-parent':
      return misplacement.parent === '.'
        ? `${quote(name)} does not start with "./": ${REJECTED}, so write ${quote(`./${name}`)}`
        : `${quote(misplacement.parent)} is not declared as a directory above: ${REJECTED}, so add it with type=dir`;
  }
}
