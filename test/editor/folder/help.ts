import assert from 'node:assert/strict';
import { commands, Position, window, Selection } from 'vscode';
import { eventually, expectProblems, host, open } from '../support/editor';
import { OVERFLOW } from '../support/fixtures';
import { pick, webviewWith, workbench } from '../support/workbench';

async function expectPage(rule) {
  const page = await webviewWith(`h1#${rule}`);
  assert.deepEqual(await page.locator('h2').allInnerTexts(), ['Bad', 'Good', 'Why']);
}

describe('Help:', () => {
  it("a finding's link in the Problems view opens its rule's page, rendered", async () => {
    const uri = host({ group: 'staff:*:0x14:\n' })('group');
    await open(uri);
    await expectProblems(uri, ['hex-gid']);
    await commands.executeCommand('workbench.actions.view.problems');
    const page = await workbench();
    // The view draws only the rows that fit, and other tests have left findings.
    const filter = page.getByPlaceholder(/^Filter \(e\.g\. text/);
    await filter.fill('0x14');
    await page.locator('.markers-panel a', { hasText: 'hex-gid' }).first().click();
    await expectPage('hex-gid');
    await filter.fill('');
  });

  it("so does the link in a finding's hover", async () => {
    const uri = host({ group: OVERFLOW })('group');
    await open(uri);
    const [{ range }] = await expectProblems(uri, ['gid-overflow']);
    window.activeTextEditor.selection = new Selection(range.start, range.start);
    await commands.executeCommand('editor.action.showHover');
    await (await workbench()).locator('.monaco-hover a.code-link', { hasText: 'gid-overflow' }).click();
    await expectPage('gid-overflow');
  });

  it('Explain Rule offers the rules', async () => {
    await Promise.all([commands.executeCommand('rbacPolicy.explainRule'), pick('duplicate-role')]);
    await expectPage('duplicate-role');
  });

  it("a page's link into the manual opens, rendered", async () => {
    await Promise.all([commands.executeCommand('rbacPolicy.explainRule'), pick('hex-gid')]);
    await (await webviewWith('h1#hex-gid')).locator('a[href*="platforms.md"]').click();
    await webviewWith('#safe-repairs');
  });

  it('the walkthrough opens', async () => {
    await commands.executeCommand(
      'workbench.action.openWalkthrough',
      'rbac-policy.rbac-policy#gettingStarted',
    );
    await webviewWith('h1:text("A policy is one host")');
  });

  it('rbac-policy.json completes from its schema', async () => {
    const config = await open(
      host({ 'rbac-policy.json': '// A comment\n{ "platform":  }\n' })('rbac-policy.json'),
    );
    await eventually(async () => {
      const position = new Position(1, 14);
      const { items } = await commands.executeCommand(
        'vscode.executeCompletionItemProvider',
        config.uri,
        position,
      );
      assert.ok(
        items.some(({ label }) => label === '"openbsd"'),
        'The platforms should be offered',
      );
    });
  });
});
