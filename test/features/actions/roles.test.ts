import { expect, it } from 'vitest';
import { roleActions } from '../../../server/src/features/actions/roles';
import { changed, cursorIn } from '../../support/policy';
import { ALTQ, altq, login, MKNOD, PAPER_GROUPS, ROUTE, route } from '../../support/roles';

const header = { 'rbac.h': ALTQ + ROUTE };
const ALL = 'Generate all missing role groups';

/** The files after each action, by its title. The selection runs on for `length` characters. */
function outcomes(marked, length = 0) {
  const { policy, file, files, offset } = cursorIn(marked);
  const actions = roleActions(policy, file, { start: offset, end: offset + length });
  return Object.fromEntries(actions.map(({ title, changes }) => [title, changed(files, changes)]));
}

it('generates from a header, creating the group file', () => {
  expect(outcomes({ 'rbac.h': `${ALTQ}$0${ROUTE}` })).toEqual({
    'Generate group "net_route_role_"': { ...header, group: route() },
    [ALL]: { ...header, group: altq() + route() },
  });
});

it('generates from an empty group file', () => {
  expect(outcomes({ ...header, group: '$0' })).toEqual({ [ALL]: { ...header, group: altq() + route() } });
});

it('generates from a sudoers line only if it names a missing group', () => {
  const line = '%net_route_role_ ALL=/bin/$0ls\n';
  expect(Object.keys(outcomes({ ...header, sudoers: line }))).toEqual([
    'Generate group "net_route_role_"',
    ALL,
  ]);
  expect(outcomes({ ...header, sudoers: '%wheel ALL=/bin/$0ls\n' })).toEqual({});
});

it('adds a role for a kauth action that has none', () => {
  const titles = (name) =>
    Object.keys(outcomes({ 'rbac.h': `${ALTQ}\n/* To do: $0${name} */\n`, group: altq() }));
  expect(titles('KAUTH_SYSTEM_MKNOD')).toEqual(['Add the role RBAC_SYS_MKNOD for KAUTH_SYSTEM_MKNOD']);
  expect(titles('KAUTH_NETWORK_ALTQ')).toEqual([]);
});

it('combines the selected lines, and not the one after them', () => {
  const files = { 'rbac.h': `$0${ALTQ}${ROUTE}${MKNOD}` };
  const title = 'Combine 2 roles into the aggregate "net_set1_role_"';
  expect(outcomes(files, (ALTQ + ROUTE).length)).toHaveProperty([title]);
  expect(outcomes(files, (ALTQ + ROUTE).length + 1)).not.toHaveProperty([title]);
});

it('grants and revokes on the line of a role, a member and a user', () => {
  const passwd = login('ann', 100) + login('bob', 100, 1001) + login('daemon', 1, 1);
  const groups = (marked) =>
    Object.entries(outcomes({ ...header, passwd, ...marked })).map(([title, { group }]) => [title, group]);
  const grant = ['Grant "net_route_role_" to "bob"', altq() + route('ann,bob')];
  const revoke = ['Revoke "net_route_role_" from "ann"', altq() + route()];
  expect(groups({ group: `${altq()}$0${route('ann')}` })).toEqual([grant, revoke]);
  expect(groups({ group: altq() + route('a$0nn') })).toEqual([revoke]);
  expect(groups({ group: altq() + route('ann'), passwd: `$0${passwd}` })).toEqual([
    ['Grant "net_altq_role_" to "ann"', altq('ann') + route('ann')],
    revoke,
  ]);
});

it('keeps the list short, and offers nothing without roles', () => {
  expect(Object.keys(outcomes({ group: PAPER_GROUPS, passwd: `$0${login('ann', 100)}` }))).toHaveLength(3);
  expect(outcomes({ group: 'wheel:*:0:$0ann\n' })).toEqual({});
});
