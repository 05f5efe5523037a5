import { placeIn } from '../../../policy/policy';
import { TAGS } from '../../../syntax/sudoers/keywords';
import type { Command, Member } from '../../../syntax/sudoers/tree';
import type { Rule } from '../../rule';
import { undefinedUsesOf } from '../aliases/undefined-uses';
import { replacing, rewrite } from '../fixes';
import type { Written } from '../written';

export const tagWithoutColon: Rule = {
  id: 'tag-without-colon',
  severity: 'warning',
  *check(policy) {
    for (const { file, entry, item } of undefinedUsesOf(policy).filter(isBareTag)) {
      const comma = /^[ \t]*,/.exec(file.text.slice(item.end, item.end + 80))?.[0];
      const advice = comma
        ? `write "${item.name}:" in place of "${item.name},"`
        : `write "${item.name}:" before a command`;
      yield {
        place: placeIn(file, item),
        message: `the tag ${item.name} has no colon of its own`,
        help: `it is read as a Cmnd_Alias that is not defined, so the tag does not apply: ${advice}`,
        fixes: () => {
          if (!comma) return [];
          const edit = replacing({ start: item.end, end: item.end + comma.length }, ':');
          return rewrite(`Write "${item.name}:", so that the tag applies`, file, entry, edit);
        },
      };
    }
  },
};

/** Whether an undefined alias is a tag that lacks its colon. */
export function isBareTag({ entry, role, item }: Written<Member | Command>): boolean {
  return entry.kind === 'rule' && role === 'commands' && TAGS.has(item.name);
}
