// FORMAT_FILES sets how many files are generated.
import { expect, it } from 'vitest';
import { formatted } from '../support/format';
import { randomOf, sudoersText } from '../support/sudoers-generator';
import { withMistake } from '../support/sudoers-mistakes';
import { describeWith } from '../support/tools';
import { askSudo, visudoVersion } from './visudo/run';

const COUNT = Number(process.env.FORMAT_FILES ?? 200);

describeWith(['visudo', 'cvtsudoers'], 'formatting against cvtsudoers', () => {
  it('never changes the meaning, or anything but blanks, and is done in one pass', { timeout: 0 }, () => {
    const options = { sudoVersion: visudoVersion() };
    const pairs = Array.from({ length: COUNT }, (_, seed) => {
      const random = randomOf(seed);
      const text = sudoersText(random);
      const before = seed % 4 ? text : withMistake(random, text);
      return [before, formatted(before, options)];
    }).filter(([before, after]) => before !== after);
    const answers = askSudo(pairs.flat().map((sudoers) => ({ sudoers })));
    const meaning = ({ rejected, json, errors }) => ({
      rejected,
      json,
      lines: errors.match(/^\.\/sudoers:\d+/gm),
    });

    pairs.forEach(([before, after], index) => {
      expect(meaning(answers[2 * index + 1]), before).toEqual(meaning(answers[2 * index]));
      expect(formatted(after, options), before).toBe(after);
      const marks = (text) => text.replace(/[ \t]/g, '').replace(/\n$/, '');
      expect(marks(after)).toBe(marks(before));
    });
    expect(pairs.length).toBeGreaterThan(COUNT / 2);
  });
});
