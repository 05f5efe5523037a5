import { describe, expect, it } from 'vitest';
import { forEachList } from '../../../server/src/policy/sudoers/lists';
import { parseSudoers } from '../../../server/src/syntax/sudoers/parse';
import { applyEdits, textOf } from '../../../server/src/util/text';
import { randomOf, sudoersText } from '../../support/sudoers-generator';
import { scrambledLine, withMistake } from '../../support/sudoers-mistakes';

const entryOf = (text) => parseSudoers(text).entries[0];
const commandOf = (text) => entryOf(`kim ALL=${text}\n`).privileges[0].specs[0].command;

describe('members', () => {
  it.each([
    ['kim', 'name', 'kim', 'kim'],
    ['ALL', 'all', 'ALL', 'ALL'],
    ['"ALL"', 'name', 'ALL', 'ALL'],
    ['OPS_1', 'alias', 'OPS_1', 'OPS_1'],
    ['#-1', 'id', '-1', '-1'],
    ['%Night\\ Shift', 'group', 'Night Shift', 'Night\\ Shift'],
    ['%ACME\\\\ops', 'group', 'ACME\\ops', 'ACME\\\\ops'],
    ['"%ACME\\ops"', 'group', 'ACME\\ops', 'ACME\\ops'],
    ['%#20', 'group-id', '20', '20'],
    ['"%:a b"', 'external-group', 'a b', 'a b'],
    ['%:#7', 'external-group-id', '7', '7'],
    ['+farm', 'netgroup', 'farm', 'farm'],
    ['caf\\xc3\\xa9', 'name', 'café', 'caf\\xc3\\xa9'],
    ['\uFEFFroot', 'name', '\uFEFFroot', '\uFEFFroot'],
  ])('reads %s', (written, kind, name, nameText) => {
    const text = `${written} ALL=ALL\n`;
    const [user] = entryOf(text).users;
    expect([user.kind, user.name, text.slice(user.nameStart, user.nameEnd)]).toEqual([kind, name, nameText]);
    expect(textOf(text, user)).toBe(written);
  });

  it('counts "!" and starts the item at the first', () => {
    const text = '!a, !!b, !!! c ALL=ALL';
    expect(entryOf(text).users.map((user) => [textOf(text, user), user.negated])).toEqual([
      ['!a', true],
      ['!!b', false],
      ['!!! c', true],
    ]);
  });

  it('tells an address from a host name', () => {
    const { hosts } = entryOf('kim 10.0.0.0/8, 10.0.0.0/33, fe80::1/64, #1=ALL').privileges[0];
    expect(hosts.map(({ kind }) => kind)).toEqual(['address', 'name', 'address', 'name']);
  });
});

describe('commands', () => {
  it.each([
    ['/bin/ls', 'path', '/bin/ls', undefined],
    ['/bin/ls ""', 'path', '/bin/ls', '""'],
    ['/opt/a\\ b/x  -o\tpid\\,comm \\\n  \\* a=b', 'path', '/opt/a b/x', '-o pid,comm \\* a=b'],
    ['/bin/x a#b', 'path', '/bin/x', 'a'],
    ['/bin/x ^a,b  c\\.d$', 'path', '/bin/x', '^a,b  c\\.d$'],
    ['/usr/sbin/', 'directory', '/usr/sbin/', undefined],
    ['^/bin/(a|b)$ -l', 'regex', '^/bin/(a|b)$', '-l'],
    ['sudoedit /etc/motd', 'sudoedit', 'sudoedit', '/etc/motd'],
    ['/usr/bin/sudoedit /etc/motd', 'sudoedit', 'sudoedit', '/etc/motd'],
    ['list', 'list', 'list', undefined],
    ['PRIVS', 'alias', 'PRIVS', undefined],
  ])('reads %j', (written, kind, name, args) => {
    const command = commandOf(written);
    expect([command.kind, command.name, command.args?.text]).toEqual([kind, name, args]);
  });

  it('gives each part of a rule its span', () => {
    const text = '  kim web = (root : adm) CWD="/a b" PRIVS=x NOEXEC : !/bin/ls -l  # note\r\n';
    const { entries, comments } = parseSudoers(text);
    const { runas, options, tags, command } = entries[0].privileges[0].specs[0];
    expect(
      [entries[0], runas, ...options, ...tags, command, command.args, ...comments].map((span) =>
        textOf(text, span),
      ),
    ).toEqual([
      text.slice(2, text.indexOf('  #')),
      '(root : adm)',
      'CWD="/a b"',
      'PRIVS=x',
      'NOEXEC :',
      '!/bin/ls -l',
      '-l',
      '# note',
    ]);
  });
});

it('reads includes, and tells them from comments', () => {
  const { entries, comments } = parseSudoers('#includedir d\n @include "a b"\n #include x\n# include y\n');
  expect(entries.map(({ directory, path }) => [directory, path.text])).toEqual([
    [true, 'd'],
    [false, 'a b'],
  ]);
  expect(comments).toHaveLength(2);
});

describe('a broken line', () => {
  it('ends with its logical line', () => {
    const { entries, problems, comments } = parseSudoers(
      'kim ALL=x, \\\n  /bin/ls # a \\\nbob ALL=ALL\n"\nann ALL=ALL',
    );
    expect(entries.map(({ kind }) => kind)).toEqual(['broken', 'rule', 'broken', 'rule']);
    expect([problems.length, comments.length]).toEqual([2, 1]);
  });

  it('keeps the aliases that it defines and mentions', () => {
    const { defines, mentions } = entryOf('Cmnd_Alias Web = ls, OTHER : DB = /bin/x MORE');
    expect(defines.map(({ aliasKind, name }) => `${aliasKind} ${name.text}`)).toEqual([
      'Cmnd_Alias WEB',
      'Cmnd_Alias DB',
    ]);
    expect(mentions.map(({ text }) => text)).toEqual(['OTHER', 'MORE']);
  });

  it('is reported however many there are', () => {
    const { problems } = parseSudoers('kim ALL=NOPASWD: ALL\n'.repeat(1000));
    expect(problems).toHaveLength(1000);
    expect(problems.at(-1).message).toMatch(/^expected /);
  });
});

it('accepts generated files, and keeps all spans and repairs of spoilt ones within the text', () => {
  for (let seed = 0; seed < 600; seed++) {
    const random = randomOf(seed);
    const valid = sudoersText(random);
    expect(parseSudoers(valid).problems, valid).toEqual([]);

    const text =
      seed % 3 ? withMistake(random, withMistake(random, valid)) : scrambledLine(random).slice(0, -1);
    const { entries, comments, problems } = parseSudoers(text);
    const edits = problems.flatMap(({ repairs = [] }) => repairs.map((repair) => repair.edits));
    const lists = [entries, comments, problems];
    for (const entry of entries) forEachList(entry, (items) => lists.push(items));
    const isOrdered = (spans) =>
      spans.every(
        ({ start, end }, index) =>
          start >= (spans[index - 1]?.end ?? 0) && start <= end && end <= text.length,
      );
    expect([...lists, ...edits].every(isOrdered), JSON.stringify(text)).toBe(true);
    expect(
      edits.every((some) => applyEdits(text, some) !== text),
      JSON.stringify(text),
    ).toBe(true);
    expect(problems.length).toBeGreaterThanOrEqual(entries.filter(({ kind }) => kind === 'broken').length);
  }
});
