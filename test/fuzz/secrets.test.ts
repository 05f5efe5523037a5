// Password hashes stay hidden, and users' text stays text.
import { expect, it } from 'vitest';
import { FILE_KINDS } from '../../server/src/workspace/file-kinds';
import { ROOT, workspaceOf } from '../support/policy';
import { answersOf, policiesOf } from './answers';
import { mutated, somePolicy, someTarget } from './inputs';
import { demand, fuzz, TIMEOUT } from './runs';

const ALPHABET = [...'./0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz'];

/** A hash as crypt writes it, and the part that must not be seen. */
function someHash({ pick }) {
  const letters = (count) => Array.from({ length: count }, () => pick(ALPHABET)).join('');
  const [lead, secret] = pick([
    () => ['', letters(12) + pick([...'.26AEIMQUYcgkosw'])],
    () => ['', letters(12) + pick([...'.26AEIMQUYcgkosw'])],
    () => ['_J9..', letters(15)],
    () => [`$1$${letters(8)}$`, letters(22)],
    () => ['$2b$10$', letters(53)],
    () => [`$6$rounds=5000$${letters(16)}$`, letters(86)],
    () => [`$y$j9T$${letters(22)}$`, letters(43)],
    () => [`$sha1$19703$${letters(8)}$`, letters(28)],
    () => [`$argon2id$v=19$m=4096,t=3,p=1$${letters(16)}$`, letters(43)],
  ])();
  return { hash: pick(['', '', '', '!', '*LOCKED*']) + lead + secret, secret };
}

const LINES = {
  group: (name, hash, id) => `${name}:${hash}:${id}:root,ann\n`,
  passwd: (name, hash, id) => `${name}:${hash}:${id}:20:A user:/home/${name}:/bin/sh\n`,
  'master.passwd': (name, hash, id) => `${name}:${hash}:${id}:20::0:0:A user:/home/${name}:/bin/sh\n`,
  shadow: (name, hash) => `${name}:${hash}:19000:0:99999:7:::\n`,
  gshadow: (name, hash) => `${name}:${hash}::ann\n`,
};

/** Slips that leave each hash whole, but may move it to any field. */
function withSlips(random, text, hashes) {
  let result = text;
  for (let slips = random.below(3); slips > 0; slips--) {
    const { index } = random.pick([...result.matchAll(/[:\n]|$/g)]);
    const next = random.chance(0.5)
      ? mutated(random, result)
      : result.slice(0, index) +
        random.pick(['', '', ' ', ';', ',', '::', '\n', ':\n', '\r']) +
        result.slice(index + 1);
    const isWhole = ({ hash, secret }) =>
      next.split(hash).length === next.split(secret).length && next.includes(hash);
    if (hashes.every(isWhole)) result = next;
  }
  return result;
}

function* shownIn(answers) {
  for (const { source, lines = [], markdown = [] } of answers)
    for (const text of [...lines, ...markdown]) if (text) yield [source, text];
}

it(
  'shows no password hash',
  async () => {
    const { texts } = await fuzz(150, (random, tally) => {
      const hashes = [someHash(random), someHash(random)];
      const form = random.pick(Object.keys(LINES));
      const kind = FILE_KINDS.includes(form) && random.chance(0.8) ? form : random.pick(FILE_KINDS);
      const lines = hashes.map(({ hash }, at) => LINES[form](['root', 'ann'][at], hash, at * 20));
      // Out of its field, a traditional hash that reads like a few words cannot be told from a name.
      const isPlain = hashes.every(
        ({ hash }) => hash.includes('$') || hash.match(/[A-Z]+|[a-z]+|\d+/g).length > 9,
      );
      const text = isPlain ? withSlips(random, lines.join(''), hashes) : lines.join('');
      const name = kind === form ? kind : 'given';
      const files = { sudoers: '%root, %ann, ann, ALL ALL = ALL\n', group: 'staff:*:20:ann\n', [name]: text };
      const policy = workspaceOf(files, someTarget(random)).policyFor(`${ROOT}/${name}`, kind);
      for (const [source, shown] of shownIn(answersOf(random, policy))) {
        const leaks = ({ secret }) =>
          [...secret.slice(7)].some((_, at) => shown.includes(secret.slice(at, at + 8)));
        demand(!hashes.some(leaks), `${source} shows a hash of ${kind === form ? 'its' : 'another'} kind`, {
          kind,
          shown,
          text,
        });
        tally('texts');
      }
    });
    expect(texts).toBeGreaterThan(0);
  },
  TIMEOUT,
);

const HOSTILE = [
  '<img>',
  '![x](y)',
  '`<img>`',
  '``<img>',
  '\u001b[2J',
  '\u009b2J',
  '\u202e',
  '::error',
  '__proto__',
  'constructor',
];

/** Markdown without its escaped characters, code blocks and code spans: what a renderer would act on. */
function markupOf(markdown) {
  return markdown.replace(/\\[^]|(?<!`)(`+)(?!`)[^]*?(?<!`)\1(?!`)/g, '');
}

it(
  'lets no name act as markup or as a command',
  async () => {
    const { texts } = await fuzz(40, (random, tally) => {
      const clean = somePolicy(random);
      const word = random.pick(Object.values(clean).join(' ').match(/\w+/g));
      const hostile = random.pick(['', word, word]) + random.pick(HOSTILE);
      const rewrite = (text) => text.replace(new RegExp(`\\b${word}\\b`, 'g'), hostile);
      const files = Object.fromEntries(
        Object.entries(clean).map(([name, text]) => [
          name.replace(/(?<=\.d\/|mtree\/)/, hostile),
          rewrite(text),
        ]),
      );
      // A folder's name is in every path.
      const nested = Object.fromEntries(
        Object.entries(files).map(([name, text]) => [`${hostile}/${name}`, text]),
      );
      for (const policy of policiesOf(nested, someTarget(random))) {
        for (const { source, lines = [], markdown = [] } of answersOf(random, policy, policiesOf(clean)[0])) {
          for (const line of lines.filter(Boolean)) {
            demand(!/[\p{Cc}\p{Cf}]/u.test(line), `${source} shows a control character`, line);
            tally('texts');
          }
          for (const text of markdown.filter(Boolean)) {
            demand(!/[^\P{Cc}\n\t]|\p{Cf}/u.test(text), `${source} shows a control character`, text);
            demand(!/<img>|\[x\]\(y\)/.test(markupOf(text)), `${source} lets markup through`, text);
          }
        }
      }
    });
    expect(texts).toBeGreaterThan(0);
  },
  TIMEOUT,
);
