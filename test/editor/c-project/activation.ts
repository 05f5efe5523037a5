import assert from 'node:assert/strict';
import { commands, extensions, window, workspace } from 'vscode';
import { eventually, expectProblems, host, open, replace, servers, startingFile } from '../support/editor';
import { OVERFLOW } from '../support/fixtures';

describe('In a C project:', () => {
  it('no server runs for C, YAML, shell or Docker files, until a role header appears', async () => {
    const extension = extensions.getExtension('rbac-policy.rbac-policy');
    await open(startingFile('project/main.h'));
    await eventually(() => assert.ok(extension.isActive));
    for (const name of ['.travis.yml', 'README.md', 'build.sh']) await open(startingFile(`project/${name}`));
    await replace(await open(startingFile('project/Dockerfile')), 'install sudo', 'install sudo make');
    // The extension's own searches began before these.
    for (const glob of ['**/*.c', '**/*.h', '**/*']) await workspace.findFiles(glob);
    assert.equal(servers().length, 0);

    const header = await open(
      host({ 'privileges.h': '#define RBAC_NET_ROUTE 0xb0000080\n#define RBAC_NET_ALTQ 0x30000001\n' })(
        'privileges.h',
      ),
    );
    await expectProblems(header.uri, ['gid-overflow']);
    assert.equal(servers().length, 1);
  });

  it('a command uses the only policy, though no file is open', async () => {
    await commands.executeCommand('rbacPolicy.generateGroups');
    assert.match(window.activeTextEditor.document.getText(), /^net_altq_role_:/m);
  });

  it('a file of another scheme, such as an old revision, is highlighted but not checked', async () => {
    const provider = workspace.registerTextDocumentContentProvider('revision', {
      provideTextDocumentContent: () => OVERFLOW,
    });
    const current = host({ group: 'staff:*:0x14:\n' })('group');
    const old = await open(current.with({ scheme: 'revision' }));
    await open(current);
    await expectProblems(current, ['hex-gid']);
    assert.equal(old.languageId, 'group');
    await expectProblems(old.uri, []);
    provider.dispose();
  });
});
