// Can User and Who Can. An answer lists its reasons, lets each part be changed, and leads to the other kind.
import {
  CAN_REQUEST,
  WHO_CAN_REQUEST,
  type CanAnswer,
  type Choices,
  type Link,
  type WhoCanAnswer,
} from '../../../server/src/lsp/access/protocol';
import type { Server } from '../server';
import { tell } from '../ui/notify';
import { pick, separator } from '../ui/pickers';
import { withoutIcons } from '../ui/text';
import {
  askAbout,
  changeItems,
  lineItem,
  pickPart,
  titleOf,
  type AnswerItem,
  type Question,
} from './question';

const ICONS = {
  allowed: 'pass',
  denied: 'circle-slash',
  unknown: 'question',
  'some-hosts': 'server',
  'through-sudo': 'indent',
};

export function canUser(server: Server): Promise<void> {
  return askAbout(server, async (uri, choices) => {
    const user = await pickPart('user', choices, titleOf('User'));
    const what = user && (await pickPart('what', choices, titleOf(user)));
    return user && what ? showAnswers(server, choices, { uri, user, what }) : undefined;
  });
}

export function whoCan(server: Server): Promise<void> {
  return askAbout(server, async (uri, choices) => {
    const what = await pickPart('what', choices, titleOf(undefined));
    return what ? showAnswers(server, choices, { uri, what }) : undefined;
  });
}

/** Answers until the user leaves, or chooses a line to go to. */
async function showAnswers(server: Server, choices: Choices, first: Question): Promise<Link | undefined> {
  for (let question = first; ;) {
    const method = question.user === undefined ? WHO_CAN_REQUEST : CAN_REQUEST;
    const answer = await server.request<CanAnswer | WhoCanAnswer | string | null>(method, question);
    if (!answer) return undefined;
    if (typeof answer === 'string') return tell(answer);

    const title = titleOf(question.user);
    const changes = changeItems(question, answer.involvesSudo, choices);
    const chosen = await ('users' in answer
      ? pick([...usersOf(answer, question), ...changes], {
          title: `Who can ${answer.question}?`,
          placeholder: 'Choose a user to see why, or change the question',
        })
      : pick([...reasonsOf(answer), ...changes], {
          title,
          placeholder: 'Choose a line to go to it, or change the question',
        }));
    if (!chosen || chosen.link) return chosen?.link;
    if (chosen.next) question = chosen.next;
    const value = chosen.part && (await pickPart(chosen.part, choices, title));
    if (chosen.part && value !== undefined) question = { ...question, [chosen.part]: value || undefined };
  }
}

function reasonsOf({ headline, verdict, terms, link, lines }: CanAnswer): AnswerItem[] {
  const colon = headline.indexOf(': ');
  const word = headline.slice(0, colon).replace(/^./, (first) => first.toUpperCase());
  return [
    {
      label: `$(${ICONS[verdict]}) ${withoutIcons(word)}`,
      description: withoutIcons(terms),
      detail: withoutIcons(headline.slice(colon + 2)),
      link,
    },
    separator('why'),
    ...lines.map(lineItem),
  ];
}

function usersOf({ users, notes }: WhoCanAnswer, question: Question): AnswerItem[] {
  const items = users.map(({ name, label, verdict, standing, reason, link }): AnswerItem => ({
    label: `$(${ICONS[verdict]}) ${withoutIcons(label)}`,
    description: withoutIcons(standing),
    detail: withoutIcons(link ? `${link.label}: ${reason}` : reason),
    ...(name === undefined ? { link } : { next: { ...question, user: name } }),
  }));
  const nobody = notes.length > 0 ? 'Nobody, by the rules that were read' : 'Nobody';
  return [
    ...(items.length > 0 ? items : [{ label: `$(${ICONS.denied}) ${nobody}` }]),
    ...(notes.length > 0 ? [separator('left out'), ...notes.map(lineItem)] : []),
  ];
}
