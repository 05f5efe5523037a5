import { quote } from '../../../util/wording';
import type { BrokenLine } from '../broken';
import { before, insert, repair, replace, type Guess } from './guess';

/**
 * Only one list stands before a rule's "=", and sudo takes it for the users. If it was meant as the hosts, as when
 * a template leaves the user empty, then adding a host would give the rule to "ALL": to every account.
 */
export function* guessMissingList(line: BrokenLine): Iterable<Guess> {
  const { text, tokens, index, found, expected, start } = line;
  const [first, last] = [tokens[0], before(line)];
  if (expected !== 'host' || found.kind !== '=' || !first || !last || last.kind === ',') return;
  const list = tokens.slice(0, index);
  // After a ":", the users are those of the line's start.
  if (list.some(({ kind }) => kind === '=')) return;

  const span = { start: first.start, end: last.end };
  const comma = before(line, 2);
  if (last.kind === 'all' && comma?.kind === ',') {
    yield {
      span: comma,
      mistake: 'a comma stands between the users and the host ALL',
      advice: 'write the user that is missing after it, or remove the comma',
      repairs: [repair('Remove the comma', replace({ start: comma.start, end: last.start }, ' '))],
      belief: 'sure',
    };
    return;
  }
  const isHosts = list.some(({ kind }) => kind === 'all' || kind === 'address');
  if (isHosts || (first.start > start && first.kind !== 'group')) {
    const written = quote(text.slice(span.start, span.end));
    yield {
      span,
      mistake: isHosts ? `the user is missing before the host ${written}` : 'the user or the host is missing',
      advice: `${isHosts ? 'start the line with the user or %group that it is for' : `write the user before ${written}, or the host after it`}; in a template, look for a variable that is empty`,
      repairs: [],
      belief: 'sure',
    };
    return;
  }
  yield {
    span: found,
    mistake: 'no host stands before "="',
    advice: 'name the hosts there, or write ALL for every host',
    repairs: [repair('Add ALL for every host', insert(last.end, ' ALL'))],
  };
}
