import assert from 'node:assert/strict';
import { commands } from 'vscode';
import { expectSelection, host, open } from '../support/editor';
import { PAPER_GROUPS, PAPER_HEADER, ROUTE_GROUP, ROUTE_HEADER } from '../support/fixtures';
import { showMatrix } from '../support/matrix';
import { answer, expectMessage, pickerRow, workbench } from '../support/workbench';

describe('Can User:', () => {
  it('answers for a typed command, asks again with a host and a user to run as, and jumps to the rule', async () => {
    const uri = host({ group: 'ops:*:10:ann\n', sudoers: '%ops web1 = (www) NOPASSWD: /bin/kill -HUP *\n' });
    await open(uri('group'));
    const done = commands.executeCommand('rbacPolicy.canUser');
    await answer('Which user?', 'ann');
    await answer('type a command', '/bin/kill -HUP 1');
    await (await pickerRow('Denied')).waitFor();
    await answer('Choose a line', 'Run as user');
    await answer('Run as which user', 'www');
    await (await pickerRow(/Depends on the host.*on web1 only/)).waitFor();
    await answer('Choose a line', 'On host');
    await answer('On which host?', 'web1');
    await (await pickerRow('as "www" on "web1", without a password')).click();
    await done;
    await expectSelection(uri('sudoers'), '/bin/kill -HUP *');
  });

  it('answers for a kauth action', async () => {
    const uri = host({ 'rbac.h': ROUTE_HEADER, group: 'net_route_role_:*:805306496:ann\n' });
    await open(uri('group'));
    void commands.executeCommand('rbacPolicy.canUser');
    await answer('Which user?', 'ann');
    await answer('kauth action', 'KAUTH_NETWORK_ROUTE');
    await (await pickerRow('Allowed')).waitFor();
    await (await pickerRow('rbac.h:1')).click();
    await expectSelection(uri('rbac.h'), 'RBAC_NET_ROUTE');
  });
});

describe('Who Can:', () => {
  it("lists the users, leads to one's reasons and back, and keeps the keyboard beside the matrix", async () => {
    const uri = host({
      group: 'ops:*:10:ann,bob\n',
      sudoers: '%ops ALL = /bin/ls\nbob ALL = NOPASSWD: /bin/ls\n',
    });
    const { view } = await showMatrix(uri('sudoers'));
    await view.getByRole('gridcell').first().click();
    const page = await workbench();
    const type = async (question, text) => {
      await page.getByPlaceholder(question).waitFor();
      await page.keyboard.type(text);
      await page.locator('.quick-input-list .focused', { hasText: text }).waitFor();
      await page.keyboard.press('Enter');
    };
    const done = commands.executeCommand('rbacPolicy.whoCan');
    // Enter comes before the list has caught up with the typing.
    await page.getByPlaceholder('type a command').waitFor();
    await page.keyboard.type('/bin/ls\n');
    await (await pickerRow(/ann.*with a password.*sudoers:1/)).waitFor();
    await type('Choose a user', 'bob');
    await (await pickerRow(/Allowed.*"bob" can run .*without a password/)).waitFor();
    await type('Choose a line', 'Everyone');
    await type('Choose a user', 'Run as user');
    await type('Run as which user', 'ann');
    await (await pickerRow('Nobody')).waitFor();
    await page.keyboard.press('Escape');
    await done;
  });
});

describe('Role commands:', () => {
  it('grant a role, and revoke it', async () => {
    const uri = host({ 'rbac.h': ROUTE_HEADER, group: `ops:*:10:ann\n${ROUTE_GROUP}` });
    const group = await open(uri('group'));
    for (const [command, members] of [
      ['grantRole', 'ann'],
      ['revokeRole', ''],
    ]) {
      const done = commands.executeCommand(`rbacPolicy.${command}`);
      await answer('which user?', 'ann');
      await answer('Which role?', 'net_route');
      await done;
      assert.equal(group.lineAt(1).text, `net_route_role_:*:805306496:${members}`);
    }
  });

  it('add a role for a kauth action', async () => {
    const uri = host({ 'rbac.h': PAPER_HEADER, group: PAPER_GROUPS });
    const header = await open(uri('rbac.h'));
    const done = commands.executeCommand('rbacPolicy.addRole');
    await answer('Which action?', 'KAUTH_SYSTEM_CHROOT');
    await name('sys_mknod', 'is taken');
    await name('[a](command:b)', '[a] (command:b)');
    await name('sys_jail', 'Add the role RBAC_SYS_JAIL');
    await (await workbench()).keyboard.press('Enter');
    await done;
    assert.match(header.getText(), /#define RBAC_SYS_JAIL .*@kauth KAUTH_SYSTEM_CHROOT/);
    assert.match((await open(uri('group'))).getText(), /^sys_jail_role_:\*:\d+:$/m);
  });

  it('combine roles of one scope', async () => {
    const uri = host({ 'rbac.h': PAPER_HEADER, group: PAPER_GROUPS });
    const header = await open(uri('rbac.h'));
    const done = commands.executeCommand('rbacPolicy.combineRoles');
    await answer('Start with which role?', 'net_altq');
    await answer('two roles or more', 'net_route');
    await (await workbench()).locator('.quick-input-widget').getByText('OK', { exact: true }).first().click();
    await name('net_ops', 'Combine 2 roles');
    await (await workbench()).keyboard.press('Enter');
    await done;
    assert.match(header.getText(), /#define RBAC_NET_OPS\s+\(RBAC_NET_ALTQ \| RBAC_NET_ROUTE\)/);
    assert.match((await open(uri('group'))).getText(), /^net_ops_role_:\*:805306497:$/m);
  });

  it('say so if the policy has no roles', async () => {
    const uri = host({ group: 'ops:*:10:ann\n' });
    await open(uri('group'));
    await commands.executeCommand('rbacPolicy.grantRole');
    await expectMessage('This policy has no roles');
  });
});

/** Types a role's name, and waits for what the box says of it. */
async function name(text, verdict) {
  const page = await workbench();
  await page.locator('.quick-input-message', { hasText: /role's name|is taken/ }).waitFor();
  await page.locator('.quick-input-box input').fill(text);
  await page.locator('.quick-input-message', { hasText: verdict }).waitFor();
}
