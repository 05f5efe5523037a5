import { QuickPickItemKind, window, type QuickPickItem } from 'vscode';
import {
  CAN_REQUEST,
  type CanAnswer,
  type CanParams,
  type Choice,
  type Choices,
  type Link,
  type ShownLine,
} from '../../../server/src/lsp/access/protocol';
import { tell } from '../ui/notify';
import { openLink } from '../ui/open-link';
import { choicesFor, itemOf, pickOrType, type NamedItem } from '../ui/pickers';
import { activePolicy } from '../active-policy';
import type { Server } from '../server';
import { withoutIcons } from '../ui/text';

type Part = 'user' | 'what' | 'as' | 'asGroup' | 'host';

interface AnswerItem extends QuickPickItem {
  readonly link?: Link | undefined;
  /** Choosing it asks again, with another value for this part. */
  readonly part?: Part;
}

const VERDICT_ICONS = { allowed: 'pass', denied: 'circle-slash', unknown: 'question' };
const LINE_ICONS = { step: 'arrow-small-right', doubt: 'question', note: 'info' };

/** Asks for a user and a role, action or command. The answer lists its chain, and lets each part be changed. */
export async function canUser(server: Server): Promise<void> {
  const policy = await activePolicy(server);
  const choices = policy && (await choicesFor(server, policy));
  if (!policy || !choices) return;
  const user = await pickPart('user', choices, '');
  const what = user && (await pickPart('what', choices, user));
  if (!user || !what) return;

  let question: CanParams = { uri: policy.uri.toString(), user, what };
  for (;;) {
    const answer = await server.request<CanAnswer | string | null>(CAN_REQUEST, question);
    if (!answer) return;
    if (typeof answer === 'string') return tell(answer);
    const chosen = await window.showQuickPick(itemsOf(answer, question, choices), {
      title: withoutIcons(`Can ${question.user}…?`),
      placeHolder: 'Choose a line to go to it, or change the question',
    });
    if (chosen?.link) return openLink(chosen.link);
    if (!chosen) return;
    const value = chosen.part && (await pickPart(chosen.part, choices, question.user));
    if (chosen.part && value !== undefined) question = { ...question, [chosen.part]: value || undefined };
  }
}

function itemsOf(answer: CanAnswer, question: CanParams, { hostMatters }: Choices): AnswerItem[] {
  const colon = answer.headline.indexOf(': ');
  const verdict = answer.headline.slice(0, colon).replace(/^./, (first) => first.toUpperCase());
  const change = (part: Part, label: string, applies: boolean, otherwise = ''): AnswerItem[] =>
    applies || question[part]
      ? [{ part, label, description: withoutIcons(question[part] ?? otherwise) }]
      : [];
  return [
    {
      label: `$(${VERDICT_ICONS[answer.verdict]}) ${verdict}`,
      detail: withoutIcons(answer.headline.slice(colon + 2)),
      link: answer.link,
    },
    separator('why'),
    ...answer.lines.map(lineItem),
    separator('change the question'),
    ...change('as', '$(person) Run as user…', answer.involvesSudo, 'the default'),
    ...change('asGroup', '$(organization) Run with group…', answer.involvesSudo, 'none'),
    ...change('host', '$(server) On host…', answer.involvesSudo && hostMatters, 'not given'),
    ...change('user', '$(account) Another user…', true),
    ...change('what', '$(key) Something else…', true),
  ];
}

function lineItem({ kind, text, link }: ShownLine): AnswerItem {
  if (kind === 'heading') return separator(text);
  const label = `$(${LINE_ICONS[kind]}) ${withoutIcons(text)}`;
  // A picker cuts a long label short, and its description with it.
  return { label, link, [text.length > 64 ? 'detail' : 'description']: link && withoutIcons(link.label) };
}

function pickPart(part: Part, choices: Choices, user: string): Promise<string | undefined> {
  const title = `Can ${part === 'user' ? 'User' : user}…?`;
  const optional = (
    none: string,
    offered: readonly Choice[],
    placeholder: string,
  ): Promise<string | undefined> =>
    pickOrType([{ name: '', label: `$(discard) ${none}` }, ...offered.map(itemOf)], {
      title,
      placeholder,
      typed: 'Use the name',
    });
  switch (part) {
    case 'user':
      return pickOrType(choices.users.map(itemOf), { title, placeholder: 'Which user?', typed: 'Ask about' });
    case 'as':
      return optional('The default user', choices.users, 'Run as which user (sudo -u)?');
    case 'asGroup':
      return optional('No group', choices.groups, 'Run with which group (sudo -g)?');
    case 'host':
      return optional('No host', choices.hosts, 'On which host?');
    case 'what': {
      const items = [
        ...section('commands', choices.commands),
        ...section('roles', choices.roles),
        ...section('kauth actions', choices.kauth),
      ];
      const others = choices.roles.length > 0 ? 'a command, role or kauth action' : 'a command';
      return pickOrType(items, {
        title,
        placeholder: `Choose ${others}, or type a command with its full path`,
        typed: 'Ask about',
      });
    }
  }
}

function section(label: string, choices: readonly Choice[]): NamedItem[] {
  return choices.length > 0 ? [{ ...separator(label), name: '' }, ...choices.map(itemOf)] : [];
}

function separator(label: string): QuickPickItem {
  return { label: withoutIcons(label), kind: QuickPickItemKind.Separator };
}
