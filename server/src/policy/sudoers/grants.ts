import type {
  CommandSpec,
  Option,
  OptionName,
  Privilege,
  Runas,
  Tag,
  TagFamily,
  UserSpec,
} from '../../syntax/sudoers/tree';
import type { SudoersFile } from '../policy';
import type { Located } from './entries';
import { gathered } from './sections';

/** One command of one rule, with all that it inherits from the commands before it. A negated command denies. */
export interface Grant {
  readonly file: SudoersFile;
  readonly rule: UserSpec;
  readonly privilege: Privilege;
  readonly spec: CommandSpec;
  readonly runas: Runas | undefined;
  /** The tags that are written, here or earlier in the list. The SETENV that `ALL` implies is not among them. */
  readonly tags: Readonly<Partial<Record<TagFamily, Tag>>>;
  readonly options: Readonly<Partial<Record<OptionName, Option>>>;
}

/** Every grant in sudo's order, in which the last one that matches decides. */
export const grantsOf = gathered(({ byKind }) => grantsAmong(byKind.rule));

export function grantsAmong(entries: readonly Located[]): Grant[] {
  const grants: Grant[] = [];
  for (const { file, entry } of entries) if (entry.kind === 'rule') addGrants(grants, file, entry);
  return grants;
}

/** Whether any tag or option holds for a grant. */
export function hasEffects({ tags, options }: Grant): boolean {
  return tags !== NONE || options !== NONE;
}

export function grantsOfRule(file: SudoersFile, rule: UserSpec): Grant[] {
  const grants: Grant[] = [];
  addGrants(grants, file, rule);
  return grants;
}

const NONE = {};

function addGrants(grants: Grant[], file: SudoersFile, rule: UserSpec): void {
  for (const privilege of rule.privileges) {
    let runas: Runas | undefined;
    let tags: Grant['tags'] = NONE;
    let options: Grant['options'] = NONE;
    for (const spec of privilege.specs) {
      runas = spec.runas ?? runas;
      if (spec.tags.length > 0) tags = withTags(tags, spec.tags);
      if (spec.options.length > 0) options = withOptions(options, spec.options);
      grants.push({ file, rule, privilege, spec, runas, tags, options });
    }
  }
}

function withTags(inherited: Grant['tags'], written: readonly Tag[]): Grant['tags'] {
  const tags = { ...inherited };
  for (const tag of written) tags[tag.family] = tag;
  return tags;
}

/** These carry on as pairs: writing either one ends the inheritance of both. */
const PARTNERS: Partial<Record<OptionName, OptionName>> = {
  ROLE: 'TYPE',
  TYPE: 'ROLE',
  PRIVS: 'LIMITPRIVS',
  LIMITPRIVS: 'PRIVS',
};

function withOptions(inherited: Grant['options'], written: readonly Option[]): Grant['options'] {
  const options = { ...inherited };
  for (const { name } of written) delete options[PARTNERS[name] ?? name];
  for (const option of written) options[option.name] = option;
  return options;
}
