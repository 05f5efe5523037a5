// Following our advice never widens access by accident. A policy gets one mistake, and every fix is tried. Whoever
// a line then takes in, and neither the sound policy nor the spoilt one did, must be in the title and in the help.
import { expect, it } from 'vitest';
import { forEachList, labelOf } from '../../server/src/policy/sudoers/lists';
import { checkPolicy } from '../../server/src/rules/check';
import { parseSudoers } from '../../server/src/syntax/sudoers/parse';
import { inOneLine } from '../../server/src/util/wording';
import { changed, policyOf } from '../support/policy';
import { randomOf } from '../support/sudoers-generator';
import { withMistake } from '../support/sudoers-mistakes';
import { GROUP, PASSWD } from '../support/sudoers-rules';

const RUNS = 1000 * Number(process.env.FUZZ_SCALE ?? 1);

const USERS = [
  'mira',
  'tomas',
  '%crew',
  'STAFF',
  'mira, tomas',
  '%ops, !mira',
  'gone',
  'gone, mira',
  '%lost',
];
const HOSTS = ['ALL', 'ALL', 'web1', 'web1, web2', 'ALL, !web1', '10.0.0.0/8'];
const RUNAS = ['', '(root) ', '(tomas) ', '(gone) ', '(tomas : crew) ', '(ALL) ', '(tomas : ALL) '];
const COMMANDS = ['ALL', '/usr/bin/id', 'NOPASSWD: /usr/bin/id', 'NOPASSWD: ALL', 'DISK, /usr/bin/id -u'];
const PRELUDE = 'User_Alias STAFF = mira\nCmnd_Alias DISK = /usr/bin/df\n';

function lineOf({ chance, pick }) {
  if (chance(0.75))
    return `${pick(USERS)} ${pick(HOSTS)}${pick(['=', ' = '])}${pick(RUNAS)}${pick(COMMANDS)}`;
  return `Defaults${pick([`:${pick(USERS)}`, '@web1', '>tomas', '!DISK'])} ${pick(['!authenticate', 'setenv'])}`;
}

/** As a template does with a variable that is not set. */
function withEmptyName({ pick }, line) {
  const { 0: name, index } = pick([...line.matchAll(/[\w./]+/g)]);
  return line.slice(0, index) + line.slice(index + name.length);
}

const NOUNS = { users: 'user', hosts: 'host', 'runas-users': 'target' };

/** Whom a text's lines are for, as `'user mira'` or `'host ALL'`. */
function reachOf(text) {
  const reach = new Set();
  for (const entry of parseSudoers(text).entries) {
    if (entry.kind === 'defaults' && !entry.bindingKind) reach.add('user ALL');
    if (entry.kind === 'rule' && entry.clauses.some(({ runas }) => !runas)) reach.add('target root');
    if (entry.kind === 'rule' || entry.kind === 'defaults')
      forEachList(entry, (items, role) => {
        for (const item of items)
          if (NOUNS[role] && !item.negated) reach.add(`${NOUNS[role]} ${labelOf(item)}`);
      });
  }
  return reach;
}

const EVERYBODY = {
  'user ALL': /every (other )?user|everybody/,
  'host ALL': /every (other )?host/,
  'target ALL': /any user|every (other )?(target )?user/,
};

/** Other names are made of the mistake's own letters, and are nobody's. */
const SOMEBODY = /^(user|target) (root|mira|tomas|%crew|%ops|%users|STAFF)$/;

it('widens whom a line is for only where the fix and the finding say so', () => {
  const untold = [];
  let [tried, widening] = [0, 0];
  for (let seed = 0; seed < RUNS; seed++) {
    const random = randomOf(seed);
    const line = lineOf(random);
    const spoilt = (random.chance(0.3) ? withEmptyName : withMistake)(random, line);
    const files = { sudoers: `${PRELUDE}${spoilt}\n`, passwd: PASSWD, group: GROUP };
    const before = new Set([...reachOf(line), ...reachOf(spoilt)]);
    // Where the mistake took the runas list away, no fix can know of it.
    if (!/=\s*\(/.test(spoilt)) before.add('target root');
    for (const finding of checkPolicy(policyOf(files), { onFault: (_, error) => expect.fail(error.stack) })) {
      for (const { title, changes } of finding.fixes?.() ?? []) {
        tried++;
        for (const gain of reachOf(changed(files, changes).sudoers)) {
          const name = gain.slice(gain.indexOf(' ') + 1);
          if (before.has(gain) || !(gain in EVERYBODY || SOMEBODY.test(gain))) continue;
          widening++;
          const tells = (text) => EVERYBODY[gain]?.test(text) ?? text.includes(name);
          if (!tells(title) || !tells(inOneLine(finding)))
            untold.push(`${line} -> ${spoilt}: ${gain} by "${title}" (${finding.help})`);
        }
      }
      // Advice with no fix behind it.
      if (/\b(write|add|or) ALL\b/.test(finding.help) && !/every/.test(finding.help))
        untold.push(finding.help);
    }
  }
  if (process.env.FUZZ_SCALE) console.log({ tried, widening });
  expect(untold).toEqual([]);
  expect(tried).toBeGreaterThan(RUNS);
  expect(widening).toBeGreaterThan(0);
});
