import { workspace } from 'vscode';
import { expectProblems, open, startingFile } from '../support/editor';
import { expectStatus } from '../support/workbench';

describe('Several folders:', () => {
  it('each is a host of its own, with its own settings', async () => {
    await expectProblems(startingFile('bsd/group'), ['gid-overflow']);
    await open(startingFile('bsd/group'));
    await expectStatus(/NetBSD/);
    await open(startingFile('penguin/group'));
    await expectStatus(/Linux/);
    await expectProblems(startingFile('penguin/group'), []);
  });

  it('a folder is checked when it is added, and forgotten when it is removed', async () => {
    workspace.updateWorkspaceFolders(2, 0, { uri: startingFile('added') });
    await expectProblems(startingFile('added/group'), ['gid-overflow']);
    workspace.updateWorkspaceFolders(2, 1);
    await expectProblems(startingFile('added/group'), []);
  });
});
