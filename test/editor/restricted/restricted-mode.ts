import assert from 'node:assert/strict';
import { workspace } from 'vscode';
import { expectProblems, open, replace, startingFile } from '../support/editor';
import { expectStatus } from '../support/workbench';

describe('In Restricted Mode:', () => {
  it('files are checked', async () => {
    const group = await open(startingFile('download/group'));
    await expectProblems(group.uri, ['gid-overflow']);
    await expectStatus(/NetBSD/);
    await replace(group, '4294967296', '100');
    await expectProblems(group.uri, []);
    assert.equal(workspace.isTrusted, false);
  });
});
