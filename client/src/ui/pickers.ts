import {
  QuickPickItemKind,
  TabInputWebview,
  window,
  type QuickPick,
  type QuickPickItem,
  type Uri,
} from 'vscode';
import {
  CHOICES_REQUEST,
  type Choice,
  type Choices,
  type ChoicesParams,
} from '../../../server/src/lsp/access/protocol';
import type { Server } from '../server';
import { retire } from './dialogue';
import { withoutIcons } from './text';

export interface NamedItem extends QuickPickItem {
  readonly name: string;
}

export async function choicesFor(
  server: Server,
  { uri }: { readonly uri: Uri },
  user?: string,
): Promise<Choices | null> {
  const params: ChoicesParams = { uri: uri.toString(), user };
  return server.request<Choices | null>(CHOICES_REQUEST, params);
}

export function itemOf({ name, label, description = '' }: Choice): NamedItem {
  return { name, label: withoutIcons(label), description: withoutIcons(description) };
}

export function separator(label: string): QuickPickItem {
  return { label: withoutIcons(label), kind: QuickPickItemKind.Separator };
}

interface PickOptions {
  readonly title?: string;
  readonly placeholder: string;
  readonly matchOnDetail?: boolean;
}

/** Like `showQuickPick`, but it can be one step of a dialogue. */
export function pick<Item extends QuickPickItem>(
  items: readonly Item[],
  options: PickOptions,
): Promise<Item | undefined> {
  return choiceFrom(pickerOf(items, options), (chosen) => chosen);
}

/**
 * Gives the name of the chosen item or, as the files may not list everything, the text that was typed. `typed` is
 * what to say beside such a text.
 */
export function pickOrType(
  items: readonly NamedItem[],
  options: PickOptions & { readonly typed: string },
): Promise<string | undefined> {
  // VS Code reports a choice by its index, perhaps in the list of a keystroke ago. So no item ever moves, and an
  // unused place before and after them is held by a separator.
  const unused = { ...separator(''), name: '' };
  const picker = pickerOf([unused, ...items, unused], options);
  const names = new Set(items.flatMap(({ name, label }) => [name, label]));
  picker.onDidChangeValue((value) => {
    const name = value.trim();
    const isNew = name !== '' && !names.has(name);
    // A command is taken as typed, since a longer one that it matches is another question.
    const isCommand = name.startsWith('/') || name.startsWith('sudoedit ');
    const command = { name, label: withoutIcons(name), description: 'as typed', alwaysShow: true };
    const other = { ...command, label: `$(edit) ${options.typed}`, description: withoutIcons(name) };
    picker.items = [isNew && isCommand ? command : unused, ...items, isNew && !isCommand ? other : unused];
  });
  return choiceFrom(picker, (chosen) =>
    chosen && items.includes(chosen) ? chosen.name : picker.value.trim() || undefined,
  );
}

function pickerOf<Item extends QuickPickItem>(items: readonly Item[], options: PickOptions): QuickPick<Item> {
  const picker = window.createQuickPick<Item>();
  picker.title = options.title && withoutIcons(options.title);
  picker.placeholder = options.placeholder;
  picker.matchOnDescription = true;
  picker.matchOnDetail = options.matchOnDetail ?? false;
  // A webview may take the focus just after the Command Palette has closed.
  picker.ignoreFocusOut = window.tabGroups.activeTabGroup.activeTab?.input instanceof TabInputWebview;
  picker.items = items;
  return picker;
}

/** The picker stays open until `choiceOf` makes something of what was accepted. */
function choiceFrom<Item extends QuickPickItem, Result>(
  picker: QuickPick<Item>,
  choiceOf: (chosen: Item | undefined) => Result | undefined,
): Promise<Result | undefined> {
  return new Promise((resolve) => {
    picker.onDidAccept(() => {
      const chosen = choiceOf(picker.selectedItems[0]);
      if (chosen === undefined) return;
      resolve(chosen);
      retire(picker);
    });
    picker.onDidHide(() => {
      resolve(undefined);
      picker.dispose();
    });
    picker.show();
  });
}
