// The pictures of docs/images. `npm run screenshots` runs this file on a copy of the examples.
import { join } from 'node:path';
import { commands, Selection, window } from 'vscode';
import { eventually, findings, open, rangeOf, startingFile } from './support/editor';
import { run } from './support/run';
import { screenshot, workbench } from './support/workbench';
import assert from 'node:assert/strict';

async function openChecked(name, column) {
  const document = await open(startingFile(`examples/${name}`), column);
  await eventually(() => assert.notEqual(findings(document.uri).length, 0));
  return document;
}

function placeCursor(document, text) {
  const position = rangeOf(document, text).start.translate(0, 2);
  window.activeTextEditor.selection = new Selection(position, position);
}

async function capture(name, awaited) {
  await (await workbench()).locator(awaited).first().waitFor();
  await screenshot(join(run.project, 'docs/images', `${name}.png`), { animations: 'disabled' });
}

describe('Screenshot:', () => {
  it('findings and a role hover', async () => {
    const group = await openChecked('mistakes/group');
    await commands.executeCommand('workbench.actions.view.problems');
    await window.showTextDocument(group);
    placeCursor(group, '805306370');
    await commands.executeCommand('editor.action.showHover');
    await capture('editor', '.monaco-hover :text("KAUTH_REQ_NETWORK_BIND_PRIVPORT")');
  });

  it('a quick fix', async () => {
    const header = await openChecked('mistakes/rbac.h');
    placeCursor(header, 'RBAC_SYS_CPU');
    await commands.executeCommand('editor.action.quickFix');
    await capture('quick-fix', '.action-widget .monaco-list-row');
    await commands.executeCommand('hideCodeActionWidget');
  });

  it('a sudoers file', async () => {
    const sudoers = await open(startingFile('examples/netbsd/sudoers'));
    placeCursor(sudoers, '_role_');
    await commands.executeCommand('editor.action.showHover');
    await capture('sudoers', '.monaco-hover :text("KAUTH_")');
  });
});
