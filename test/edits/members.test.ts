import { describe, expect, it } from 'vitest';
import { addMembers, removeMembers } from '../../server/src/edits/members';
import { accountsOf } from '../../server/src/policy/accounts/accounts';
import { changed, policyOf } from '../support/policy';

const after = (edit, group, users, platform = 'netbsd') =>
  changed({ group }, edit(policyOf({ group }, { platform }), 'g', users)).group;

describe('addMembers', () => {
  it.each([
    ['g:*:1:\n', 'g:*:1:x,y\n'],
    ['g:*:1:a,\n', 'g:*:1:a,x,y,\n'],
    ['g:*:1:a\r\n', 'g:*:1:a,x,y\r\n'],
    ['g:*:1:a\ng:*:1:x\n', 'g:*:1:a,y\ng:*:1:x\n'],
    ['h:*:1:\n', 'h:*:1:\n'],
  ])('%j', (before, expected) => {
    expect(after(addMembers, before, ['x', 'y', 'x'])).toBe(expected);
  });

  it('adds the colon that glibc does without', () => {
    expect(after(addMembers, 'g:x:1', ['x'], 'linux')).toBe('g:x:1:x');
  });

  it.each(['netbsd', 'openbsd'])('never makes a line that %s cannot hold', (platform) => {
    const users = Array.from({ length: 500 }, (_, n) => `u${n}`);
    const group = after(addMembers, 'g:*:1:\nh:*:2:\n', users, platform);
    const lines = accountsOf(policyOf({ group }, { platform })).groupsByName.get('g');
    expect(lines.flatMap(({ members }) => members.map(({ text }) => text))).toEqual(users);
    expect(group).toMatch(/\nh:\*:2:\n$/);
  });
});

describe('removeMembers', () => {
  it.each([
    ['g:*:1:x\n', 'g:*:1:\n'],
    ['g:*:1:x,a,y,b,x,y\r\n', 'g:*:1:a,b\r\n'],
    ['g:*:1:x,y\ng:*:0x1:xx,x\nh:*:2:x\n', 'g:*:1:\ng:*:0x1:xx\nh:*:2:x\n'],
    ['g:*:1:a # was b,x\n', 'g:*:1:a # was b,\n'],
  ])('%j', (before, expected) => {
    expect(after(removeMembers, before, ['x', 'y'])).toBe(expected);
  });
});
