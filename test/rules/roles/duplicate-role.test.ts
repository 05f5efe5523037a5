import { describe, expect, it } from 'vitest';
import { findingsOf, fixed, fixesOf, problemsOf } from '../../support/policy';
import { ALTQ, altq, ROUTE, route } from '../../support/roles';

const rule = 'duplicate-role';

describe('in a header', () => {
  it('removes a repeated definition safely only if it says the same', () => {
    const same = { 'rbac.h': ALTQ + ALTQ };
    expect(problemsOf(same)).toEqual(['rbac.h:2 warning duplicate-role']);
    expect(fixesOf(same, rule)).toMatchObject([{ safe: true }]);
    expect(fixed(same, rule)['rbac.h']).toBe(ALTQ);

    const other = { 'rbac.h': `${ALTQ}#define RBAC_NET_ALTQ 0x30000002 /* new */\n` };
    expect(problemsOf(other)).toEqual(['rbac.h:2 error duplicate-role']);
    expect(fixesOf(other, rule)).toMatchObject([{ safe: false }, { safe: false }]);
    expect(fixed(other, rule)['rbac.h']).toBe(ALTQ);
  });

  it('moves the second name for a value to a free bit, with its group', () => {
    const files = {
      'rbac.h': `${ALTQ}#define RBAC_NET_ROUTE 0x30000001\n`,
      group: `${altq()}net_route_role_:*:805306369:ann\n`,
    };
    expect(problemsOf(files)).toEqual(['rbac.h:2 error duplicate-role']);
    expect(fixed(files, rule)).toEqual({
      'rbac.h': `${ALTQ}#define RBAC_NET_ROUTE 0x30000002\n`,
      group: `${altq()}net_route_role_:*:805306370:ann\n`,
    });
  });

  it('does not offer to remove a role that others are built from', () => {
    const header = `${ALTQ}#define RBAC_NET_ROUTE 0x30000001\n#define RBAC_NET_OPS (RBAC_NET_ROUTE | 4)\n`;
    expect(fixesOf({ 'rbac.h': header }, rule).map(({ title }) => title)).toEqual([
      expect.stringMatching(/free role bit/),
    ]);
  });

  it('reports two roles with one group name', () => {
    const files = {
      'rbac.h': `${ALTQ}#define RBAC_NET_ROUTE 0x30000080 /* @group net_altq_role_ */\n`,
      group: altq(),
    };
    expect(problemsOf(files)).toEqual(['rbac.h:2 error duplicate-role']);
    expect(fixed(files, rule)['rbac.h']).toContain('@group net_route_role_');
    expect(fixed(files, rule, { title: /^Remove/ })['rbac.h']).toBe(ALTQ);
  });

  it('is quiet after an #undef, in exclusive branches, and on the super-role of a single role', () => {
    expect(problemsOf({ 'rbac.h': `${ALTQ}#undef RBAC_NET_ALTQ\n${ALTQ}` })).toEqual([]);
    expect(problemsOf({ 'rbac.h': `#ifdef X\n${ALTQ}#else\n${ALTQ}#endif\n` })).toEqual([]);
    const group = `${altq()}netroot:*:805306369:\n`;
    expect(problemsOf({ 'rbac.h': `${ALTQ}#define RBAC_NETROOT RBAC_NET_ALTQ\n`, group })).toEqual([]);
    expect(problemsOf({ group })).toEqual([]);
  });
});

describe.each([
  ['with', { 'rbac.h': ROUTE }],
  ['without', {}],
])('in a group file %s a header', (_, header) => {
  it('merges two lines of one group', () => {
    const files = { ...header, group: route('ann') + route('bob') };
    expect(problemsOf(files)).toEqual(['group:2 warning duplicate-role']);
    expect(fixed(files, rule).group).toBe(route('ann,bob'));
  });

  it('removes a line that adds nothing, safely', () => {
    expect(fixesOf({ ...header, group: route('ann') + route('ann') }, rule)).toMatchObject([{ safe: true }]);
  });

  it('reports the name with another gid', () => {
    const files = { ...header, group: `${route()}net_route_role_:*:77:bob\n` };
    expect(problemsOf(files)).toEqual(['group:2 error duplicate-role']);
    expect(fixed(files, rule).group).toBe(route('bob'));
  });

  it('reports the gid under another name', () => {
    const files = { ...header, group: `ops:*:805306496:bob\n${route('ann')}` };
    expect(problemsOf(files)).toEqual(['group:1 error duplicate-role']);
    expect(fixed(files, rule).group).toBe(`ops:*:1000:bob\n${route('ann')}`);
    expect(fixed(files, rule, { title: /^Merge/ }).group).toBe(route('ann,bob'));
  });

  it('is quiet on a split that BSD needs', () => {
    const names = (letter) => Array.from({ length: 50 }, (_, index) => `${letter}user${index}`).join();
    const files = { ...header, group: route(names('a')) + route(names('b')) };
    expect(problemsOf(files)).toEqual([]);
    expect(findingsOf(files, { rule, platform: 'linux' })).toHaveLength(1);
  });
});

it("keeps the line that has the header's gid, wherever it stands", () => {
  expect(fixed({ 'rbac.h': ROUTE, group: `net_route_role_:*:77:\n${route('ann')}` }, rule).group).toBe(
    route('ann'),
  );
});

it('does not offer to remove an enumerator that the next one counts on from', () => {
  const header =
    'enum { RBAC_NET_A = 0x30000001, RBAC_NET_B = 0x30000008, RBAC_NET_C = 0x30000001, RBAC_NET_D };\n';
  expect(fixesOf({ 'rbac.h': header }, 'duplicate-role').map(({ title }) => title)).toEqual([
    expect.stringContaining('next free role bit'),
  ]);
});
