import { expect, it } from 'vitest';
import { findingsOf, problemsOf } from '../../support/policy';
import { ALTQ, altq, ROUTE, route } from '../../support/roles';

const rule = 'header-syntax';

it('reports what would stop a compiler, and no group as unknown because of it', () => {
  expect(problemsOf({ 'rbac.h': `${ALTQ}/* open\n${ROUTE}`, group: altq() + route() })).toEqual([
    'rbac.h:2 error header-syntax',
  ]);
  expect(findingsOf({ 'rbac.h': `#ifndef G\n${ALTQ}` }, { rule })).toMatchObject([{ at: 'rbac.h:1' }]);
});

it('is quiet on an #error that is never reached', () => {
  expect(problemsOf({ 'rbac.h': `${ALTQ}#if 0\n#error no\n#endif\n` })).toEqual([]);
});
