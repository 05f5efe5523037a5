import { CompletionItemKind, MarkupKind, type CompletionList } from 'vscode-languageserver';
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

export function completion({ policy, file }: Subject, offset: number): CompletionList | undefined {
  const completions = completionsAt(policy, file, offset);
  if (!completions) return undefined;
  const range = rangeIn(file, completions);
  const items = completions.items.map(({ label, kind, text = label, detail, documentation }, index) => ({
    label: visible(label),
    kind: KINDS[kind],
    detail,
    documentation: documentation && { kind: MarkupKind.Markdown, value: documentation() },
    sortText: String(index).padStart(3, '0'),
    textEdit: { range, newText: text },
  }));
  // The items are filtered by what was typed, so a change in that needs a new list.
  return { isIncomplete: true, items };
}
