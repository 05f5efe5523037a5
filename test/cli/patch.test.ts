import { applyPatch } from 'diff';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { unifiedDiff } from '../../server/src/cli/patch';

const lines = (count, make) => Array.from({ length: count }, (_, index) => make(index)).join('');
const changedLines = (patch) => patch.match(/^[-+](?![-+])/gm).length;

it('a long diff turns the one text into the other', () => {
  const text = fc
    .array(fc.constantFrom('a\n', 'b\n', '\n', 'c'), { maxLength: 40 })
    .map((parts) => parts.join(''));
  const property = fc.property(text, text, text, (shared, oldEnd, newEnd) => {
    const before = shared + lines(300, (index) => `old ${index}\n`) + shared + oldEnd;
    const after = shared + lines(300, (index) => `new ${index}\n`) + shared + newEnd;
    expect(applyPatch(before, unifiedDiff('a', 'b', before, after))).toBe(after);
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

it.each([
  ['changed', (index) => `old ${index}\n`, (index) => `new ${index}\n`, 2],
  ['repeats removed', (index) => `same ${index}\nsame ${index}\n`, (index) => `same ${index}\n`, 1],
  ['blanks added', (index) => `same ${index}\n`, (index) => `same ${index}\n\n`, 1],
])('30,000 lines %s show as no more than they are', (_, makeOld, makeNew, each) => {
  const [before, after] = [makeOld, makeNew].map((make) => lines(30_000, (index) => `${make(index)}#\n`));
  const patch = unifiedDiff('a', 'b', before, after);
  expect(changedLines(patch)).toBe(30_000 * each);
  expect(applyPatch(before, patch)).toBe(after);
});

it('a new file is all additions', () => {
  const patch = unifiedDiff('/dev/null', 'b/group', '', 'a\n'.repeat(600));
  expect(patch).toBe(`--- /dev/null\n+++ b/group\n@@ -0,0 +1,600 @@\n${'+a\n'.repeat(600)}`);
});
