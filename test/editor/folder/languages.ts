import assert from 'node:assert/strict';
import { extensions, workspace } from 'vscode';
import { eventually, host, open } from '../support/editor';
import { run } from '../support/run';
import { colourOf } from '../support/workbench';

describe('Languages:', () => {
  it('the extension under test is the installed package', () => {
    const { extensionPath } = extensions.getExtension('rbac-policy.rbac-policy');
    assert.match(extensionPath, /extensions.rbac-policy\.rbac-policy-\d/);
    assert.notEqual(extensionPath, run.project);
  });

  it('files open in their language, and other files keep theirs', async () => {
    const expected = {
      sudoers: 'sudoers',
      'sudoers.tmp': 'sudoers',
      'sudoers.local.tmp': 'sudoers',
      'web.sudoers': 'sudoers',
      'web.sudoers.tmp': 'sudoers',
      'tmp/sudoers.XXa1b2c3': 'sudoers',
      'sudoers.d/10-ops': 'sudoers',
      'sudoers.d/10-ops.tmp': 'sudoers',
      'sudoers.d/ops.conf': 'sudoers',
      'sudoers.d/README.md': 'markdown',
      'sudoers.d/main.yml': 'yaml',
      ...Object.fromEntries(
        ['web2', 'nova', 'sshd', 'systemd', 'wheel', 'backup', 'app'].map((name) => [
          `sudoers.d/${name}`,
          'sudoers',
        ]),
      ),
      group: 'group',
      'web.group': 'group',
      'sudoers.d/ops.group': 'sudoers',
      passwd: 'passwd',
      'web.passwd': 'passwd',
      'master.passwd': 'passwd',
      'pam.d/passwd': 'plaintext',
      'cron.daily/passwd': 'shellscript',
      'etc/mtree/special': 'mtree',
      'etc/mtree/Makefile': 'makefile',
      'base.mtree': 'mtree',
      'rc.conf.d/ntpd': 'shellscript',
      'rbac-policy.json': 'jsonc',
      'rbac.h': 'cpp',
      'sudoers.c': 'c',
    };
    const uri = host(Object.fromEntries(Object.keys(expected).map((name) => [name, ''])));
    const found = {};
    for (const name of Object.keys(expected))
      found[name] = (await workspace.openTextDocument(uri(name))).languageId;
    assert.deepEqual(found, expected);
  });

  it('an included file of any name becomes sudoers', async () => {
    const uri = host({ sudoers: '@include extra\n', extra: 'root ALL = (ALL) ALL\n' });
    const document = await open(uri('extra'));
    await eventually(() => assert.equal(document.languageId, 'sudoers'));
  });

  for (const name of ['rbac.h', 'roles.c']) {
    it(`roles and annotations are coloured by the editor's own grammar of ${name}`, async () => {
      const text = '#define BOTH (RBAC_ONE | OTHER) /* note @kauth KAUTH_NETWORK_ROUTE */\n#define NEXT 1\n';
      await open(host({ [name]: text })(name));
      await eventually(async () => {
        assert.notEqual(await colourOf('RBAC_ONE'), await colourOf('OTHER'));
        assert.notEqual(await colourOf('@kauth'), await colourOf('note'));
        assert.notEqual(await colourOf('KAUTH_NETWORK_ROUTE'), await colourOf('note'));
        assert.equal(await colourOf('NEXT'), await colourOf('BOTH'));
      });
    });
  }

  it('a sudoers fence in Markdown is coloured, in a list too', async () => {
    const text =
      'Prose\n\n```sudoers\nDefaults fqdn\n```\n\n- Item\n\n  ```sudoers\n  #includedir /etc/x\n  # note\n  ```\n\nAfter\n';
    await open(host({ 'notes.md': text })('notes.md'));
    await eventually(async () => {
      assert.notEqual(await colourOf('Defaults'), await colourOf('fqdn'));
      assert.equal(await colourOf('#includedir'), await colourOf('Defaults'));
      assert.notEqual(await colourOf('note'), await colourOf('Defaults'));
      assert.equal(await colourOf('After'), await colourOf('Prose'));
    });
  });
});
