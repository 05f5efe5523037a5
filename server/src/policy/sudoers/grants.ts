import { carry, NOTHING_CARRIED } from '../../syntax/sudoers/effects';
import type {
  Carried,
  Clause,
  CommandSpec,
  Option,
  Privilege,
  Runas,
  Tag,
  UserSpec,
} from '../../syntax/sudoers/tree';
import { derived } from '../../util/derived';
import { placeIn, type Place, type SudoersFile } from '../policy';
import { gathered, type Located } from './sections';

/** One command of one rule, with all that it inherits from the commands before it. A negated command denies. */
export class Grant {
  constructor(
    readonly file: SudoersFile,
    readonly rule: UserSpec,
    private readonly index: number,
  ) {}

  /** What it says. */
  get clause(): Clause {
    return this.rule.clauses[this.index] as Clause;
  }

  /** Where it says so. This parses the rule's line again, so it is for the few grants that are reported. */
  get written(): WrittenGrant {
    return writtenGrantsOf(this.rule)[this.index] as WrittenGrant;
  }
}

interface WrittenGrant extends Carried<Tag, Option> {
  readonly privilege: Privilege;
  readonly spec: CommandSpec;
  readonly runas: Runas | undefined;
}

/** Every grant in sudo's order, in which the last one that matches decides. */
export const grantsOf = gathered(({ file, byKind }) => {
  const grants: Grant[] = [];
  for (const rule of byKind.rule)
    for (let index = 0; index < rule.clauses.length; index++) grants.push(new Grant(file, rule, index));
  return grants;
});

export function grantsOfRule(file: SudoersFile, rule: UserSpec): Grant[] {
  return rule.clauses.map((_, index) => new Grant(file, rule, index));
}

export function grantsAmong(entries: readonly Located[]): Grant[] {
  return entries.flatMap(({ file, entry }) => (entry.kind === 'rule' ? grantsOfRule(file, entry) : []));
}

/** The place of a grant's command. */
export function placeOfGrant({ file, written }: Grant): Place {
  return placeIn(file, written.spec.command);
}

const writtenGrantsOf = derived(({ privileges }: UserSpec): WrittenGrant[] =>
  privileges.flatMap((privilege) => {
    let runas: Runas | undefined;
    let carried: Carried<Tag, Option> = NOTHING_CARRIED;
    return privilege.specs.map((spec) => {
      runas = spec.runas ?? runas;
      if (spec.tags.length + spec.options.length > 0) carried = carry(carried, spec);
      return { privilege, spec, runas, tags: carried.tags, options: carried.options };
    });
  }),
);
