import assert from 'node:assert/strict';
import { renameSync, rmSync } from 'node:fs';
import { commands, workspace } from 'vscode';
import {
  configure,
  expectProblems,
  host,
  open,
  replace,
  save,
  startingFile,
  writeOnDisk,
} from '../support/editor';
import { OVERFLOW, ROUTE_GROUP, ROUTE_HEADER } from '../support/fixtures';
import { workbench } from '../support/workbench';

describe('Validation:', () => {
  it('a file is checked though it was never opened', async () => {
    const uri = startingFile('hosts/present-at-start/group');
    await expectProblems(uri, ['gid-overflow']);
    assert.ok(workspace.textDocuments.every((document) => document.uri.path !== uri.path));
  });

  it('unsaved text is checked as it is typed, and reverting clears its findings', async () => {
    const group = await open(host({ group: 'staff:*:20:\n' })('group'));
    await replace(group, '20', '0x14');
    await expectProblems(group.uri, ['hex-gid']);
    await commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
    await expectProblems(group.uri, []);
  });

  it('an unfinished line is not reported until the cursor leaves it', async () => {
    const sudoers = await open(host({ sudoers: 'ann ALL = CLOCK\n' })('sudoers'));
    await expectProblems(sudoers.uri, ['undefined-alias']);
    await commands.executeCommand('cursorEnd');
    await commands.executeCommand('deleteWordLeft');
    await expectProblems(sudoers.uri, []);
    await commands.executeCommand('cursorDown');
    await expectProblems(sudoers.uri, ['sudoers-syntax']);
  });

  it('the fix for a long name lets the user type one', async () => {
    const group = await open(host({ group: 'the_whole_night_shift:*:20:\n' })('group'));
    await expectProblems(group.uri, ['name-too-long']);
    const actions = await commands.executeCommand(
      'vscode.executeCodeActionProvider',
      group.uri,
      group.lineAt(0).range,
    );
    const { command } = actions.find(({ title }) => title === 'Type another name…');
    const renamed = commands.executeCommand(command.command, ...command.arguments);
    const input = (await workbench()).locator('.rename-input');
    await input.fill('night');
    await input.press('Enter');
    await renamed;
    await expectProblems(group.uri, []);
    assert.equal(group.getText(), 'night:*:20:\n');
  });

  it('an unsaved edit refreshes the unopened files of its policy', async () => {
    const uri = host({ 'rbac.h': ROUTE_HEADER, group: ROUTE_GROUP });
    await replace(await open(uri('rbac.h')), '0x30000080', '0x30000040');
    await expectProblems(uri('group'), ['role-gid-mismatch']);
  });

  it('set to onSave, findings wait for the save', async () => {
    await configure('rbacPolicy.validate', 'onSave');
    const group = await open(host({ group: 'staff:*:0x14:\n' })('group'));
    await expectProblems(group.uri, ['hex-gid']);
    await replace(group, '0x14', '4294967296');

    // A change on disk starts a check that comes after the edit, and that must leave the edited file alone.
    await expectProblems(host({ group: OVERFLOW })('group'), ['gid-overflow']);
    await expectProblems(group.uri, ['hex-gid']);

    await save(group);
    await expectProblems(group.uri, ['gid-overflow']);
  });

  it('files that change, appear and vanish on disk are followed', async () => {
    const uri = host({ 'rbac.h': ROUTE_HEADER, group: OVERFLOW + ROUTE_GROUP });
    await expectProblems(uri('group'), ['gid-overflow']);
    writeOnDisk(uri('group'), ROUTE_GROUP);
    await expectProblems(uri('group'), []);
    writeOnDisk(uri('rbac.h'), ROUTE_HEADER.replace('80', '40'));
    await expectProblems(uri('group'), ['role-gid-mismatch']);
    rmSync(uri('rbac.h').fsPath);
    await expectProblems(uri('group'), []);
  });

  it('findings follow a folder that is renamed, and go with one that is deleted', async () => {
    const uri = host({ 'old näme #1/group': OVERFLOW });
    await expectProblems(uri('old näme #1/group'), ['gid-overflow']);
    renameSync(uri('old näme #1').fsPath, uri('new').fsPath);
    await expectProblems(uri('new/group'), ['gid-overflow']);
    await expectProblems(uri('old näme #1/group'), []);
    rmSync(uri('new').fsPath, { recursive: true });
    await expectProblems(uri('new/group'), []);
  });

  it('checking goes on after the server is restarted', async () => {
    const group = await open(host({ group: OVERFLOW })('group'));
    await expectProblems(group.uri, ['gid-overflow']);
    await commands.executeCommand('rbacPolicy.restartServer');
    await replace(group, '4294967296', '0x14');
    await expectProblems(group.uri, ['hex-gid']);
  });
});
