import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { commands, window, workspace } from 'vscode';
import {
  applyAction,
  configure,
  eventually,
  expectProblems,
  findings,
  host,
  open,
  writeOnDisk,
} from '../support/editor';
import { OVERFLOW, ROUTE_GROUP, ROUTE_HEADER } from '../support/fixtures';
import { expectStatus, pick } from '../support/workbench';

describe('With no folder open:', () => {
  it('a lone file is checked and fixed', async () => {
    assert.equal(workspace.workspaceFolders, undefined);
    const group = await open(host({ group: 'staff:*:0x14:\n' })('group'));
    const [hex] = await expectProblems(group.uri, ['hex-gid']);
    await expectStatus(/NetBSD/);
    await applyAction(group.uri, hex.range, /20/);
    assert.equal(group.getText(), 'staff:*:20:\n');
    await expectProblems(group.uri, []);
  });

  it('a change on disk to the file beside it is followed', async () => {
    const uri = host({ 'rbac.h': ROUTE_HEADER.replace('80', '40'), group: ROUTE_GROUP });
    await open(uri('group'));
    await expectProblems(uri('group'), ['role-gid-mismatch']);
    // A watcher outside the workspace starts a moment after it is asked for.
    await eventually(() => {
      writeOnDisk(uri('rbac.h'), ROUTE_HEADER);
      assert.ok(findings(uri('group')).every(({ code }) => code.value !== 'role-gid-mismatch'));
    }, 1000);
  });

  it("visudo's copy stands in for the file that it copies", async () => {
    const text = 'User_Alias OPS = kim\nOPS ALL = (root) /usr/bin/id\n';
    const uri = host({ sudoers: text, 'sudoers.tmp': `${text}kim ALL = id\n` });
    await open(uri('sudoers.tmp'));
    await eventually(() => {
      const errors = findings(uri('sudoers.tmp')).filter(({ severity }) => severity === 0);
      assert.deepEqual(
        errors.map(({ range }) => range.start.line),
        [2],
      );
    });
  });

  it('untitled text is checked once it has a language', async () => {
    const document = await workspace.openTextDocument({ language: 'group', content: OVERFLOW });
    await window.showTextDocument(document);
    await expectProblems(document.uri, ['gid-overflow']);
    await commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
    await expectProblems(document.uri, []);
  });

  it('setting the platform writes nothing beside the file', async () => {
    await configure('rbacPolicy.platform', 'netbsd');
    const uri = host({ group: 'backup:*:3000000000:\n' });
    await open(uri('group'));
    await expectProblems(uri('group'), ['gid-overflow']);
    await Promise.all([commands.executeCommand('rbacPolicy.setPlatform'), pick('FreeBSD')]);
    await expectProblems(uri('group'), []);
    assert.deepEqual(readdirSync(uri('.').fsPath), ['group']);
  });
});
