import {
  CompletionItemKind,
  MarkupKind,
  type CompletionItem,
  type CompletionList,
} from 'vscode-languageserver';
import { completionsAt } from '../features/completion';
import type { Completion } from '../features/completion/completion';
import { visible } from '../util/wording';
import { rangeIn, type Subject } from './session';

const KINDS: Record<Completion['kind'], CompletionItemKind> = {
  keyword: CompletionItemKind.Keyword,
  user: CompletionItemKind.Field,
  group: CompletionItemKind.Module,
  role: CompletionItemKind.Constant,
  alias: CompletionItemKind.Variable,
  setting: CompletionItemKind.Property,
  value: CompletionItemKind.Value,
  kauth: CompletionItemKind.EnumMember,
  command: CompletionItemKind.File,
};

/** Offers completions, and writes an item's documentation only when the editor is about to show it. */
export class Completer {
  private offered: readonly Completion[] = [];

  complete({ policy, file }: Subject, offset: number): CompletionList | undefined {
    const completions = completionsAt(policy, file, offset);
    if (!completions) return undefined;
    this.offered = completions.items;
    const range = rangeIn(file, completions);
    const items = completions.items.map(({ label, kind, text = label, detail }, index) => ({
      label: visible(label),
      kind: KINDS[kind],
      detail,
      sortText: String(index).padStart(3, '0'),
      textEdit: { range, newText: text },
    }));
    // The items are filtered by what was typed, so a change in that needs a new list.
    return { isIncomplete: true, items };
  }

  resolve(item: CompletionItem): CompletionItem {
    const { label = '', documentation } = this.offered[Number(item.sortText)] ?? {};
    // The item may be from an older list.
    if (!documentation || visible(label) !== item.label) return item;
    return { ...item, documentation: { kind: MarkupKind.Markdown, value: documentation() } };
  }
}
