import { kauthCatalogue, kauthEntry } from '../../facts/kauth';
import { accountsOf } from '../../policy/accounts/accounts';
import type { Policy } from '../../policy/policy';
import { roleNamed, rolesOf } from '../../policy/roles/roles';
import { settingsNamed } from '../../policy/sudoers/written-settings';
import { closest } from '../../util/spelling';
import { quote, visible } from '../../util/wording';
import type { Ability, Circumstances, Privilege } from './answer';

/** What a text stands for: a command if it starts with "/" or "sudoedit", or else a role, kauth name or group. */
export function abilityNamed(policy: Policy, text: string): Ability | undefined {
  const words = text.trim().split(/\s+/);
  const [first = ''] = words;
  return first.startsWith('/') || first === 'sudoedit'
    ? { kind: 'command', words }
    : privilegeNamed(policy, text);
}

export function privilegeNamed(policy: Policy, word: string): Privilege | undefined {
  const role = roleNamed(policy, word);
  const isGroup = accountsOf(policy).linesByName.has(word);
  // A group that merely has a role's short name is that group.
  if (role && (!isGroup || role.group === word)) return { kind: 'role', role };
  const entry = kauthEntry(word);
  if (entry?.isPrivilege) return { kind: 'kauth', entry };
  return isGroup ? { kind: 'group', name: word } : undefined;
}

/** Why `abilityNamed` finds nothing, and the way out. */
export function whyNoAbility(policy: Policy, text: string): string {
  if (kauthEntry(text)) return `${text} is not something that the kernel allows or denies`;
  const guess = closestPrivilege(policy, text);
  const way = guess === undefined ? '' : `: did you mean ${quote(guess)}?`;
  if (text.startsWith('KAUTH_')) return `${quote(text)} is no kauth action or request${way}`;
  return `${quote(text)} is not a role, group or kauth name of this policy${way || ': a command starts with its full path'}`;
}

export function closestPrivilege(policy: Policy, word: string): string | undefined {
  const roles = rolesOf(policy).candidates.flatMap(({ constant, name, group }) => [constant, name, group]);
  return closest(word, [...roles, ...accountsOf(policy).linesByName.keys(), ...kauthCatalogue().keys()]);
}

/** To follow "can": `run "/bin/ls -l" as "www"`, `use role sys_mknod`. `runsAs` is sudo's default user. */
export function describeQuestion(
  ability: Ability,
  { host, as, asGroup }: Circumstances,
  runsAs?: string,
): string {
  return [
    ability.kind === 'command'
      ? `run ${quote(ability.words.join(' '))}`
      : `use ${describePrivilege(ability)}`,
    ...(as === undefined ? [] : [`as ${quote(as)}`]),
    ...(runsAs === undefined ? [] : [describeTarget(runsAs)]),
    ...(asGroup === undefined ? [] : [`with group ${quote(asGroup)}`]),
    ...(host === undefined ? [] : [`on ${quote(host)}`]),
  ].join(' ');
}

export function describeTarget(user: string): string {
  return `as ${user === 'root' ? user : quote(user)}`;
}

/** Whom a command runs as for every user, if the question does not say and no Defaults line does. */
export function usualTarget(
  policy: Policy,
  ability: Ability,
  { as, asGroup }: Circumstances,
): string | undefined {
  const isOpen = ability.kind === 'command' && as === undefined && asGroup === undefined;
  return isOpen && settingsNamed(policy, 'runas_default').length === 0 ? 'root' : undefined;
}

export function describePrivilege(privilege: Privilege): string {
  if (privilege.kind === 'role') return `role ${visible(privilege.role.name)}`;
  return privilege.kind === 'kauth' ? privilege.entry.name : `group ${quote(privilege.name)}`;
}
