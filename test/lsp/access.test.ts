import { describe, expect, it } from 'vitest';
import { startServer } from '../support/language-client';
import { scratch } from '../support/scratch';

const GROUP = 'ops:*:10:ann,bob\n';

async function serverFor(files) {
  const server = await startServer(scratch(files));
  const ask = (method, params, name = 'group') =>
    server.connection.sendRequest(`rbacPolicy/${method}`, { uri: server.uriOf(name), ...params });
  return { server, ask };
}

/** Plays the client's part: `old` has the earlier text of each file that differs, or null. */
async function changesSince(files, old, name) {
  const { server, ask } = await serverFor(files);
  const asked = [];
  for (;;) {
    const known = Object.entries(old).map(([name, text]) => ({
      uri: server.uriOf(name),
      text: text === null || asked.includes(name) ? text : undefined,
    }));
    const { needs, gained, lost } = await ask('accessChanges', { files: known }, name);
    const words = ({ users, text, link }) =>
      `${users} ${text.split(' ')[1]} ${link.label}${link.old ? ' old' : ''}`;
    if (!needs) return { gained: gained.map(words), lost: lost.map(words), asked };
    asked.push(...needs.map(server.nameOf));
  }
}

describe('the access matrix', () => {
  it('shares cells between users, hides hashes, and explains a cell, a row and a column', async () => {
    const hash = `$6$saltsalt$${'a'.repeat(86)}`;
    const { ask } = await serverFor({ group: GROUP, sudoers: `%ops ALL = /usr/sbin/usermod -p ${hash} x\n` });
    const matrix = await ask('accessMatrix');
    expect(matrix.runs).toEqual([[[0, 'password']]]);
    const [row, column] = [matrix.rows[1].id, matrix.columns[0].id];
    const answers = await Promise.all(
      [{ row, column }, { row }, { column }].map((ids) => ask('accessCell', ids)),
    );
    expect(answers.map(({ link }) => link.label)).toEqual(['sudoers:1', 'group:1', 'sudoers:1']);
    expect(JSON.stringify([matrix, answers])).not.toContain('aaaaaaaa');
    expect(await ask('accessCell', { row, column: 'gone' })).toBeNull();
    expect(await ask('accessMatrix', {}, 'notes.txt')).toBeNull();
  });
});

describe('access changes', () => {
  const sudoers = '@includedir sudoers.d\n';

  it('ask only for the old texts that bear on the policy, whatever their names', async () => {
    const old = { sudoers: '@include extra\n', extra: '%ops ALL = /bin/ls\n', 'notes.txt': 'x' };
    expect(await changesSince({ group: GROUP, sudoers: '', 'notes.txt': '' }, old)).toEqual({
      gained: [],
      lost: ['ann,bob /bin/ls extra:1 old'],
      asked: ['sudoers', 'extra'],
    });
  });

  it('find the old policy from a drop-in that it lacked', async () => {
    const files = {
      group: GROUP,
      sudoers: `bob ALL = /bin/id\n${sudoers}`,
      'sudoers.d/new': 'ann ALL = /bin/ls\n',
    };
    const changes = await changesSince(files, { 'sudoers.d/new': null }, 'sudoers.d/new');
    expect(changes).toMatchObject({ gained: ['ann /bin/ls sudoers.d/new:1'], lost: [] });
  });

  it('count everything as gained in a policy that is new', async () => {
    const changes = await changesSince(
      { group: GROUP, sudoers: '%ops ALL = /bin/ls\n' },
      { group: null, sudoers: null },
    );
    expect(changes).toMatchObject({ gained: ['ann,bob /bin/ls sudoers:1'], lost: [] });
  });
});

describe('questions and role edits', () => {
  it('say why when there is no answer', async () => {
    const { ask } = await serverFor({ group: GROUP, 'rbac.h': '#define RBAC_NET_ROUTE 0x30000080\n' });
    expect(await ask('can', { user: 'ann', what: 'net_rout' })).toMatch(/did you mean "net_route"/);
    expect(await ask('editRoles', { action: 'grant', user: 'ann', role: 'gone' })).toMatch(/no such role/);
    expect(await ask('planRoles', { action: 'grant', user: 'a:b', role: 'net_route' })).toMatch(
      /cannot stand/,
    );
    expect(await ask('planRoles', { action: 'add', kauth: 'KAUTH_X', name: 'x' })).toMatch(
      /not a kauth name/,
    );
  });
});
