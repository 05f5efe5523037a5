import { commands } from 'vscode';
import { open, startingFile } from '../support/editor';
import { webviewWith } from '../support/workbench';

describe('Access changes in Restricted Mode:', () => {
  it('say that git needs trust', async () => {
    await open(startingFile('download/group'));
    await commands.executeCommand('rbacPolicy.showAccessChanges');
    await (await webviewWith('[data-view=changes]')).getByText('Trust this folder').waitFor();
  });
});
