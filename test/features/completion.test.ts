import { describe, expect, it } from 'vitest';
import { completionsAt } from '../../server/src/features/completion';
import { cursorIn } from '../support/policy';

const HOST = {
  'rbac.h': '#define RBAC_NET_ALTQ 0x30000001\n#define RBAC_NET_ROUTE 0x30000002\n',
  group: 'staff:*:1000:ann\nnet_altq_role_:*:805306369:\n',
  passwd: 'ann:*:1000:1000::/:/bin/sh\nbob:*:1001:1000::/:/bin/sh\nOPS:*:1002:1000::/:/bin/sh\n',
};
const ALIASES =
  'User_Alias TEAM = ann\nHost_Alias WEB = web1\nRunas_Alias DB = bob\nCmnd_Alias CLOCK = /bin/date\n';

function inserted(files, options) {
  const { policy, file, offset } = cursorIn({ ...HOST, ...files }, options);
  return completionsAt(policy, file, offset)?.items.map(({ label, text = label }) => text);
}
const inSudoers = (line, options) => inserted({ sudoers: `${ALIASES}${line}\n` }, options);

describe('in sudoers', () => {
  it.each([
    ['$0', ['Defaults', '@includedir', 'TEAM', 'ann', '%staff', '"OPS"'], ['WEB', 'NOPASSWD:']],
    ['ann, $0', ['TEAM', 'bob'], ['Defaults']],
    ['ann $0', ['WEB', 'ALL'], ['bob', 'TEAM']],
    ['ann ALL = $0', ['CLOCK', 'NOPASSWD:', 'CWD=', 'sudoedit'], ['WEB', 'ann']],
    ['ann ALL = ($0', ['DB', 'bob', '%staff'], ['CLOCK']],
    ['ann ALL = (bob:$0', ['staff', 'net_route_role_', 'DB'], ['%staff', 'ann']],
    ['ann ALL = (bob) CWD=/ NOPASSWD: $0', ['CLOCK', 'SETENV:'], ['WEB']],
    ['ann ALL = /bin/ls -l, \\\n  !$0', ['CLOCK'], ['NOPASSWD:']],
    ['ann ALL = /bin/ls : $0', ['WEB'], ['CLOCK']],
    ['Host_Alias MORE = web2, $0', ['WEB'], ['ann']],
    ['Defaults $0', ['env_reset', 'env_keep += ', 'passwd_tries='], ['ann']],
    ['Defaults:ann, bob env_reset, !$0', ['lecture'], ['passwd_tries']],
    ['Defaults:$0', ['TEAM', 'ann'], ['env_reset']],
    ['Defaults@W$0', ['WEB'], ['TEAM']],
  ])('offers what fits %j', (line, wanted, unwanted) => {
    const items = inSudoers(line);
    expect(items).toEqual(expect.arrayContaining(wanted));
    expect(items.filter((item) => unwanted.includes(item))).toEqual([]);
  });

  it('offers the values of a setting', () => {
    expect(inSudoers('Defaults lecture=$0')).toEqual(['never', 'once', 'always']);
    expect(inSudoers('Defaults runas_default=b$0')).toEqual(['bob']);
  });

  it('offers an alias that is used but not defined, where one is named', () => {
    expect(inSudoers('ann ALL = POWER\nCmnd_Alias $0')).toEqual(['POWER']);
  });

  it("leaves out what the policy's sudo is too old for", () => {
    expect(inSudoers('ann ALL = INTER$0', { sudoVersion: '1.9.5' })).toEqual([]);
    expect(inSudoers('Defaults log_format=$0', { sudoVersion: '1.9.13' })).toEqual(['sudo', 'json']);
  });

  it.each(['# a $0', 'ann ALL = /bin/ls $0', 'ann ALL = CWD=$0', '@include $0'])(
    'offers nothing at %j',
    (line) => {
      expect(inSudoers(line)).toBeUndefined();
    },
  );

  it('offers rule ids in a suppression comment', () => {
    expect(inSudoers('# rbac-policy: ignore hex-gid, unused-al$0')).toEqual(['unused-alias']);
  });
});

describe('in a group file', () => {
  const inGroup = (line) => inserted({ group: HOST.group + line });

  it('offers the whole line of a missing role group', () => {
    expect(inGroup('net$0')).toEqual(['net_route_role_:*:805306370:']);
  });

  it("offers a role's gid, the next free role bit, or the next free gid", () => {
    expect(inGroup('net_route_role_:*:$0')).toEqual(['805306370']);
    expect(inGroup('net_nfs_role_:*:$0')).toEqual(['805306372']);
    expect(inGroup('crew:*:$0')).toEqual(['1001']);
  });

  it('offers the users that are not yet members', () => {
    expect(inGroup('crew:*:1001:ann,$0\n')).toEqual(['bob', 'OPS']);
  });

  it('offers nothing for a password', () => {
    expect(inGroup('crew:$0')).toBeUndefined();
  });
});

describe('in a header', () => {
  const inHeader = (line) => inserted({ 'rbac.h': `${HOST['rbac.h']}${line}\n` });

  it('offers the next free bit, then the other roles', () => {
    expect(inHeader('#define RBAC_NET_NFS $0')).toEqual(['0x30000004', 'RBAC_NET_ALTQ', 'RBAC_NET_ROUTE']);
  });

  it('offers annotations and kauth names in comments', () => {
    expect(inHeader('/* @k$0 */')).toEqual(['@kauth ']);
    expect(inHeader('/* @kauth KAUTH_SYSTEM_MKN$0 */')).toEqual(['KAUTH_SYSTEM_MKNOD']);
  });

  it.each(['int $0', '#define OTHER $0', '/* prose $0 */'])('leaves %j to the C tools', (line) => {
    expect(inHeader(line)).toBeUndefined();
  });
});

it('offers accounts in passwd, mtree, rc.conf and the configuration', () => {
  expect(inserted({ passwd: 'cy:*:1003:$0' })).toEqual(['1000', '805306369']);
  expect(inserted({ 'mtree/special': '. type=dir gname=net_r$0\n' })).toContain('net_route_role_');
  expect(inserted({ 'rc.conf': 'ntpd_user="b$0"\n' })).toEqual(['bob']);
  expect(inserted({ 'rbac-policy.json': '{ "expectations": [{ "user": "a$0" }] }' })).toEqual(['ann']);
});

it('offers aliases first, then the commands that the policy names, and then tags', () => {
  const items = inSudoers('bob ALL = /bin/echo a\\,b\nann ALL = $0');
  const wanted = ['CLOCK', '/bin/date', '/bin/echo a\\,b', 'NOPASSWD:'];
  expect(items.filter((item) => wanted.includes(item))).toEqual(wanted);
});
