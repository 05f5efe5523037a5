import { carrierFor } from '../../access/migration/carrier';
import type { KauthEntry } from '../../facts/kauth';
import { inferKauth } from '../../facts/kauth-inference';
import { accountsOf } from '../../policy/accounts/accounts';
import { limitsOf } from '../../policy/accounts/limits';
import type { Policy } from '../../policy/policy';
import { definedRolesOf } from '../../policy/roles/defined';
import { bitsOf, inRoleRange, scopeOf } from '../../policy/roles/gids';
import { aggregateWordOf, isHelperName } from '../../policy/roles/names';
import type { Definition, Role } from '../../policy/roles/role';
import { rolesOf } from '../../policy/roles/roles';
import { append, remembered, unique } from '../../util/collections';
import { baseName } from '../../util/paths';
import type { Change } from '../change';
import { appendGroupLines, formatGroup } from '../group-lines';
import { addMembers } from '../members';
import { lowestFreeGid, unusedScopeByte } from '../roles/free-bit';
import { insertDefinition, type NewConstant } from '../roles/insert-definition';
import { namesForNew, type NewRole } from '../roles/new-role';
import { joinedValue, valueInStyle } from '../roles/role-value';

/** Dedicated roles get a scope of their own, so that no super-role comes to hold the actions of another scope. */
const DEDICATED_WORD = 'prog';
const BEFORE_DEDICATED_SCOPE = 0x70;

/** The roles and groups that the moves of one step add. They share names and bits, and are written together. */
export class Additions {
  private readonly groups = new Map<string, { gid: number; members: string[] }>();
  private readonly constants = new Map<Definition, NewConstant[]>();
  private readonly newGroupFor = new Map<string, string | undefined>();

  constructor(private readonly policy: Policy) {}

  /** Sees to it that a group exists, and lists some users in it. */
  group(name: string, gid: number, users: readonly string[] = []): string {
    const { members } = remembered(this.groups, name, () => ({ gid, members: [] }));
    for (const user of users) members.push(user);
    return name;
  }

  /** The one group that gives a program all its needs. Undefined if no bit is left for a role that it takes. */
  groupFor(program: string, needs: readonly KauthEntry[]): string | undefined {
    const carrier = carrierFor(this.policy, needs);
    if (carrier.kind === 'existing') return this.group(carrier.group, carrier.gid);
    if (carrier.kind === 'aggregate')
      return remembered(this.newGroupFor, String(carrier.gid), () =>
        this.aggregate(program, carrier.roles, carrier.gid),
      );
    const names = needs.map(({ name }) => name);
    return remembered(this.newGroupFor, names.toSorted().join(), () => this.dedicated(program, names));
  }

  changes(): Change[] {
    const { policy } = this;
    const isNew = (name: string): boolean => !accountsOf(policy).linesByName.has(name);
    const groups = [...this.groups];
    const lines = groups.flatMap(([name, { gid, members }]) =>
      isNew(name) ? formatGroup(policy, { name, gid }, unique(members)) : [],
    );
    return [
      ...[...this.constants].flatMap(([anchor, added]) => definitionsBelow(anchor, added)),
      ...groups.flatMap(([name, { members }]) => addMembers(policy, name, members)),
      // A group file made for these alone would lack every other group.
      ...(policy.group ? appendGroupLines(policy, lines) : []),
    ];
  }

  private aggregate(program: string, roles: readonly Role[], gid: number): string {
    const { constant, group } = this.namesFor(aggregateWordOf(roles[0]?.name ?? ''), program);
    const anchor = definedRolesOf(this.policy).findLast(({ scope }) => scope === scopeOf(gid));
    const value = joinedValue(roles);
    if (anchor) append(this.constants, anchor.definition, { constant, value });
    return this.group(group, gid);
  }

  private dedicated(program: string, actions: readonly string[]): string | undefined {
    const [gid, anchor] = [this.freeDedicatedGid(), definedRolesOf(this.policy).at(-1)];
    if (gid === undefined || !anchor) return undefined;
    const { constant, group } = this.namesFor(DEDICATED_WORD, program);
    const comment = actions.map((name) => `@kauth ${name}`).join(' ');
    append(this.constants, anchor.definition, { constant, value: valueInStyle(this.policy, gid), comment });
    return this.group(group, gid);
  }

  /** A bit that nobody holds, be it through a super-role or a leftover group. */
  private freeDedicatedGid(): number | undefined {
    const { roles } = rolesOf(this.policy);
    const { groupLines, users } = accountsOf(this.policy);
    const scope =
      roles.find(({ name }) => name.startsWith(`${DEDICATED_WORD}_`))?.scope ??
      unusedScopeByte(this.policy, BEFORE_DEDICATED_SCOPE);
    if (scope === undefined) return undefined;
    const used = [...roles, ...groupLines, ...users.values(), ...this.groups.values()].reduce(
      (bits, { gid = 0 }) => (inRoleRange(gid) && scopeOf(gid) === scope ? bits | bitsOf(gid) : bits),
      0,
    );
    return lowestFreeGid(scope, used);
  }

  /** After the program, unless that is taken, too long or reads as a kauth action. Otherwise a number. */
  private namesFor(word: string, program: string): Pick<NewRole, 'constant' | 'group'> {
    const own = `${word}_${baseName(program).toLowerCase().replace(/\W/g, '_')}`;
    for (let number = 0; ; number++) {
      const name = number === 0 ? own : `${isHelperName(word) ? 'role' : word}_set${number}`;
      const names = namesForNew(this.policy, name);
      if (!names || this.groups.has(names.group)) continue;
      if (number > 0 || (!inferKauth(name) && names.group.length <= limitsOf(this.policy).groupNameLength))
        return names;
    }
  }
}

/** After a last enumerator that has no comma, the anchor needs one, and so does each new one but the last. */
function definitionsBelow(anchor: Definition, added: readonly NewConstant[]): Change[] {
  const lacksComma =
    anchor.form === 'enumerator' && !anchor.generated && anchor.file.text[anchor.span.end - 1] !== ',';
  return added.flatMap((constant, index) => {
    const value = lacksComma && index < added.length - 1 ? `${constant.value},` : constant.value;
    return insertDefinition(anchor, { ...constant, value }).slice(lacksComma && index > 0 ? 1 : 0);
  });
}
