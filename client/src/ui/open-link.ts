import { Range, Uri, ViewColumn, window } from 'vscode';
import type { Link } from '../../../server/src/lsp/access/protocol';

/** Shows a link's text, selected, in an editor that does not cover the view in column `beside`. */
export async function openLink(
  link: Link,
  beside?: ViewColumn,
  uri = Uri.parse(link.location.uri),
): Promise<void> {
  const { start, end } = link.location.range;
  const editors = window.visibleTextEditors.filter(({ viewColumn }) => viewColumn && viewColumn !== beside);
  const showing = editors.find(({ document }) => document.uri.toString() === uri.toString());
  const fallback =
    beside === undefined ? ViewColumn.Active : beside > ViewColumn.One ? ViewColumn.One : ViewColumn.Two;
  await window.showTextDocument(uri, {
    viewColumn: showing?.viewColumn ?? fallback,
    selection: new Range(start.line, start.character, end.line, end.character),
  });
}
