import { expect, it } from 'vitest';
import { checkPolicy } from '../../../server/src/rules/check';
import { ROOT, workspaceOf } from '../../support/policy';

const RULE = 'ann ALL = /bin/date\n';

function reported(files) {
  const findings = workspaceOf(files)
    .policiesUnder(ROOT)
    .flatMap((policy) => checkPolicy(policy, {}));
  return findings.filter(({ rule }) => rule === 'unread-drop-in').map(({ place }) => place.path);
}

it('reports drop-ins with rules that the main file never includes', () => {
  expect(reported({ sudoers: '', 'sudoers.d/a': RULE, 'sudoers.d/README': '# Words.\n' })).toEqual([
    `${ROOT}/sudoers.d/a`,
  ]);
});

it.each([
  { sudoers: '@includedir sudoers.d\n' },
  { sudoers: '@includedir /opt/rules\n' },
  { sudoers: 'includedir sudoers.d\n' },
  {},
])('stays quiet with %j', (main) => expect(reported({ ...main, 'sudoers.d/a': RULE })).toEqual([]));
