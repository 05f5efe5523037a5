// Tells what belongs at the cursor from the text before it alone, because a line that is being typed rarely parses.
import { listRoleOf, type ListRole } from '../../policy/sudoers/lists';
import { ALIAS_KEYWORDS, BINDING_MARKS, DIGEST_BYTES, TAGS } from '../../syntax/sudoers/keywords';
import type { AliasKind } from '../../syntax/sudoers/tree';

export type SudoersContext =
  | { readonly wants: 'line' }
  /** With `prefixes`, an option or a tag may come as well as a command, and with `runas` a runas list too. */
  | { readonly wants: 'item'; readonly role: ListRole; readonly prefixes?: boolean; readonly runas?: boolean }
  | { readonly wants: 'alias-name'; readonly kind: AliasKind }
  | { readonly wants: 'setting'; readonly negated: boolean }
  | { readonly wants: 'value'; readonly setting: string };

const TOKEN = /"(?:[^"\\]|\\.)*"?|[+-]=|[,:=()!]|%:|(?:[^\s,:=()!"\\]|\\.)+/gs;

/** `before` is the logical line up to the word that is being typed. */
export function sudoersContext(before: string): SudoersContext | undefined {
  const line = before.replace(/\\[ \t]*\r?\n/g, ' ').trimStart();
  if (line === '') return { wants: 'line' };
  if (/^[@#]include/.test(line)) return undefined;
  const [defaults, mark = ''] = /^Defaults(?:([:>@!])|\s)/.exec(line) ?? [];
  const tokens: string[] = line.slice(defaults?.length).match(TOKEN) ?? [];
  if (defaults) return defaultsContext(tokens, BINDING_MARKS.get(mark));
  const kind = ALIAS_KEYWORDS.get(tokens[0] ?? '');
  return kind ? aliasContext(tokens, kind) : ruleContext(tokens);
}

function isWord(token: string | undefined): boolean {
  return token !== undefined && !/^([+-]?=|[,:()!])$/.test(token);
}

/** Where the list that starts at `from` ends, or undefined if it goes on to the cursor. */
function endOfList(tokens: readonly string[], from: number): number | undefined {
  for (let at = from; at < tokens.length; at++)
    if (isWord(tokens[at]) && tokens[at + 1] !== ',') return at + 1;
  return undefined;
}

function defaultsContext(
  tokens: readonly string[],
  binding: AliasKind | undefined,
): SudoersContext | undefined {
  const start = binding ? endOfList(tokens, 0) : 0;
  if (start === undefined) return binding && { wants: 'item', role: listRoleOf(binding) };
  const [name, operator, value, more] = tokens.slice(Math.max(start, tokens.lastIndexOf(',') + 1));
  if (name === undefined || (name === '!' && !operator)) return { wants: 'setting', negated: name === '!' };
  return operator?.endsWith('=') && (value === undefined || (value === '"' && !more))
    ? { wants: 'value', setting: name }
    : undefined;
}

function aliasContext(tokens: readonly string[], kind: AliasKind): SudoersContext | undefined {
  const last = tokens.at(-1);
  const afterDigest = last === ':' && DIGEST_BYTES.has(tokens.at(-2) ?? '');
  if (tokens.length === 1 || (last === ':' && !afterDigest)) return { wants: 'alias-name', kind };
  return last === '=' || last === ',' || last === '!' ? { wants: 'item', role: listRoleOf(kind) } : undefined;
}

function ruleContext(tokens: readonly string[]): SudoersContext | undefined {
  const hostsStart = endOfList(tokens, 0);
  if (hostsStart === undefined) return { wants: 'item', role: 'users' };
  let role: ListRole = 'hosts';
  /** The words of the current item so far. An option and its value do not count. */
  let words: string[] = [];
  for (const token of tokens.slice(hostsStart)) {
    const [first = ''] = words;
    if (token === ',') words = [];
    else if (role === 'hosts' && token === '=') [role, words] = ['commands', []];
    else if (role === 'commands' && token === '(' && words.length === 0) role = 'runas-users';
    else if (role === 'runas-users' && token === ':') [role, words] = ['runas-groups', []];
    else if (role.startsWith('runas') && token === ')') [role, words] = ['commands', []];
    else if (role === 'commands' && token === ':' && !DIGEST_BYTES.has(first))
      [role, words] = [TAGS.has(first) ? role : 'hosts', []];
    else if (words.length === 2 && words[1] === '=' && /^[A-Z_]+$/.test(first)) words = [];
    else if (token !== '!') words.push(token);
  }
  return words.length > 0
    ? undefined
    : {
        wants: 'item',
        role,
        prefixes: role === 'commands' && tokens.at(-1) !== '!',
        runas: /^[=,]$/.test(tokens.at(-1) ?? ''),
      };
}
