import { expect, it } from 'vitest';
import { kauthEntry } from '../../server/src/facts/kauth';
import { basePrograms, programAt } from '../../server/src/facts/programs';

it('names only what the kauth catalogue has', () => {
  expect(basePrograms()).toHaveLength(82);
  expect(basePrograms().flatMap(({ needs }) => needs.filter((name) => !kauthEntry(name)))).toEqual([]);
});

it.each([
  [
    '/sbin/ping',
    {
      mode: 0o4555,
      group: 'wheel',
      needs: ['KAUTH_REQ_NETWORK_SOCKET_OPEN'],
      evidence: 'source',
      testsForRoot: 'some-options',
    },
  ],
  ['/sbin/mknod', { mode: 0o555, testsForRoot: 'never', rootOnlyFiles: undefined, reliesOnGroup: undefined }],
  ['/sbin/shutdown', { group: 'operator', testsForRoot: 'always', reliesOnGroup: 'decides who may run it' }],
  ['/usr/bin/chsh', { path: '/usr/bin/chpass', evidence: 'inferred', rootOnlyFiles: 'password database' }],
  ['/sbin/halt', { path: '/sbin/halt', hardLinks: ['/sbin/reboot', '/sbin/poweroff'] }],
  ['/usr/bin/wall', { mode: 0o2555, needs: [] }],
])('describes %s', (path, expected) => {
  expect(programAt(path)).toMatchObject(expected);
});
