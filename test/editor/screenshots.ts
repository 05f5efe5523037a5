// The pictures of docs/images. `npm run screenshots` runs this file on a copy of the examples.
import assert from 'node:assert/strict';
import { join } from 'node:path';
import { commands, Selection, window } from 'vscode';
import { eventually, findings, open, rangeOf, startingFile } from './support/editor';
import { run } from './support/run';
import { screenshot, workbench } from './support/workbench';

async function openChecked(name) {
  const document = await open(startingFile(`examples/${name}`));
  await eventually(() => assert.notEqual(findings(document.uri).length, 0));
  const lens = `[data-uri$="${name}"] .codelens-decoration`;
  await (await workbench()).locator(lens, { hasText: 'holder' }).first().waitFor();
  return document;
}

function placeCursor(document, text) {
  const position = rangeOf(document, text).start.translate(0, 2);
  window.activeTextEditor.selection = new Selection(position, position);
}

/** Runs a command until its widget shows, since a late diagnostic or lens can close it, and takes the picture. */
async function capture(name, command, widget) {
  const page = await workbench();
  await commands.executeCommand('workbench.action.closeSidebar');
  await eventually(async () => {
    await commands.executeCommand(command);
    await page.locator(widget).first().waitFor({ timeout: 5000 });
  });
  // The title bar says that this is a window for tests.
  const { y } = await page.locator('.part.editor').boundingBox();
  const clip = { x: 0, y, width: 10_000, height: 10_000 };
  await screenshot(join(run.project, 'docs/images', `${name}.png`), { animations: 'disabled', clip });
}

describe('Screenshot:', () => {
  it('findings and a role hover', async () => {
    const group = await openChecked('mistakes/group');
    await commands.executeCommand('workbench.actions.view.problems');
    await window.showTextDocument(group);
    placeCursor(group, 'sys_mknod_role_');
    await capture('editor', 'editor.action.showHover', '.monaco-hover :text("KAUTH_SYSTEM_MKNOD")');
  });

  it('a quick fix', async () => {
    // The comment at the top names it too, with one blank after it.
    placeCursor(await openChecked('mistakes/rbac.h'), 'RBAC_SYS_CPU  ');

    await capture('quick-fix', 'editor.action.quickFix', '.action-widget :text("sys_cpu_role_")');
  });
});
