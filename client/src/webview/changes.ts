import type { AccessChange, AccessChanges } from '../../../server/src/lsp/access/protocol';
import { button, countOf, element, emptyState, fill, lineItem, linkTo } from './dom';
import { listen, send } from './host';
import { icon } from './icons';

const MOST_CHANGES = 1000;
const USERS_IN_SIGHT = 12;

export function showChanges(): void {
  const main = document.body.appendChild(element('main', {}, emptyState('Comparing with HEAD…')));
  let shown: string | undefined;
  listen((message) => {
    // The same again must not take the focus from a link, nor fold a list.
    const json = JSON.stringify(message);
    if (json === shown) return;
    shown = json;
    if (message.type === 'excuse') fill(main, [emptyState('Nothing to compare with', message.text)]);
    if (message.type === 'changes') fill(main, reportOf(message.changes, message.since));
  });
}

function reportOf({ gained, lost, notes, markdown }: AccessChanges, since: string): HTMLElement[] {
  const base = `Compared with HEAD (${since}). Unsaved text counts.`;
  const remarks = element('ul', { class: 'notes' }, ...notes.map(lineItem));
  const users = new Set([...gained, ...lost].flatMap((change) => change.users));
  if (users.size === 0) return [remarks, emptyState("Nobody's access changes", base)];
  const title = element(
    'div',
    {},
    element('h1', {}, `Access changes for ${countOf(users.size, 'user')}`),
    element('p', {}, base),
  );
  const copy = button('Copy as Markdown', 'action', () => send({ type: 'copy', text: markdown }));
  return [
    element('header', {}, title, copy),
    remarks,
    ...section('gained', gained),
    ...section('lost', lost),
  ];
}

function section(way: 'gained' | 'lost', changes: readonly AccessChange[]): HTMLElement[] {
  if (changes.length === 0) return [];
  const items = changes.slice(0, MOST_CHANGES).map(({ text, link, users }) => {
    const what = element(
      'div',
      { class: 'what' },
      element('span', {}, text),
      ...(link ? [linkTo(link)] : []),
    );
    return element('li', {}, icon(way), element('div', {}, usersOf(users), what));
  });
  const rest = changes.length - items.length;
  return [
    element(
      'h2',
      {},
      way === 'gained' ? 'Gained' : 'Lost',
      element('span', { class: 'badge' }, String(changes.length)),
    ),
    element('ul', { class: `changes ${way}` }, ...items),
    ...(rest > 0
      ? [element('p', {}, `${countOf(rest, 'more change')}: Copy as Markdown has them all.`)]
      : []),
  ];
}

function usersOf(users: readonly string[]): HTMLElement {
  const all = element('div', { class: 'who' }, users.join(', '));
  if (users.length <= USERS_IN_SIGHT) return all;
  return element('details', {}, element('summary', { class: 'who' }, countOf(users.length, 'user')), all);
}
