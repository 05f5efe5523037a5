import { editIn, type Fix } from '../../../edits/change';
import type { Defined } from '../../../policy/roles/defined';
import type { KauthEntry } from '../../../facts/kauth';
import { inferKauth } from '../../../facts/kauth-inference';
import type { Policy } from '../../../policy/policy';
import { kauthOf } from '../../../policy/roles/candidates';
import { rolesAllowing } from '../../../policy/roles/roles';
import type { Annotation } from '../../../syntax/header/tree';
import type { Span } from '../../../util/text';
import { roleInWords } from './role-words';

/** Takes an action out of a role's comment, if the role has others or its name says which one was meant. */
export function giveUpFixes(policy: Policy, role: Defined, entry: KauthEntry): Fix[] {
  const { file, annotations } = role.definition;
  const [written, again] = annotations.filter(({ name }) => name === entry.name);
  if (!written || again) return [];
  const fix = (title: string, span: Span, newText: string): Fix[] => [
    { title, safe: false, changes: [editIn(file, { ...span, newText })] },
  ];

  if (role.kauth.length === 1) {
    const meant = inferKauth(role.name);
    if (!meant || rolesAllowing(policy, meant).length > 0) return [];
    const title = `Make ${roleInWords(role)} stand for ${meant.name}, as its name says (its holders get that instead)`;
    return fix(title, written, meant.name);
  }
  const others = annotations.filter((other) => other !== written);
  // Without its request, an action that is named too would stand for all of its requests.
  const widens = kauthOf(role.name, others).kauth.some((left) => !role.kauth.includes(left));
  const span = widens ? undefined : withSeparator(file.text, written, annotations);
  return span ? fix(`Take ${entry.name} from ${roleInWords(role)} (its holders lose it)`, span, '') : [];
}

/** A name and what joins it to the next or the previous one, if they stand in a list. */
function withSeparator(text: string, name: Annotation, all: readonly Annotation[]): Span | undefined {
  const index = all.indexOf(name);
  const [previous, next] = [all[index - 1], all[index + 1]];
  const areJoined = (first: Annotation, second: Annotation): boolean =>
    first.kind === second.kind && /^(?:[\s,]|and|@kauth)*$/.test(text.slice(first.end, second.start));
  if (next && areJoined(name, next)) return { start: name.start, end: next.start };
  return previous && areJoined(previous, name) ? { start: previous.end, end: name.end } : undefined;
}
