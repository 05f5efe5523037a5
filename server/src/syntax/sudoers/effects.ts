// Tags and options carry on from one command of a list to the next.
import type { Carried, OptionName, TagFamily } from './tree';

export const NOTHING_CARRIED: Carried<never, never> = { tags: {}, options: {} };

/** These carry on as pairs: writing either one ends the inheritance of both. */
const PARTNERS: Partial<Record<OptionName, OptionName>> = {
  ROLE: 'TYPE',
  TYPE: 'ROLE',
  PRIVS: 'LIMITPRIVS',
  LIMITPRIVS: 'PRIVS',
};

/** What holds for a command that has these tags and options of its own. */
export function carry<Tag extends { family: TagFamily }, Option extends { name: OptionName }>(
  before: Carried<Tag, Option>,
  own: { readonly tags: readonly Tag[]; readonly options: readonly Option[] },
): Carried<Tag, Option> {
  const tags = { ...before.tags };
  const options = { ...before.options };
  for (const tag of own.tags) tags[tag.family] = tag;
  for (const { name } of own.options) delete options[PARTNERS[name] ?? name];
  for (const option of own.options) options[option.name] = option;
  return { tags, options };
}
