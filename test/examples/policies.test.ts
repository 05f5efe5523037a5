import { readdirSync, readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { PAPER_GIDS } from '../../server/src/facts/roles';
import { rolesOf } from '../../server/src/policy/roles/roles';
import { findingsOf, policyOf, problemsOf } from '../support/policy';

function example(name) {
  const folder = new URL(`../../examples/${name}/`, import.meta.url);
  return Object.fromEntries(readdirSync(folder).map((file) => [file, readFileSync(new URL(file, folder), 'utf8')]));
}

it("has at least 57 roles in five scopes in the NetBSD example, with the paper's gids", () => {
  const { roles, byScope } = rolesOf(policyOf(example('netbsd')));
  const singles = roles.filter(({ kind }) => kind === 'single');
  expect(new Set(singles.flatMap(({ kauth }) => kauth)).size).toBe(singles.length);
  expect(singles.length).toBeGreaterThanOrEqual(57);
  expect(byScope.size).toBe(5);
  expect(roles.map(({ name, gid }) => [name, gid])).toEqual(expect.arrayContaining([...PAPER_GIDS]));
});

it('finds no error or warning in the NetBSD example', () => {
  expect(problemsOf(example('netbsd'))).toEqual([]);
});

it('finds each mistake of the other example', () => {
  const rules = ['gid-overflow', 'name-too-long', 'duplicate-role', 'hex-gid', 'malformed-line', 'missing-role-group', 'role-gid-mismatch'];
  expect(findingsOf(example('mistakes')).map(({ rule }) => rule)).toEqual(expect.arrayContaining(rules));
});
