import assert from 'node:assert/strict';
import { commands, Selection, window, workspace } from 'vscode';
import { eventually, expectProblems, host, hoverOn, open, rangeOf } from '../support/editor';
import { answer, pickerRow, workbench } from '../support/workbench';

const HOST = {
  passwd:
    'root:x:0:0::/:/bin/sh\ndaemon:x:1:1::/:/bin/sh\nann:x:1000:100::/:/bin/sh\nbob:x:1001:100::/:/bin/sh\n',
  group: 'root:x:0:\ndaemon:x:1:\nusers:x:100:\nsudo:x:27:bob\n',
  sudoers:
    'Cmnd_Alias NETWORK = /usr/bin/uptime\n%sudo ALL = (root) /usr/bin/id, NETWORK\nbob ALL = (root) /usr/bin/df\n',
};

const textOf = async (uri) => (await workspace.openTextDocument(uri)).getText();

async function openAt(uri, position) {
  const document = await open(uri);
  await expectProblems(uri, []);
  const at = position(document);
  window.activeTextEditor.selection = new Selection(at, at);
  await commands.executeCommand('workbench.action.focusActiveEditorGroup');
  return document;
}

async function expectSuggestions(check) {
  const rows = (await workbench()).locator('.suggest-widget.visible .monaco-list-row .label-name');
  await eventually(async () => check(await rows.allInnerTexts()));
}

async function expectInPreview(text) {
  await (await workbench()).locator('.multiDiffEntry', { hasText: text }).first().waitFor();
}

describe('Everyday tasks:', () => {
  it('Remove User shows the change, and makes it only when told to', async () => {
    const uri = host(HOST);
    await open(uri('sudoers'));
    for (const choice of ['Cancel', 'Apply']) {
      assert.equal(await textOf(uri('sudoers')), HOST.sudoers);
      const done = commands.executeCommand('rbacPolicy.removeUser');
      await answer('Which user?', 'bob');
      await expectInPreview('bob loses sudo /usr/bin/df');
      await expectInPreview('bob:x:1001');
      await (await pickerRow(choice)).click();
      await done;
    }
    for (const name of Object.keys(HOST)) assert.doesNotMatch(await textOf(uri(name)), /bob/);
    assert.match(await textOf(uri('group')), /^sudo:x:27:$/m);
  });

  it('Add User to Group says what the user gains', async () => {
    const uri = host(HOST);
    const group = await open(uri('group'));
    const done = commands.executeCommand('rbacPolicy.addUserToGroup');
    await answer('Which user?', 'ann');
    await answer('To which group?', 'sudo');
    await expectInPreview('ann gains sudo /usr/bin/id');
    await (await pickerRow('Apply')).click();
    await done;
    assert.equal(group.lineAt(3).text, 'sudo:x:27:bob,ann');
  });

  it("a user's hover says what they can run", async () => {
    const uri = host(HOST);
    const passwd = await open(uri('passwd'));
    await eventually(async () =>
      assert.match(await hoverOn(passwd, 'bob'), /Can run with sudo[^]*\/usr\/bin\/df/),
    );
  });

  it('Format Document evens out sudoers', async () => {
    const document = await open(host({ sudoers: '# a ,b\nann ,bob ALL=(root)/bin/a,/bin/b\n' })('sudoers'));
    await eventually(async () => {
      await commands.executeCommand('editor.action.formatDocument');
      assert.equal(document.getText(), '# a ,b\nann, bob ALL=(root) /bin/a, /bin/b\n');
    }, 500);
  });

  it('Enter starts a new line while a suggestion shows', async () => {
    const group = await openAt(host(HOST)('group'), (document) => rangeOf(document, 'bob').end);
    const { keyboard } = await workbench();
    await keyboard.type(',');
    await expectSuggestions((labels) => assert.ok(labels.includes('ann')));
    await keyboard.type('dan');
    await expectSuggestions((labels) => assert.deepEqual(labels, ['daemon']));
    await keyboard.press('Enter');
    await eventually(() => assert.match(group.getText(), /^sudo:x:27:bob,dan\n\n/m));
  });

  it('completion leads through a rule and a Defaults line', async () => {
    const sudoers = await openAt(host(HOST)('sudoers'), (document) => document.lineAt(3).range.end);
    const { keyboard } = await workbench();
    for (const [typed, first] of [
      ['ann ', 'ALL'],
      ['ALL =', 'NETWORK'],
      [' N', 'NETWORK'],
    ]) {
      await keyboard.type(typed, { delay: 30 });
      await expectSuggestions((labels) => assert.equal(labels[0], first));
    }
    await keyboard.press('Tab');
    await keyboard.type(', ');
    await expectSuggestions((labels) => assert.ok(labels.includes('/usr/bin/df')));
    await keyboard.type('/df');
    await expectSuggestions((labels) => assert.equal(labels[0], '/usr/bin/df'));
    await keyboard.press('Tab');
    await keyboard.type('\nDefaults ', { delay: 30 });
    await expectSuggestions((labels) => assert.ok(labels.includes('authenticate')));
    assert.equal(sudoers.lineAt(3).text, 'ann ALL = NETWORK, /usr/bin/df');
  });
});
