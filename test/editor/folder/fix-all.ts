import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { commands, workspace } from 'vscode';
import { configure, eventually, expectProblems, host, open, replace, save } from '../support/editor';
import { OVERFLOW } from '../support/fixtures';

// Mending the empty group and dropping the repeated member change nobody's access. A new gid is a person's choice.
const BEFORE = `crew:*:0x15:\nstaff:*:20:kim,kim\n${OVERFLOW}`;
const AFTER = `crew:*:21:\nstaff:*:20:kim\n${OVERFLOW}`;

describe('Fix all:', () => {
  it('once turned on, saving applies the safe fixes and no others', async () => {
    await configure('editor.codeActionsOnSave', { 'source.organizeImports': 'never' });
    await commands.executeCommand('rbacPolicy.enableFixOnSave');
    assert.deepEqual(workspace.getConfiguration('editor').inspect('codeActionsOnSave').workspaceValue, {
      'source.organizeImports': 'never',
      'source.fixAll.rbacPolicy': 'explicit',
    });

    const group = await open(host({ group: AFTER })('group'));
    await expectProblems(group.uri, ['gid-overflow']);
    await replace(group, AFTER, BEFORE);
    await save(group);
    // The second "kim" may be on its way to "kimberly".
    assert.equal(readFileSync(group.uri.fsPath, 'utf8'), BEFORE.replace('0x15', '21'));
  });

  it('by default saving changes nothing, and the command applies them', async () => {
    const group = await open(host({ group: AFTER })('group'));
    await expectProblems(group.uri, ['gid-overflow']);
    await replace(group, AFTER, BEFORE);
    await save(group);
    assert.equal(group.getText(), BEFORE);
    await commands.executeCommand('rbacPolicy.fixAll');
    await eventually(() => assert.equal(group.getText(), AFTER));
  });
});
