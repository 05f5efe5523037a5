import assert from 'node:assert/strict';
import { basename } from 'node:path';
import { commands, languages, Range, Selection, window, workspace } from 'vscode';
import { applyAction, eventually, expectProblems, host, open, rangeOf, replace } from '../support/editor';
import { workbench } from '../support/workbench';

const FILES = {
  'rbac.h': '#define RBAC_NET_ROUTE 0x30000080 /* @kauth KAUTH_NETWORK_ROUTE */\n',
  group: 'staff:*:20:ann,bob\nnet_route_role_:*:805306496:ann\n',
  sudoers: 'Cmnd_Alias LOOK = /bin/ls\n%net_route_role_ ALL = NOPASSWD: LOOK, /bin/df\n',
  'rbac-policy.json': '{ "expectations": [{ "user": "ann", "can": "net_route_role_" }] }\n',
};

/** Asks the providers of a feature about a text, until they have an answer. */
function provided(feature, document, text, ...rest) {
  const place = text === undefined ? [] : [rangeOf(document, text).start.translate(0, 1)];
  return eventually(async () => {
    const result = await commands.executeCommand(
      `vscode.execute${feature}Provider`,
      document.uri,
      ...place,
      ...rest,
    );
    assert.ok(result && result.length !== 0, `No answer for ${feature}`);
    return result;
  });
}

const placesOf = (locations) =>
  locations.map(({ uri, range }) => `${basename(uri.path)}:${range.start.line + 1}`).sort();

describe('Language features:', () => {
  it('rename a role in the header, group file, sudoers and configuration together', async () => {
    const uri = host(FILES);
    const edit = await provided(
      'DocumentRename',
      await open(uri('rbac.h')),
      'RBAC_NET_ROUTE',
      'RBAC_NET_PATHS',
    );
    assert.ok(await workspace.applyEdit(edit));
    for (const [name, text] of Object.entries(FILES)) {
      const expected = text.replace('NET_ROUTE', 'NET_PATHS').replace('net_route', 'net_paths');
      assert.equal((await workspace.openTextDocument(uri(name))).getText(), expected);
    }
  });

  it('refuse a name that is taken or invalid', async () => {
    const group = await open(host(FILES)('group'));
    await provided('Definition', group, 'net_route');
    const rename = (name) =>
      commands.executeCommand(
        'vscode.executeDocumentRenameProvider',
        group.uri,
        rangeOf(group, 'staff').start,
        name,
      );
    await assert.rejects(rename('net_route_role_'), /net_route_role_/);
    await assert.rejects(rename('a:b'), /a:b/);
    await assert.rejects(rename('[a](command:b)'), /\[a\] \(command:b\)/);
  });

  it('complete a group as one types in sudoers, and a member in the group file', async () => {
    const uri = host(FILES);
    const sudoers = await open(uri('sudoers'));
    await provided('Definition', sudoers, 'net_route');
    window.activeTextEditor.selection = new Selection(2, 0, 2, 0);
    const page = await workbench();
    await commands.executeCommand('type', { text: '%' });
    await page.locator('.suggest-widget .monaco-list-row', { hasText: 'staff' }).click();
    await eventually(() => assert.equal(sudoers.lineAt(2).text, '%staff'));

    const group = await open(uri('group'));
    await replace(group, '496:ann', '496:ann,bo');
    await eventually(async () => {
      const { items } = await provided('CompletionItem', group, 'bo\n');
      assert.ok(items.some(({ label }) => (label.label ?? label) === 'bob'));
    });
  });

  it('find definitions and references across files', async () => {
    const sudoers = await open(host(FILES)('sudoers'));
    assert.deepEqual(placesOf(await provided('Definition', sudoers, 'LOOK,')), ['sudoers:1']);
    assert.ok(placesOf(await provided('Definition', sudoers, 'net_route')).includes('group:2'));
    assert.deepEqual(placesOf(await provided('Reference', sudoers, 'net_route')), [
      'group:2',
      'rbac-policy.json:1',
      'rbac.h:1',
      'sudoers:2',
    ]);
  });

  it('give an outline', async () => {
    const symbols = await provided('DocumentSymbol', await open(host(FILES)('group')));
    assert.deepEqual(
      symbols.map(({ name }) => name),
      ['staff', 'net_route_role_'],
    );
  });

  it('draw inlay hints', async () => {
    const uri = host(FILES);
    const page = await workbench();
    for (const [name, label] of [
      ['rbac.h', 'gid 805306496'],
      ['group', '0x30000080'],
      ['sudoers', 'NOPASSWD:'],
    ]) {
      const hints = await provided('InlayHint', await open(uri(name)), undefined, new Range(0, 0, 2, 0));
      assert.deepEqual(
        hints.map((hint) => hint.label),
        [label],
      );
    }
    await page.locator('.view-line', { hasText: /NOPASSWD:.*NOPASSWD:/ }).waitFor();
  });

  it("show a role's holders in a code lens, and their lines on a click", async () => {
    await open(host(FILES)('rbac.h'));
    const page = await workbench();
    await page.locator('.codelens-decoration a', { hasText: '1 holder: ann' }).click();
    await page.locator('.peekview-widget .monaco-list-row', { hasText: '805306496:ann' }).waitFor();
  });

  it('suppress a finding by a comment in sudoers, and in the configuration for a group file', async () => {
    const uri = host({ group: 'backup:*:4294967296:\n', sudoers: 'root ALL = MISSING\n' });
    for (const [name, changed, text] of [
      ['sudoers', 'sudoers', /^# rbac-policy: ignore /],
      ['group', 'rbac-policy.json', /"backup"/],
    ]) {
      await open(uri(name));
      const [finding] = await expectProblems(uri(name), [
        name === 'group' ? 'gid-overflow' : 'undefined-alias',
      ]);
      await applyAction(uri(name), finding.range, /^Suppress /);
      assert.match((await workspace.openTextDocument(uri(changed))).getText(), text);
      await expectProblems(uri(name), []);
    }
  });

  it("apply the configuration's schema", async () => {
    const config = await open(
      host({ 'rbac-policy.json': '// A comment\n{ "platform": "beos" }\n' })('rbac-policy.json'),
    );
    await eventually(async () => {
      const { items } = await provided('CompletionItem', config, '"beos"');
      assert.ok(items.some(({ label }) => (label.label ?? label) === '"freebsd"'));
    });
    const messages = languages.getDiagnostics(config.uri).map(({ message }) => message);
    assert.ok(!messages.some((message) => /comment/i.test(message)), messages.join('\n'));
  });
});
