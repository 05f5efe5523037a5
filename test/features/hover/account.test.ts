import { expect, it } from 'vitest';
import { hoverAt } from '../../../server/src/features/hover';
import { accountHover } from '../../../server/src/features/hover/account';
import { cursorIn } from '../../support/policy';

const FILES = {
  group: 'users:*:100:bob\ncrew:*:2100:ann,bob\nnet_altq_role_:*:805306369:ann\nold:*:0x5:ann\n',
  passwd: 'ann:$6$salt$SECRET:1000:100:Ann:/home/ann:/bin/sh\n',
  sudoers: '%crew ALL=(root) /bin/ls\nann ALL=(root) /bin/df\n%ldap ALL=(root) /bin/du\n',
};

/** The hover with the cursor at the start of `word` in one of the files. */
function hover(name, word, files = FILES, provider = hoverAt) {
  const { policy, file, offset } = cursorIn({
    ...files,
    [name]: files[name].replace(word, () => `$0${word}`),
  });
  return provider(policy, file, offset)?.markdown.split('\n\n');
}

it('shows a group wherever it is named', () => {
  const expected = ['**Group** `crew`, gid 2100', 'Members: `ann` and `bob`', 'Used in sudoers:1'];
  expect(hover('group', 'crew')).toEqual(expected);
  expect(hover('sudoers', 'crew')).toEqual(expected);
});

it('shows the group of a primary gid', () => {
  expect(hover('passwd', '100:Ann')).toEqual([
    '**Group** `users`, gid 100',
    'Members: `bob`',
    'Primary group of: `ann`',
  ]);
});

it("shows a user's groups, roles and uses", () => {
  expect(hover('passwd', 'ann')).toEqual([
    '**User** `ann`, uid 1000',
    'Primary group: `users`',
    'Groups: `crew` and `net_altq_role_`',
    'Roles: `RBAC_NET_ALTQ`',
    'Can run with sudo:',
    '- `/bin/ls` as root, with a password\n- `/bin/df` as root, with a password',
    'Used in sudoers:2',
  ]);
});

it('says that libc skips a group', () => {
  expect(hover('group', 'old')).toEqual(['**Group** `old`', 'NetBSD reads no such group from this file.']);
});

it('is silent on a password, and on a name that the account files lack', () => {
  expect(hover('passwd', 'SECRET', FILES, accountHover)).toBeUndefined();
  expect(hover('sudoers', 'ldap', FILES, accountHover)).toBeUndefined();
});

it('keeps names as text', () => {
  expect(hover('group', 'g', { group: 'g:*:1:`<b>\n' })[1]).toBe('Members: `` `<b> ``');
});

it('says what a user whom only sudoers names can run, and how far it could see', () => {
  const sudoers = 'zoe ALL=(root) /bin/df\n%ldap ALL=(root) /bin/du\n';
  expect(hover('sudoers', 'zoe', { sudoers }).slice(0, 3)).toEqual([
    '**User** `zoe`',
    'Can run with sudo, by the rules and groups that these files show:',
    '- `/bin/df` as root, with a password',
  ]);
});
