import { expect, it } from 'vitest';
import { extractAlias } from '../../../server/src/features/actions/extract-alias';
import { changed, policyOf } from '../../support/policy';

/** The text after the action, with the selection between « and ». */
function extracted(marked) {
  const sudoers = marked.replace(/[«»]/g, '');
  const policy = policyOf({ sudoers });
  const [action] = extractAlias(policy, policy.sudoers[0], {
    start: marked.indexOf('«'),
    end: marked.indexOf('»') - 1,
  });
  return action && changed({ sudoers }, action.changes).sudoers;
}

it('extracts the list at the cursor, above the comments of its rule', () => {
  expect(extracted('# why\na«»nn, !bob ALL = /bin/ls\n')).toBe(
    'User_Alias USERS = ann, !bob\n# why\nUSERS ALL = /bin/ls\n',
  );
});

it('extracts the selected commands, and leaves their runas and tags', () => {
  expect(extracted('ann ALL = (bob) NOPASSWD: «/bin/ls -l, /bin/du», /bin/df\n')).toBe(
    'Cmnd_Alias LS_COMMANDS = /bin/ls -l, /bin/du\nann ALL = (bob) NOPASSWD: LS_COMMANDS, /bin/df\n',
  );
});

it('takes no name that is in use, even an undefined one', () => {
  expect(extracted('ann «a, b» = /bin/ls\nbob HOSTS = /bin/ls\n')).toContain('Host_Alias HOSTS_2 = a, b\n');
});

it.each([
  'ann ALL = «/bin/ls, NOPASSWD: /bin/du»\n',
  'ann ALL = «ALL, !/bin/su»\n',
  'a«»nn ALL = /bin/ls\n',
  '«ann ALL» = /bin/ls\n',
])('is not offered for %j', (text) => expect(extracted(text)).toBeUndefined());
