// The pictures of the access views in docs/images.
import { join } from 'node:path';
import { commands } from 'vscode';
import { configure, git, open, replace, startingFile, writeOnDisk } from './support/editor';
import { run } from './support/run';
import { answer, pickerRow, screenshot, webviewWith, workbench } from './support/workbench';

const WEB_SERVER = {
  group:
    'root:x:0:\nsudo:x:27:alice,bob\ndeploy:x:1100:carol,dave,ci\ndba:x:1101:erin\nsupport:x:1102:frank,grace\n',
  sudoers: `Cmnd_Alias WEB = /usr/bin/systemctl restart nginx

%sudo    ALL = (ALL:ALL) ALL
%deploy  ALL = (root) WEB
ci       ALL = (root) NOPASSWD: WEB
dave     ALL = (root) !WEB
%dba     db1, db2 = (postgres) /usr/bin/psql
carol    db2 = (postgres) /usr/bin/psql
%support ALL = (root) NOPASSWD: /usr/bin/journalctl --no-pager
+oncall  ALL = (root) /usr/sbin/reboot
`,
};

async function capture(name, { height = 10_000, part = '.part.editor' } = {}) {
  const box = await (await workbench()).locator(part).boundingBox();
  const clip = { ...box, height: Math.min(box.height, height) };
  await screenshot(join(run.project, 'docs/images', `access-${name}.png`), { animations: 'disabled', clip });
}

async function showAlone(uri, command, selector) {
  await commands.executeCommand('workbench.action.closeSidebar');
  await open(uri);
  await commands.executeCommand(command);
  const view = await webviewWith(selector);
  await commands.executeCommand('workbench.action.closeEditorsInOtherGroups');
  return view;
}

async function select(view, user, mark) {
  await view.getByRole('row', { name: user }).getByRole('gridcell', { name: mark }).first().click();
  await view.locator('.details .link').first().waitFor();
}

describe('Screenshot of access:', () => {
  it('the matrix of a policy with roles', async () => {
    const view = await showAlone(
      startingFile('examples/netbsd/group'),
      'rbacPolicy.showAccessMatrix',
      '.row',
    );
    await select(view, 'bob', 'through sudo');
    await capture('matrix-dark');
  });

  it('an answer', async () => {
    await open(startingFile('examples/netbsd/sudoers'));
    void commands.executeCommand('rbacPolicy.canUser');
    await answer('Which user?', 'bob');
    await answer('type a command', '/etc/rc.d/httpd restart');
    await (await pickerRow('Allowed')).waitFor();
    await capture('answer', { part: '.quick-input-widget' });
  });

  it('changes', async () => {
    const folder = startingFile('examples/netbsd');
    git(folder, 'init', '--quiet');
    git(folder, 'add', '.');
    git(folder, 'commit', '--quiet', '-m', 'Add the policy');
    const group = await open(startingFile('examples/netbsd/group'));
    await replace(group, '1001:bob', '1001:bob,dave');
    await replace(group, '805306624:bob,carol', '805306624:bob');
    await commands.executeCommand('rbacPolicy.showAccessChanges');
    await webviewWith('.changes.lost');
    await capture('changes', { height: 480 });
  });

  it('the matrix of a sudoers and a group file', async () => {
    for (const [name, text] of Object.entries(WEB_SERVER))
      writeOnDisk(startingFile(`examples/web/${name}`), text);
    await configure('workbench.colorTheme', 'Light Modern');
    const view = await showAlone(
      startingFile('examples/web/sudoers'),
      'rbacPolicy.showAccessMatrix',
      '.vscode-light .row',
    );
    await select(view, 'dave', 'denied');
    await capture('matrix-light');
  });
});
