// SUDO_QUESTIONS=6000 SUDO_SEED=1 npx vitest run test/oracles/sudo.test.ts
import { expect, it } from 'vitest';
import { can } from '../../server/src/access/answers/decide';
import { policyOf } from '../support/policy';
import { describeUnless } from '../support/tools';
import { aliasLines, bodyLines, Dice, groupFile, HOSTS, PASSWD, PROGRAMS, question } from './sudo-cases';
import { askSudo, installedSudoVersion, lackingForSudo, QUIET } from './sudo-run';

const QUESTIONS = Number(process.env.SUDO_QUESTIONS ?? 300);
const SEED = Number(process.env.SUDO_SEED ?? 1);
const PER_POLICY = 20;

function generated(dice) {
  const body = bodyLines(dice);
  const [first, second] = [body.splice(0, dice.below(3)), body.splice(0, dice.below(3))];
  body.splice(dice.below(body.length + 1), 0, '@includedir /etc/sudoers.d');
  const text = (lines) => lines.map((line) => `${line}\n`).join('');
  return {
    passwd: PASSWD,
    group: groupFile(dice),
    sudoers: text([QUIET, 'root ALL = (ALL : ALL) ALL', ...aliasLines(dice), ...body]),
    'sudoers.d/10-first': text(first),
    'sudoers.d/2-second': text(second),
    'sudoers.d/skipped.conf': 'ALL ALL = (ALL : ALL) NOPASSWD: ALL\n',
  };
}

function compare(files, questions) {
  const policy = policyOf(files, { sudoVersion: installedSudoVersion(), platform: 'linux' });
  return askSudo(files, questions).map((theirs, index) => {
    const { user, words, ...circumstances } = questions[index];
    return {
      asked: questions[index],
      theirs,
      ours: can(policy, user, { kind: 'command', words }, circumstances),
    };
  });
}

describeUnless(lackingForSudo(), 'decisions against real sudo', () => {
  it.each(['preserve_groups', 'always_query_group_plugin'])(
    'agree under %s',
    { timeout: 300_000 },
    (setting) => {
      const files = {
        passwd: PASSWD,
        group: 'root:x:0:\nwww:x:33:\nops:x:2001:ann\ndev:x:2002:www\n',
        sudoers: `${QUIET}\nDefaults ${setting}\n%ops ALL = (www) ALL\n`,
      };
      const questions = ['ann', 'bob'].flatMap((user) =>
        ['ops', 'dev', 'www'].map((asGroup) => ({
          user,
          host: HOSTS[0],
          as: 'www',
          asGroup,
          words: [PROGRAMS[0]],
        })),
      );
      const answers = compare(files, questions);
      expect(answers.map(({ ours }) => ours.verdict)).toEqual(answers.map(({ theirs }) => theirs.verdict));
    },
  );

  it('agree that an alias which ends in a comma is undefined', { timeout: 300_000 }, () => {
    const [first, second] = PROGRAMS;
    const lines = [
      `Cmnd_Alias ONE = ${first}, ${second},`,
      'User_Alias CAT = ann,',
      'ann ALL = ONE',
      'bob ALL = ALL, !ONE',
      `CAT ALL = ${first}`,
    ];
    const files = { passwd: PASSWD, group: 'root:x:0:\n', sudoers: `${[QUIET, ...lines].join('\n')}\n` };
    const answers = compare(
      files,
      ['ann', 'bob', 'cat'].map((user) => ({ user, host: HOSTS[0], words: [first] })),
    );
    for (const side of ['theirs', 'ours'])
      expect(answers.map((answer) => answer[side].verdict)).toEqual(['denied', 'allowed', 'allowed']);
  });

  it(`agree on ${QUESTIONS} generated questions`, { timeout: 300_000 + QUESTIONS * 500 }, () => {
    const counts = {
      allowed: 0,
      denied: 0,
      unknown: 0,
      withPassword: 0,
      without: 0,
      passwordUnknown: 0,
      listed: 0,
    };
    const disagreements = [];
    for (let index = 0; index * PER_POLICY < QUESTIONS; index++) {
      const seed = SEED * 1_000_000 + index;
      const dice = new Dice(seed);
      const files = generated(dice);
      const mayList = !/!root_sudo|\(:?\)|runas_default/.test(Object.values(files).join());
      // `sudo -l -U` takes root for the caller, so it errs where a runas list speaks of oneself.
      const questions = Array.from({ length: PER_POLICY }, () => question(dice)).map((asked) => ({
        ...asked,
        list: mayList && !asked.asGroup && asked.words[0] !== 'sudoedit',
      }));
      for (const { asked, theirs, ours } of compare(files, questions)) {
        const { verdict, password } = ours;
        counts[verdict]++;
        if (verdict === 'unknown') continue;
        if (verdict === 'allowed')
          counts[{ true: 'withPassword', false: 'without', unknown: 'passwordUnknown' }[password]]++;
        if (asked.list) counts.listed++;
        const agrees =
          verdict === theirs.verdict &&
          [theirs.password, 'unknown'].includes(password) &&
          (!asked.list || verdict === theirs.listed);
        if (!agrees)
          disagreements.push({
            seed,
            asked,
            theirs,
            ours: { verdict, password, chain: ours.chain.map(({ text }) => text) },
            files,
          });
      }
    }
    if (process.env.SUDO_QUESTIONS) console.log({ ...counts, disagreements: disagreements.length });
    expect(disagreements.slice(0, 1)).toEqual([]);
    expect(Math.min(counts.allowed, counts.denied)).toBeGreaterThan(QUESTIONS / 4);
    expect(counts.unknown).toBeLessThan(QUESTIONS / 20);
  });
});
