// Drives VS Code through its extension API. workbench.ts drives what only a person could see or click.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { commands, ConfigurationTarget, languages, Range, Uri, window, workspace } from 'vscode';
import { run } from './run';

const PATIENCE = 30_000;
const changedSettings = new Set();

/** Tries until the function stops throwing, and gives its value. */
export async function eventually(attempt, interval = 50) {
  const deadline = Date.now() + PATIENCE;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(interval);
    }
  }
}

/** Writes files to a new folder, inside the workspace if there is one. Gives a function from name to URI. */
export function host(files) {
  const folder = mkdtempSync(join(workspace.workspaceFolders?.[0].uri.fsPath ?? run.folder, 'host-'));
  const uriOf = (name) => Uri.file(join(folder, name));
  for (const [name, content] of Object.entries(files)) writeOnDisk(uriOf(name), content);
  return uriOf;
}

/** The URI of one of the files that the window started with (launch/windows.mjs). */
export function startingFile(name) {
  return Uri.file(join(run.folder, name));
}

/** Writes a file as another program would, behind the editor's back. */
export function writeOnDisk(uri, content) {
  mkdirSync(dirname(uri.fsPath), { recursive: true });
  writeFileSync(uri.fsPath, content);
}

export async function open(uri, viewColumn) {
  return (await window.showTextDocument(uri, { preview: false, viewColumn })).document;
}

/** The range of the first occurrence of a text in a document. */
export function rangeOf(document, text) {
  const start = document.getText().indexOf(text);
  assert.notEqual(start, -1, `"${text}" is not in:\n${document.getText()}`);
  return new Range(document.positionAt(start), document.positionAt(start + text.length));
}

/** Replaces the first occurrence of a text, and leaves the document unsaved. */
export async function replace(document, text, replacement) {
  const editor = await window.showTextDocument(document);
  assert.ok(await editor.edit((edit) => edit.replace(rangeOf(document, text), replacement)));
}

/** Waits until the active editor shows a file, with a text selected. */
export function expectSelection(uri, text) {
  return eventually(() => {
    const { document, selection } = window.activeTextEditor;
    assert.deepEqual([document.uri.path, document.getText(selection)], [uri.path, text]);
  });
}

/** Saves as Ctrl+S does, with the actions on save. */
export async function save(document) {
  await window.showTextDocument(document);
  await commands.executeCommand('workbench.action.files.save');
}

/** Our findings in a file now. */
export function findings(uri) {
  return languages.getDiagnostics(uri).filter(({ source }) => source === 'rbac-policy');
}

/** Waits until a file's errors and warnings are of exactly these rules, in any order, and gives them. */
export function expectProblems(uri, rules) {
  return eventually(() => {
    const problems = findings(uri).filter(({ severity }) => severity <= 1);
    const found = problems.map(({ code }) => code.value).sort();
    const messages = problems.map(({ code, message }) => `${code.value}: ${message}`).join('\n');
    assert.deepEqual(found, rules.toSorted(), `${uri.path} should draw [${rules}], not:\n${messages}`);
    return problems;
  });
}

/** Waits for a code action at a range whose title matches, and applies it as the light bulb would. */
export async function applyAction(uri, range, title) {
  const action = await eventually(async () => {
    const actions = await commands.executeCommand(
      'vscode.executeCodeActionProvider',
      uri,
      range,
      undefined,
      50,
    );
    const found = actions.find((candidate) => title.test(candidate.title));
    assert.ok(found, `No action matches ${title} among:\n${actions.map((other) => other.title).join('\n')}`);
    return found;
  });
  if (action.edit) assert.ok(await workspace.applyEdit(action.edit));
  if (action.command)
    await commands.executeCommand(action.command.command, ...(action.command.arguments ?? []));
}

/** The Markdown of the hovers on the first occurrence of a text. */
export async function hoverOn(document, text) {
  const position = rangeOf(document, text).start.translate(0, 1);
  const hovers = await commands.executeCommand('vscode.executeHoverProvider', document.uri, position);
  return hovers.flatMap(({ contents }) => contents.map(({ value }) => value)).join('\n');
}

/** Sets a setting, of the workspace if there is one, until the test ends. */
export async function configure(key, value) {
  changedSettings.add(key);
  const target = workspace.workspaceFolders ? ConfigurationTarget.Workspace : ConfigurationTarget.Global;
  await workspace.getConfiguration().update(key, value, target);
}

/** Drops what a test left behind: unsaved text, editors, pickers, messages and settings. */
export async function resetEditor() {
  await commands.executeCommand('workbench.action.closeQuickOpen');
  for (const document of workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
    await window.showTextDocument(document);
    await commands.executeCommand('workbench.action.revertAndCloseActiveEditor');
  }
  for (const command of [
    'workbench.action.closeAllEditors',
    'workbench.action.closePanel',
    'notifications.clearAll',
  ])
    await commands.executeCommand(command);
  for (const key of changedSettings) await configure(key, undefined);
  changedSettings.clear();
}

/** Runs git in a folder, whatever the machine's settings say of authors and signing. */
export function git(folder, ...args) {
  const settings = ['user.name=Test', 'user.email=test@example.org', 'commit.gpgsign=false'];
  execFileSync('git', [...settings.flatMap((setting) => ['-c', setting]), ...args], { cwd: folder.fsPath });
}

/** The servers that this extension host has started. */
export function servers() {
  return process
    ._getActiveHandles()
    .filter(({ spawnargs }) => spawnargs?.some((arg) => arg.endsWith('rbac-policy.js')));
}
