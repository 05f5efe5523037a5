import assert from 'node:assert/strict';
import { DiagnosticSeverity } from 'vscode';
import { applyAction, expectProblems, host, open } from '../support/editor';
import { ROUTE_GROUP, ROUTE_HEADER } from '../support/fixtures';

describe('Quick fixes:', () => {
  it('an overflowing gid is an error, and takes the value of its role', async () => {
    const uri = host({ 'rbac.h': ROUTE_HEADER, group: 'net_route_role_:*:2952790144:kim\n' });
    const group = await open(uri('group'));
    const [overflow] = await expectProblems(group.uri, ['gid-overflow']);
    assert.equal(overflow.severity, DiagnosticSeverity.Error);
    assert.equal(group.getText(overflow.range), '2952790144');

    await applyAction(group.uri, overflow.range, /805306496/);
    assert.equal(group.getText(), 'net_route_role_:*:805306496:kim\n');
    await expectProblems(group.uri, []);
  });

  it('a long name is a warning, and is shortened in every file', async () => {
    const name = 'database_administrators';
    const uri = host({ group: `${name}:*:100:\n`, sudoers: `%${name} ALL = (root) /usr/bin/id\n` });
    const group = await open(uri('group'));
    const [long] = await expectProblems(group.uri, ['name-too-long']);
    assert.equal(long.severity, DiagnosticSeverity.Warning);
    assert.equal(group.getText(long.range), name);

    await applyAction(group.uri, long.range, /shorten|rename/i);
    const [short] = group.getText().split(':');
    assert.ok(short.length <= 16, `${short} is still too long`);
    assert.equal((await open(uri('sudoers'))).getText(), `%${short} ALL = (root) /usr/bin/id\n`);
    await expectProblems(group.uri, []);
  });

  it('a duplicate role points at the first, and is merged into it', async () => {
    const uri = host({ 'rbac.h': ROUTE_HEADER, group: ROUTE_GROUP + ROUTE_GROUP });
    const group = await open(uri('group'));
    const [duplicate] = await expectProblems(group.uri, ['duplicate-role']);
    assert.equal(duplicate.range.start.line, 1);
    assert.equal(duplicate.relatedInformation[0].location.range.start.line, 0);

    await applyAction(group.uri, duplicate.range, /merge|remove/i);
    assert.equal(group.getText(), ROUTE_GROUP);
    await expectProblems(group.uri, []);
  });
});
