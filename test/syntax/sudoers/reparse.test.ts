import { expect, it } from 'vitest';
import { parseSudoers } from '../../../server/src/syntax/sudoers/parse';
import { reparseSudoers } from '../../../server/src/syntax/sudoers/reparse';
import { randomOf, sudoersText } from '../../support/sudoers-generator';
import { scrambledLine, withMistake } from '../../support/sudoers-mistakes';

const parsed = (text) => ({ text, tree: parseSudoers(text) });
const inFull = (tree) =>
  JSON.stringify([
    tree,
    tree.entries.map(({ users, privileges, definitions }) => [users, privileges, definitions]),
  ]);
const rules = (count) => Array.from({ length: count }, (_, index) => `u${index} ALL = /bin/ls\n`).join('');

it('keeps the entries before an edit, and moves those after it', () => {
  const earlier = parsed(rules(20));
  const text = earlier.text.replace('u10 ', '# new\nsomeone ');
  const tree = reparseSudoers(text, earlier);
  expect(tree).toEqual(parseSudoers(text));
  expect(tree.entries[5]).toBe(earlier.tree.entries[5]);
  expect(tree.entries[15].clauses).toBe(earlier.tree.entries[15].clauses);
  expect(tree.entries[15].privileges[0].hosts[0].start).toBe(text.indexOf('u15 ') + 4);
});

it('lets go of old texts in time', () => {
  let file = parsed(rules(20));
  const [first] = file.tree.entries;
  for (let edit = 0; edit < 40; edit++)
    file = { text: `${file.text}#\n`, tree: reparseSudoers(`${file.text}#\n`, file) };
  expect(file.tree.entries[0]).not.toBe(first);
});

const PIECES = ['', '\n', '\\', '\\\n', ' \\ \r\n', '\r', '\0', '#', '"', '\uFEFF', '@include a\n'];

it('gives the tree of a fresh parse after any series of edits', () => {
  for (let seed = 0; seed < 80; seed++) {
    const random = randomOf(seed);
    const original = sudoersText(random, { most: 25 });
    let file = parsed(original);
    for (let edit = 0; edit < 8; edit++) {
      const at = random.below(file.text.length + 1);
      const start = random.chance(0.5) ? at : Math.max(0, file.text.indexOf('\n', at) + random.below(2));
      const piece = random.chance(0.8) ? random.pick(PIECES) : scrambledLine(random);
      const spliced = file.text.slice(0, start) + piece + file.text.slice(start + random.pick([0, 0, 1, 40]));
      const text = random.pick([spliced, spliced, withMistake(random, file.text), original]);
      file = { text, tree: reparseSudoers(text, file) };
      expect(inFull(file.tree), JSON.stringify(text)).toBe(inFull(parseSudoers(text)));
    }
  }
});
