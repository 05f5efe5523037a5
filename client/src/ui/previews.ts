import {
  commands,
  QuickPickItemKind,
  Uri,
  window,
  type QuickPickItem,
  type TextDocumentContentProvider,
} from 'vscode';
import type { AccountPreview } from '../../../server/src/lsp/protocol';
import { withoutIcons } from './text';

export const PREVIEW_SCHEME = 'rbac-policy-preview';

const MOST_LINES = 50;

/**
 * Shows a change as a diff, and asks whether to make it. VS Code's own preview of an edit lets parts of it be left
 * out, and half of such a change can widen access.
 */
export class Previews implements TextDocumentContentProvider {
  private readonly texts = new Map<string, string>();
  private count = 0;

  provideTextDocumentContent(uri: Uri): string {
    return this.texts.get(uri.toString()) ?? '';
  }

  async confirm(title: string, { files, effects, notes }: AccountPreview): Promise<boolean> {
    const query = String(++this.count);
    const resources = files.map(({ uri, text }) => {
      const file = Uri.parse(uri);
      const after = file.with({ scheme: PREVIEW_SCHEME, query });
      this.texts.set(after.toString(), text);
      return [file, file, after];
    });
    await commands.executeCommand('vscode.changes', title, resources);
    const tab = window.tabGroups.activeTabGroup.activeTab;

    const apply = {
      label: '$(check) Apply',
      description: `to ${files.length} ${files.length === 1 ? 'file' : 'files'}, unsaved`,
    };
    const items = [
      apply,
      { label: '$(close) Cancel' },
      ...section('Access', effects.length > 0 ? effects : ['no sudo rule or role changes for anyone']),
      ...section('To see to', notes),
    ];
    // The picker stays while the diff below it is scrolled.
    const chosen = await window.showQuickPick(items, {
      title: withoutIcons(title),
      placeHolder: 'Apply this change?',
      ignoreFocusOut: true,
    });
    if (tab?.label.startsWith(title)) await window.tabGroups.close(tab).then(undefined, () => undefined);
    this.texts.clear();
    return chosen === apply;
  }
}

function section(heading: string, lines: readonly string[]): QuickPickItem[] {
  const more = lines.length > MOST_LINES ? [`and ${lines.length - MOST_LINES} more`] : [];
  const items = [...lines.slice(0, MOST_LINES), ...more].map((line) => ({
    label: '',
    description: withoutIcons(line),
  }));
  return items.length > 0 ? [{ label: heading, kind: QuickPickItemKind.Separator }, ...items] : [];
}
