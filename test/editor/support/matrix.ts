import assert from 'node:assert/strict';
import { commands } from 'vscode';
import { eventually, open } from './editor';
import { webviewWith } from './workbench';

export async function showMatrix(uri) {
  const document = await open(uri);
  await commands.executeCommand('rbacPolicy.showAccessMatrix');
  return { document, view: await webviewWith('[data-view=matrix] .toolbar') };
}

/** Waits until a user's row reads as it would to a screen reader. */
export function expectRow(view, user, labels) {
  const row = view.getByRole('row').filter({ has: view.getByRole('rowheader', { name: user, exact: true }) });
  return eventually(async () =>
    assert.deepEqual(
      await row.getByRole('gridcell').evaluateAll((cells) => cells.map((cell) => cell.ariaLabel)),
      labels,
    ),
  );
}
