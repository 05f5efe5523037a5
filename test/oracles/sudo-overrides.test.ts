// Every override that we claim is put to a real sudo. OVERRIDE_CLAIMS sets how many.
import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { overridesOf } from '../../server/src/access/overrides/overrides';
import { overriddenSettingsOf } from '../../server/src/rules/sudoers/overrides/overridden-settings';
import { policyOf } from '../support/policy';
import { scratch } from '../support/scratch';
import { describeUnless } from '../support/tools';
import { lackingForSudo } from './sudo-run';

const CLAIMS = Number(process.env.OVERRIDE_CLAIMS ?? 40);
const TIMEOUT = 240_000 + CLAIMS * 2000;

const ACCOUNTS = {
  passwd: ['root:x:0:0', 'mira:x:1001:100', 'tomas:x:1002:2100', 'ann:x:1003:100', 'db:x:1004:100']
    .map((start) => `${start}::/:/bin/sh\n`)
    .join(''),
  group: 'root:x:0:\nusers:x:100:\ncrew:x:2100:mira\nops:x:2101:mira,ann\nlogs:x:2102:\n',
};
const ALIASES = `User_Alias BOTH = mira, tomas : MOST = ALL, !ann : NOT = !mira
Host_Alias HOSTS = web, mail
Runas_Alias OWNERS = root, db
Cmnd_Alias TOOLS = /usr/bin/id, /usr/bin/du -s
`;
const QUIET =
  'Defaults !fqdn, !syslog, !mailerpath, !use_pty, !authenticate, !pam_acct_mgmt, !pam_session, !pam_setcred\n';

// Each list, with requests that it matches.
const EVERYONE = ['mira', 'tomas', 'ann'];
const USERS = {
  mira: ['mira'],
  'mira, ann': ['mira', 'ann'],
  '#1001': ['mira'],
  '%crew': ['mira', 'tomas'],
  '%#2101': ['mira', 'ann'],
  '%ops': ['mira', 'ann'],
  '%ops, !mira': ['ann'],
  'ALL, !Mira': ['tomas', 'ann'],
  'ALL, !%crew': ['ann'],
  'ALL, NOT': ['tomas', 'ann'],
  '!NOT': ['mira'],
  BOTH: ['mira', 'tomas'],
  MOST: ['mira', 'tomas'],
  ALL: EVERYONE,
};
const HOSTS = {
  ALL: ['web', 'mail', 'www'],
  web: ['web'],
  HOSTS: ['web', 'mail'],
  'ALL, !web': ['mail'],
  'w*': ['www'],
};
const RUNAS = {
  '': ['-u root', '-u root -g root'],
  '(root)': ['-u root', '-u root -g root'],
  '(db)': ['-u db', '-u db -g users'],
  '(OWNERS)': ['-u root', '-u db'],
  '(%users)': ['-u db'],
  '(ALL)': ['-u root', '-u db', '-u db -g users'],
  '(ALL, !root)': ['-u db'],
  '(root:logs)': ['-u root', '-u root -g logs', '-g logs'],
  '(ALL:ALL)': ['-u root', '-u db -g logs', '-g logs'],
  '(:logs)': ['-g logs'],
};
const ID = ['/usr/bin/id', '/usr/bin/id -u'];
const COMMANDS = {
  ALL: [...ID, '/usr/bin/du -s', '/usr/sbin/chroot'],
  TOOLS: [...ID, '/usr/bin/du -s'],
  '/usr/bin/': [...ID, '/usr/bin/du'],
  '/usr/bin/i?': ID,
  '/usr/*/id -*': ['/usr/bin/id -u'],
  '/usr/bin/id': ID,
  '/usr/bin/id *': ID,
  '/usr/bin/id ""': ['/usr/bin/id'],
  '/usr/bin/id -u': ['/usr/bin/id -u'],
  '/usr/bin/id -[gu]': ['/usr/bin/id -g'],
  '/usr/bin/du -s': ['/usr/bin/du -s'],
};

const keyOf = (lists) => fc.constantFrom(...Object.keys(lists));
const mostlyAll = (lists, all) => fc.oneof(keyOf(lists), fc.constant(all));
const loserRule = fc.record({
  users: keyOf(USERS),
  hosts: keyOf(HOSTS),
  runas: keyOf(RUNAS),
  command: keyOf(COMMANDS),
});
const winnerRule = fc.record({
  users: keyOf(USERS),
  hosts: mostlyAll(HOSTS, 'ALL'),
  runas: mostlyAll(RUNAS, '(ALL)'),
  command: keyOf(COMMANDS),
});
const lineOf = ({ users, hosts, runas, command }, mark) => `${users} ${hosts} = ${runas} ${mark}${command}\n`;

/** Runs each command under its own sudoers, with scratch files mounted over /etc in a private namespace. */
function outputsOf(steps) {
  const files = Object.fromEntries(steps.map(({ sudoers }, index) => [`policies/${index}`, QUIET + sudoers]));
  const script = [
    'set -e; chmod 440 sudoers; for name in passwd group sudoers; do mount --bind $name /etc/$name; done; set +e',
    ...steps.map(
      ({ command }, index) =>
        `cat policies/${index} >sudoers; echo "$(cd /; ${command} 2>/dev/null </dev/null)"`,
    ),
  ].join('\n');
  const cwd = scratch({ ...ACCOUNTS, ...files, sudoers: '', script });
  const { stdout, stderr } = spawnSync('unshare', ['-mn', 'sh', 'script'], { cwd, encoding: 'utf8' });
  expect(stderr).toBe('');
  return stdout.split('\n');
}

describeUnless(lackingForSudo(), 'overrides against sudo', () => {
  it(
    'claims an override only where the later rule matches what the earlier one does',
    { timeout: TIMEOUT },
    () => {
      const steps = [];
      let claims = 0;
      for (const [loser, winner, pick] of fc.sample(fc.tuple(loserRule, winnerRule, fc.nat()), {
        seed: 3,
        numRuns: CLAIMS * 50,
      })) {
        const sudoers = ALIASES + lineOf(loser, 'NOPASSWD: ') + lineOf(winner, '');
        const [override] = overridesOf(policyOf({ ...ACCOUNTS, sudoers }, { sudoVersion: '1.9.13' }));
        if (!override) continue;
        const named = override.users.flatMap(({ kind, name }) =>
          kind === 'name' ? [name] : USERS[loser.users],
        );
        const targets = RUNAS[loser.runas].filter(
          (target) => !override.keepsGroups || !target.includes('-g'),
        );
        for (const [index, user] of (named.length > 0 ? named : USERS[loser.users]).entries()) {
          const oneOf = (list) => list[(pick + index) % list.length];
          const command = `sudo -l -U ${user} -h ${oneOf(HOSTS[loser.hosts])} ${oneOf(targets)} ${oneOf(COMMANDS[loser.command])}`;
          // Alone, the earlier rule allows the request. Turned into a denial, the later one must take it away.
          const alone = ALIASES + lineOf(loser, '');
          steps.push(
            { sudoers: alone, command, allowed: true },
            { sudoers: alone + lineOf(winner, '!'), command, allowed: false },
          );
        }
        if (++claims === CLAIMS) break;
      }
      expect(claims).toBe(CLAIMS);
      const outputs = outputsOf(steps);
      const wrong = steps.filter(({ allowed }, index) => allowed !== (outputs[index] !== ''));
      expect(
        wrong.map(({ sudoers, ...rest }) => ({ rules: sudoers.slice(ALIASES.length), ...rest })),
      ).toEqual([]);
    },
  );

  it('claims that a Defaults value is lost only where sudo loses it', { timeout: TIMEOUT }, () => {
    const bindings = [
      '',
      ':mira',
      ':%crew',
      ':ALL, !ann',
      '@ALL',
      '>db',
      '>ALL',
      '!/usr/bin/pwd',
      '!/usr/bin/',
      '!ALL',
    ];
    const steps = bindings
      .flatMap((first) =>
        bindings.map(
          (second) => `Defaults${first} runcwd=/usr\nDefaults${second} runcwd=/etc\nALL ALL=(ALL) ALL\n`,
        ),
      )
      .filter((sudoers) => overriddenSettingsOf(policyOf({ ...ACCOUNTS, sudoers })).length > 0)
      .map((sudoers) => ({
        sudoers,
        command: 'setpriv --reuid 1001 --regid 100 --init-groups sudo -n -u db /usr/bin/pwd',
      }));
    expect(steps.length).toBeGreaterThan(30);
    const outputs = outputsOf(steps);
    expect(steps.filter((_, index) => outputs[index] !== '/etc')).toEqual([]);
  });
});
