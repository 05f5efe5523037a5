import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { commands, window } from 'vscode';
import {
  applyAction,
  eventually,
  expectProblems,
  findings,
  host,
  open,
  rangeOf,
  save,
} from '../support/editor';
import { PAPER_GROUPS, PAPER_HEADER, ROUTE_GROUP, ROUTE_HEADER } from '../support/fixtures';
import { expectMessage } from '../support/workbench';

describe('Generating groups:', () => {
  it("the paper's roles and an empty group file give the paper's twelve gids, and twice changes nothing", async () => {
    const uri = host({ 'rbac.h': PAPER_HEADER, group: '' });
    const group = await open(uri('group'));
    await open(uri('rbac.h'));
    const isMissing = () =>
      [...findings(uri('rbac.h')), ...findings(uri('group'))].some(
        ({ code }) => code.value === 'missing-role-group',
      );
    await eventually(() => assert.ok(isMissing(), 'The missing groups should be reported'));

    await commands.executeCommand('rbacPolicy.generateGroups');
    assert.equal(window.activeTextEditor.document, group);
    await save(group);
    assert.equal(readFileSync(uri('group').fsPath, 'utf8'), PAPER_GROUPS);
    await eventually(() => assert.ok(!isMissing(), 'No group should be missing'));

    await commands.executeCommand('rbacPolicy.generateGroups');
    await expectMessage(/already/);
    assert.equal(group.isDirty, false);
  });

  it('the group file is created if there is none', async () => {
    const uri = host({ 'rbac.h': PAPER_HEADER });
    await open(uri('rbac.h'));
    await commands.executeCommand('rbacPolicy.generateGroups');
    const { document } = window.activeTextEditor;
    assert.equal(document.uri.toString(), uri('group').toString());
    assert.equal(document.getText(), PAPER_GROUPS);
  });

  it('the light bulb on a role adds its group, and keeps the other lines', async () => {
    const uri = host({ 'rbac.h': ROUTE_HEADER, group: 'wheel:*:0:root\n' });
    const header = await open(uri('rbac.h'));
    await expectProblems(header.uri, ['missing-role-group']);
    await applyAction(header.uri, rangeOf(header, 'RBAC_NET_ROUTE'), /net_route_role_/);
    assert.equal((await open(uri('group'))).getText(), `wheel:*:0:root\n${ROUTE_GROUP}`);
    await expectProblems(header.uri, []);
  });
});
