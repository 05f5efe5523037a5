// Drives the window that the suite runs in, with Playwright. Both launchers open a debugging port for it.
import assert from 'node:assert/strict';
import { commands } from 'vscode';
import { eventually } from './editor';
import { load, run } from './run';
import { transportTo } from './transport';

let connecting;

/** The window, as a Playwright page. */
export function workbench() {
  return (connecting ??= connect());
}

async function connect() {
  const browser = await load('playwright-core').chromium.connectOverCDP(await transportTo(run.debugPort));
  const [page] = browser.contexts()[0].pages();
  await page.locator('.monaco-workbench').waitFor();
  return page;
}

/** Waits for the webview that holds a selector, and gives its Playwright frame. */
export async function webviewWith(selector) {
  const page = await workbench();
  return eventually(async () => {
    for (const frame of page.frames())
      if (frame !== page.mainFrame() && (await frame.locator(selector).count()) > 0) return frame;
    assert.fail(`No webview holds ${selector}`);
  });
}

/** Chooses from the quick pick that is opening. Start its command first, without awaiting it. */
export async function pick(label) {
  const page = await workbench();
  await page.locator('.quick-input-widget input[type=text]').fill(label);
  await page.locator('.quick-input-list .monaco-list-row', { hasText: label }).first().click();
}

/** Waits for a notification that holds a text, or matches a pattern. */
export async function expectMessage(text) {
  // An editor under test shows no toasts.
  await commands.executeCommand('notifications.showList');
  await (await workbench()).locator('.notification-list-item-message', { hasText: text }).first().waitFor();
  await commands.executeCommand('notifications.hideList');
}

/** Our status bar item, as a Playwright locator. */
export async function statusItem() {
  return (await workbench()).locator('[id="rbac-policy.rbac-policy.status"]');
}

export async function expectStatus(pattern) {
  const item = await statusItem();
  await eventually(async () => assert.match(await item.innerText(), pattern));
}

export async function screenshot(path, options) {
  await (await workbench()).screenshot({ path, ...options });
}

/** The first row of the open quick pick that holds a text, as a Playwright locator. */
export async function pickerRow(text) {
  return (await workbench()).locator('.quick-input-list .monaco-list-row', { hasText: text }).first();
}

/** Like `pick`, for one of several quick picks in a row: waits for the one whose placeholder holds `question`. */
export async function answer(question, label) {
  await (await workbench()).locator('.quick-input-widget').getByPlaceholder(question).fill(label);
  await (await pickerRow(label)).click();
  // A pointer that rests on the next picker would raise a hover over its rows.
  await (await workbench()).mouse.move(0, 0);
}

/** The classes that give a word of the open editor its colour and style. */
export async function colourOf(word) {
  const spans = (await workbench()).locator('.view-line span[class^=mtk]', { hasText: word });
  return spans.first().getAttribute('class');
}

/** Runs a function with the window at another size. A height of 0 stays as it is. */
export async function atSize({ width, height = 0 }, act) {
  const page = await workbench();
  const session = await page.context().newCDPSession(page);
  const metrics = { width, height, deviceScaleFactor: 0, mobile: false };
  try {
    await session.send('Emulation.setDeviceMetricsOverride', metrics);
    await eventually(async () =>
      assert.equal((await page.locator('.monaco-grid-view').first().boundingBox()).width, width),
    );
    await act();
  } finally {
    await session.send('Emulation.clearDeviceMetricsOverride');
    await session.detach();
  }
}
