import { expect, it } from 'vitest';
import { findingsOf, fixed, fixesOf, problemsOf } from '../../support/policy';

const rule = 'unknown-kauth';
const annotated = (names) => ({ 'rbac.h': `#define RBAC_NET_X 0x30000001 /* @kauth ${names} */\n` });

it.each([
  ['KAUTH_NETWORK_RUOTE', 'KAUTH_NETWORK_ROUTE'],
  ['KAUTH_NETWORK_BIND_PRIVPORT', 'KAUTH_REQ_NETWORK_BIND_PRIVPORT'],
])('corrects %s', (wrong, right) => {
  expect(findingsOf(annotated(wrong))).toContainEqual(expect.objectContaining({ rule, text: wrong }));
  expect(fixed(annotated(wrong), rule)).toEqual(annotated(right));
});

it('has no fix for a name like no other', () => {
  expect(fixesOf(annotated('KAUTH_MAKE_COFFEE'), rule)).toEqual([]);
});

it('is quiet on a scope beside its action', () => {
  expect(problemsOf(annotated('KAUTH_SCOPE_NETWORK KAUTH_NETWORK_ROUTE'))).toEqual([]);
});
