import { commands, Uri, window, type TextDocumentContentProvider } from 'vscode';
import type { AccountPreview } from '../../../server/src/lsp/protocol';
import { withoutIcons } from './text';

export const PREVIEW_SCHEME = 'rbac-policy-preview';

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
    const holding = (file: Uri, text: string): Uri => {
      const uri = file.with({ scheme: PREVIEW_SCHEME, query });
      this.texts.set(uri.toString(), text);
      return uri;
    };
    // The picker lies over the top of the first entry, so that starts with what the picker says too.
    const lines = [
      title,
      '',
      ...notes.map((note) => `Note: ${note}`),
      ...(effects.length > 0 ? effects : ['No sudo rule or role changes for anyone.']),
    ];
    const summary = holding(Uri.file('/Summary'), lines.map(wrapped).join('\n'));
    const diffs = files.map(({ uri, text }) => [
      Uri.parse(uri),
      Uri.parse(uri),
      holding(Uri.parse(uri), text),
    ]);
    await commands.executeCommand('vscode.changes', title, [[summary, undefined, summary], ...diffs]);
    const tab = window.tabGroups.activeTabGroup.activeTab;

    const apply = { label: '$(check) Apply', description: 'and leave the files unsaved' };
    // The picker stays while the diff below it is scrolled.
    const chosen = await window.showQuickPick([apply, { label: '$(close) Cancel' }], {
      title: withoutIcons(title),
      placeHolder: 'Apply this change?',
      ignoreFocusOut: true,
    });
    if (tab?.label.startsWith(title)) await window.tabGroups.close(tab).then(undefined, () => undefined);
    this.texts.clear();
    return chosen === apply;
  }
}

/** One side of a diff is narrow, and does not wrap. */
function wrapped(line: string): string {
  return (line.match(/\S.{0,41}(?= |$)|\S+/g) ?? []).join('\n  ');
}
