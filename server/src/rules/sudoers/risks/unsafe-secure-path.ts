import { sharedFolderOf } from '../../../facts/risky-commands';
import { placeIn } from '../../../policy/policy';
import { settingsNamed } from '../../../policy/sudoers/written-settings';
import { quote } from '../../../util/wording';
import type { Rule } from '../../rule';
import { replacing, rewrite } from '../fixes';
import { hasHiddenCharacter } from '../misread/hidden-character';

export const unsafeSecurePath: Rule = {
  id: 'unsafe-secure-path',
  severity: 'info',
  *check(policy) {
    for (const { file, entry, setting } of settingsNamed(policy, 'secure_path')) {
      const { value } = setting;
      // Quotes of the wrong kind make the first folder relative, and have their own finding.
      if (!value || value.text.startsWith("'") || hasHiddenCharacter(value.text)) continue;
      const folders = value.text.split(':');
      const cause = folders.map(causeOf).find(Boolean);
      if (!cause) continue;
      yield {
        place: placeIn(file, value),
        message: `secure_path holds ${cause}`,
        help: 'a granted script that calls a program by its bare name may run one that the caller planted: list only absolute folders that root alone can write to',
        fixes: () => {
          const path = folders.filter((folder) => !causeOf(folder)).join(':');
          const title = 'Remove the unsafe folders, so that programs are no longer found there';
          return path ? rewrite(title, file, entry, replacing(value, `"${path}"`)) : [];
        },
      };
    }
  },
};

function causeOf(folder: string): string | undefined {
  if (folder === '') return 'an empty entry, which means the current directory';
  if (folder === '.') return '".", the current directory';
  if (/^[$~]/.test(folder))
    return `${quote(folder)}, which sudo does not expand and looks for in the current directory`;
  if (!folder.startsWith('/')) return `${quote(folder)}, which starts from the current directory`;
  return sharedFolderOf(folder) && `${quote(folder)}, where every user can write`;
}
