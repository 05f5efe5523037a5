// This topic sorts first, so no other has started the server.
import assert from 'node:assert/strict';
import { extensions } from 'vscode';
import { eventually, expectProblems, host, open, replace, servers } from '../support/editor';

describe('With only a Dockerfile open:', () => {
  it('typing its first rule starts the server', async () => {
    const document = await open(host({ Dockerfile: 'FROM debian\nRUN true\n' })('Dockerfile'));
    await eventually(() => assert.ok(extensions.getExtension('rbac-policy.rbac-policy').isActive));
    assert.equal(servers().length, 0);

    await replace(document, 'true', "echo 'app ALL = (root) id' >> /etc/sudoers");
    await eventually(() => assert.equal(servers().length, 1));
    await expectProblems(document.uri, ['sudoers-syntax']);
  });
});
