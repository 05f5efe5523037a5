import { expect, it } from 'vitest';
import { entriesOf, entriesWith, entriesWithNegation } from '../../../server/src/policy/sudoers/entries';
import { textOf } from '../../../server/src/util/text';
import { policyOf, ROOT, workspaceOf } from '../../support/policy';

const texts = (entries) => entries.map(({ file, entry }) => textOf(file.text, entry));

it("finds each entry with a sign once, in sudo's order, and none for a sign in a comment", () => {
  const policy = policyOf({
    sudoers: '!a, !b ALL=ALL\n# no!\nc ALL=ALL # no!\n@include more\nd ALL=ALL, \\\n  !/bin/sh',
    more: 'e ALL=ALL\nDefaults!/bin/ls noexec\nDefaults !lecture\n',
  });
  expect(texts(entriesWithNegation(policy))).toEqual([
    '!a, !b ALL=ALL',
    'Defaults !lecture',
    'd ALL=ALL, \\\n  !/bin/sh',
  ]);
});

it('sees a sign just after an entry, also the last', () => {
  const policy = policyOf({ sudoers: 'a ALL=/bin/ls#x\nb ALL=/bin/ls #x\nc ALL=/bin/ls#' });
  expect(texts(entriesWith(/#/)(policy))).toEqual(['a ALL=/bin/ls', 'c ALL=/bin/ls']);
});

it('keeps the part of a file that an edit leaves alone', () => {
  const workspace = workspaceOf({ sudoers: 'a ALL=ALL\n@include more\n', more: 'b ALL=ALL\n' });
  const entries = () => entriesOf(workspace.policyFor(`${ROOT}/sudoers`));
  const before = entries();
  workspace.open(`${ROOT}/more`, 'c ALL=ALL\n');
  expect(texts(entries())).toEqual(['a ALL=ALL', '@include more', 'c ALL=ALL']);
  expect(entries()[0]).toBe(before[0]);
});
