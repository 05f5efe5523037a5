import { type Fix, replaceAt } from '../../edits/change';
import { definedCandidatesOf } from '../../policy/roles/defined';
import type { Place, Policy } from '../../policy/policy';
import { allHeadersOf } from '../../policy/roles/definitions';
import type { RoleCandidate } from '../../policy/roles/role';
import { groupBy } from '../../util/collections';
import { derived } from '../../util/derived';
import { closest } from '../../util/spelling';
import { textOf } from '../../util/text';
import type { Rule } from '../rule';
import { roleInWords, rolesInWords } from './parts/role-words';

const MOST_RELATED = 20;
const MOST_NAMES_COMPARED = 1000;

export const unevaluableRole: Rule = {
  id: 'unevaluable-role',
  severity: 'error',
  *check(policy) {
    const byMistake = groupBy(
      definedCandidatesOf(policy).filter(({ status }) => status === 'unevaluable'),
      ({ definition: { failure } }) => `${failure?.place.path}\0${failure?.place.start}`,
    );
    for (const roles of byMistake.values()) {
      const failure = roles[0]?.definition.failure;
      if (!failure) continue;
      const [values, they] = roles.length === 1 ? ['value', 'it has'] : ['values', 'they have'];
      yield {
        place: failure.place,
        message: `the ${values} of ${rolesInWords(roles)} cannot be evaluated`,
        help: `${they} no gid: ${failure.reason}`,
        related: roles
          .filter(({ place }) => place.start !== failure.place.start)
          .slice(0, MOST_RELATED)
          .map((role) => ({ place: role.place, message: `${roleInWords(role)} is defined here` })),
        fixes: () => spellingFixes(policy, failure.place, roles),
      };
    }
  },
};

function spellingFixes(policy: Policy, place: Place, failing: readonly RoleCandidate[]): Fix[] {
  const word = textOf(policy.files.get(place.path)?.text ?? '', place);
  const names = definedNamesOf(policy);
  if (!/^[a-z_]\w*$/i.test(word) || names.has(word) || names.size > MOST_NAMES_COMPARED) return [];
  const own = new Set(failing.map(({ constant }) => constant));
  const meant = closest(
    word,
    [...names].filter((name) => !own.has(name)),
  );
  if (meant === undefined) return [];
  return [
    { title: `Change to ${meant} (gives the role a gid)`, safe: false, changes: [replaceAt(place, meant)] },
  ];
}

const definedNamesOf = derived(
  (policy: Policy) =>
    new Set(allHeadersOf(policy).flatMap(({ tree }) => [...tree.definitions].map(({ text }) => text))),
);
