// Before 1.9.14, sudo holds a request with -g against each Runas_Alias as if the alias were a whole runas list,
// with its other half empty. So an alias does not always match what its items would match in its place.
import { placeIn, type Policy, type SudoersFile } from '../../policy/policy';
import { aliasesOf, type Alias } from '../../policy/sudoers/aliases';
import type { Member } from '../../syntax/sudoers/tree';
import { quote } from '../../util/wording';
import { lastOf, type Decision, type ListMatcher } from '../match/lists';
import type { Truth } from '../match/truth';

const DEEPEST = 100;

export class OldRunasLists {
  /** Undefined while an alias is being looked through. */
  private readonly known = new Map<Alias, Decision | undefined>();

  /** `allowsAsWhole` gives what an alias allows, from what its items say. */
  constructor(
    private readonly policy: Policy,
    private readonly items: ListMatcher<'Runas_Alias'>,
    private readonly allowsAsWhole: (items: Decision) => Truth,
  ) {}

  list(file: SudoersFile, items: readonly Member[], depth = 0): Decision {
    return lastOf(items.map((item) => this.item(file, item, depth)));
  }

  private item(file: SudoersFile, item: Member, depth: number): Decision {
    const alias =
      item.kind === 'alias' ? aliasesOf(this.policy).byKind.Runas_Alias.get(item.name) : undefined;
    if (!alias) return this.items.item(file, item);
    if (depth > DEEPEST) {
      const reason = `alias ${quote(item.name)} is nested too deeply to follow`;
      const place = placeIn(file, item);
      return {
        allows: { key: `${item.name} allows`, reason, place },
        denies: { key: `${item.name} denies`, reason, place },
      };
    }
    if (!this.known.has(alias)) {
      this.known.set(alias, undefined);
      const inner = this.list(alias.file, alias.definition.items as Member[], depth + 1);
      this.known.set(alias, { allows: this.allowsAsWhole(inner), denies: inner.denies });
    }
    const { allows = false, denies = false } = this.known.get(alias) ?? {};
    return item.negated ? { allows: denies, denies: allows } : { allows, denies };
  }
}
