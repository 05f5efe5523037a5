import { commands, Disposable, Uri, ViewColumn, window, type WebviewPanel } from 'vscode';
import { activePolicy } from '../active-policy';
import type { Server } from '../server';
import { changesContent } from './changes';
import { matrixContent } from './matrix';
import type { View } from './messages';
import { Panel, TITLES } from './panel';

const CONTENTS = { matrix: matrixContent, changes: changesContent };

/** The commands that show the access views, one of each kind for a policy, and their return after a reload. */
export function registerAccessViews(server: Server, extensionUri: Uri): Disposable {
  const panels = new Set<Panel>();

  function adopt(frame: WebviewPanel, view: View, uri: Uri): void {
    const panel = new Panel(server, frame, view, uri, extensionUri, CONTENTS[view]);
    panels.add(panel);
    frame.onDidDispose(() => panels.delete(panel));
  }

  async function show(view: View, given?: unknown): Promise<void> {
    const policy = await activePolicy(server, given instanceof Uri ? given : undefined);
    if (!policy) return;
    const open = [...panels].find((panel) => panel.view === view && panel.shows(policy.status));
    if (!open)
      return adopt(
        window.createWebviewPanel(typeOf(view), TITLES[view], ViewColumn.Beside),
        view,
        policy.uri,
      );
    open.frame.reveal();
    await open.refresh();
  }

  const restore = (view: View): Disposable =>
    window.registerWebviewPanelSerializer(typeOf(view), {
      deserializeWebviewPanel(frame, state: { policy?: string } | undefined) {
        if (state?.policy) adopt(frame, view, Uri.parse(state.policy));
        else frame.dispose();
        return Promise.resolve();
      },
    });

  return Disposable.from(
    commands.registerCommand('rbacPolicy.showAccessMatrix', (uri) => show('matrix', uri)),
    commands.registerCommand('rbacPolicy.showAccessChanges', (uri) => show('changes', uri)),
    restore('matrix'),
    restore('changes'),
  );
}

function typeOf(view: View): string {
  return `rbacPolicy.${view}`;
}
