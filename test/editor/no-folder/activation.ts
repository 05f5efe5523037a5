// This topic sorts first, so no other has started the server.
import assert from 'node:assert/strict';
import { commands, extensions, workspace } from 'vscode';
import { eventually, expectProblems, findings, host, open, replace, servers } from '../support/editor';
import { expectMessage } from '../support/workbench';

describe('With only a Dockerfile open:', () => {
  it('typing its first rule starts the server', async () => {
    const document = await open(host({ Dockerfile: 'FROM debian\nRUN true\n' })('Dockerfile'));
    await eventually(() => assert.ok(extensions.getExtension('rbac-policy.rbac-policy').isActive));
    assert.equal(servers().length, 0);

    await replace(document, 'true', "echo 'app ALL = (root) id' >> /etc/sudoers");
    await eventually(() => assert.equal(servers().length, 1));
    await expectProblems(document.uri, ['sudoers-syntax']);
  });

  it('with its rule gone there is no policy, and a command says what to do', async () => {
    await eventually(async () => {
      for (const { uri } of workspace.textDocuments) assert.deepEqual(findings(uri), []);
    });
    await commands.executeCommand('rbacPolicy.canUser');
    await expectMessage('No policy was found');
  });
});
