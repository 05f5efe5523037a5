import { SUDO_SETTINGS } from '../../../server/src/facts/sudo-defaults';
import { groupBy } from '../../../server/src/util/collections';
import { randomOf, sudoersFiles, sudoersText } from '../../support/sudoers-generator';
import { regexLine, scrambledLine, valueLine, withMistake } from '../../support/sudoers-mistakes';

const SETTINGS_BY_TYPE = [...groupBy(SUDO_SETTINGS.values(), ({ type }) => type).values()].map((settings) =>
  settings.map(({ name }) => name).filter((name) => name !== 'sudoers_locale'),
);

function spoilt(random, count) {
  let text = sudoersText(random);
  for (let left = count; left > 0; left--) text = withMistake(random, text);
  return { sudoers: text };
}

function withIncludes(random) {
  const files = sudoersFiles(random);
  const name = random.pick(Object.keys(files));
  // The blank line keeps a last backslash from joining the next file's text, which we refuse and visudo may not.
  return random.chance(0.4) ? { ...files, [name]: `${withMistake(random, files[name])}\n\n` } : files;
}

/** Each kind of generated policy: its share of the run, and how to make one. */
export const KINDS = {
  valid: [0.15, (random) => spoilt(random, 0)],
  'one mistake': [0.35, (random) => spoilt(random, 1)],
  'several mistakes': [0.1, (random) => spoilt(random, 2 + random.below(4))],
  scrambled: [0.15, (random) => ({ sudoers: scrambledLine(random) })],
  'regular expressions': [0.07, (random) => ({ sudoers: regexLine(random) })],
  values: [0.1, (random) => ({ sudoers: valueLine(random, random.pick(SETTINGS_BY_TYPE)) })],
  includes: [0.08, withIncludes],
};

export function policyFor(kind, seed) {
  return KINDS[kind][1](randomOf(seed * 8 + Object.keys(KINDS).indexOf(kind)));
}
