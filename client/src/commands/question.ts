// What Can User and Who Can share: the parts of a question, and the items that change them.
import type { QuickPickItem } from 'vscode';
import type { CanParams, Choice, Choices, Link, ShownLine } from '../../../server/src/lsp/access/protocol';
import { activePolicy } from '../active-policy';
import type { Server } from '../server';
import { inOneDialogue } from '../ui/dialogue';
import { openLink } from '../ui/open-link';
import { choicesFor, itemOf, pickOrType, separator, type NamedItem } from '../ui/pickers';
import { withoutIcons } from '../ui/text';

export type Part = 'user' | 'what' | 'as' | 'asGroup' | 'host';

/** With no user, it asks who can. */
export type Question = Omit<CanParams, 'user'> & { readonly user?: string | undefined };

export interface AnswerItem extends QuickPickItem {
  readonly link?: Link | undefined;
  /** Choosing it asks again, with another value for this part. */
  readonly part?: Part;
  /** Choosing it asks this instead. */
  readonly next?: Question | undefined;
}

const LINE_ICONS = { step: 'arrow-small-right', doubt: 'question', note: 'info' };

/** Holds a dialogue about a policy, and then goes to the line that it ends on. */
export async function askAbout(
  server: Server,
  converse: (uri: string, choices: Choices) => Promise<Link | undefined>,
): Promise<void> {
  const link = await inOneDialogue(async () => {
    const policy = await activePolicy(server);
    const choices = policy && (await choicesFor(server, policy));
    return policy && choices ? converse(policy.uri.toString(), choices) : undefined;
  });
  if (link) await openLink(link);
}

export function titleOf(user: string | undefined): string {
  return user === undefined ? 'Who Can…?' : `Can ${user}…?`;
}

export function changeItems(question: Question, involvesSudo: boolean, choices: Choices): AnswerItem[] {
  const change = (part: Part, label: string, applies: boolean, otherwise = ''): AnswerItem[] =>
    applies || question[part]
      ? [{ part, label, description: withoutIcons(question[part] ?? otherwise) }]
      : [];
  const isAboutUser = question.user !== undefined;
  return [
    separator('change the question'),
    ...change('as', '$(person) Run as user…', involvesSudo, 'the default'),
    ...change('asGroup', '$(organization) Run with group…', involvesSudo, 'none'),
    ...change('host', '$(server) On host…', involvesSudo && choices.hostMatters, 'not given'),
    ...change('user', '$(account) Another user…', isAboutUser),
    ...change('what', '$(key) Something else…', true),
    ...(isAboutUser
      ? [{ label: '$(list-unordered) Everyone who can', next: { ...question, user: undefined } }]
      : []),
  ];
}

export function lineItem({ kind, text, link }: ShownLine): AnswerItem {
  if (kind === 'heading') return separator(text);
  const label = `$(${LINE_ICONS[kind]}) ${withoutIcons(text)}`;
  // A picker cuts a long label short, and its description with it.
  return { label, link, [text.length > 64 ? 'detail' : 'description']: link && withoutIcons(link.label) };
}

export function pickPart(part: Part, choices: Choices, title: string): Promise<string | undefined> {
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
