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
import { derived } from '../../util/derived';
import type { Policy, SudoersFile } from '../policy';
import { entriesOfKind } from './entries';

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
export const grantsOf = derived((policy: Policy): readonly Grant[] => {
  const grants: Grant[] = [];
  for (const { file, entry } of entriesOfKind(policy, 'rule')) addGrants(grants, file, entry);
  return grants;
});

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
      for (const tag of spec.tags) tags = { ...tags, [tag.family]: tag };
      if (spec.options.length > 0) options = withOptions(options, spec.options);
      grants.push({ file, rule, privilege, spec, runas, tags, options });
    }
  }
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
