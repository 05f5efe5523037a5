import { window, type QuickPickItem } from 'vscode';
import {
  CHOICES_REQUEST,
  type Choice,
  type Choices,
  type ChoicesParams,
} from '../../../server/src/lsp/access/protocol';
import type { ActivePolicy } from '../active-policy';
import type { Server } from '../server';
import { withoutIcons } from './text';

export interface NamedItem extends QuickPickItem {
  readonly name: string;
}

export async function choicesFor(
  server: Server,
  { uri }: ActivePolicy,
  user?: string,
): Promise<Choices | null> {
  const params: ChoicesParams = { uri: uri.toString(), user };
  return server.request<Choices | null>(CHOICES_REQUEST, params);
}

export function itemOf({ name, label, description = '' }: Choice): NamedItem {
  return { name, label: withoutIcons(label), description: withoutIcons(description) };
}

interface PickOptions {
  readonly title: string;
  readonly placeholder: string;
  /** What to say beside a typed text that is on no item. */
  readonly typed: string;
}

/** Gives the name of the chosen item or, as the files may not list everything, the text that was typed. */
export function pickOrType(items: readonly NamedItem[], options: PickOptions): Promise<string | undefined> {
  const picker = window.createQuickPick<NamedItem>();
  const names = new Set(items.flatMap(({ name, label }) => [name, label]));
  picker.title = withoutIcons(options.title);
  picker.placeholder = options.placeholder;
  picker.matchOnDescription = true;
  picker.items = items;
  picker.onDidChangeValue((value) => {
    const name = value.trim();
    if (name === '' || names.has(name)) return void (picker.items = items);
    // A command is taken as typed, since a longer one that it matches is another question.
    const isCommand = name.startsWith('/') || name.startsWith('sudoedit ');
    const typed = {
      name,
      label: isCommand ? withoutIcons(name) : `$(edit) ${options.typed}`,
      alwaysShow: true,
    };
    picker.items = isCommand
      ? [{ ...typed, description: 'as typed' }, ...items]
      : [...items, { ...typed, description: withoutIcons(name) }];
  });
  return new Promise((resolve) => {
    picker.onDidAccept(() => {
      const [chosen] = picker.selectedItems;
      if (!chosen) return;
      resolve(chosen.name);
      picker.hide();
    });
    picker.onDidHide(() => {
      resolve(undefined);
      picker.dispose();
    });
    picker.show();
  });
}
