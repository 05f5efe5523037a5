import type { Policy } from '../../policy/policy';
import { isRole, type Role } from '../../policy/roles/role';
import { roleNamed, rolesConferredBy } from '../../policy/roles/roles';
import { stringsOfSetting } from '../../syntax/config/parse';
import type { Span } from '../../util/text';
import { editIn, type Change } from '../change';

/**
 * Takes single roles off `roles.notMigrated`, each with one comma. An aggregate that holds one gives way to its
 * other parts. The list's layout and comments stay.
 */
export function markMigrated(policy: Policy, roles: readonly Role[]): Change[] {
  const { config } = policy;
  if (!config) return [];
  const items = stringsOfSetting(policy.settings.roles?.notMigrated).map(({ start, end, text }) => {
    const named = roleNamed(policy, text);
    const parts = named && isRole(named) ? rolesConferredBy(policy, named.gid) : [];
    const rest = parts.filter((part) => !roles.includes(part));
    const changes = rest.length < parts.length;
    return {
      start: start - 1,
      end: end + 1,
      leaves: changes && rest.length === 0,
      rest: changes ? rest : [],
    };
  });
  const lastKept = items.findLastIndex(({ leaves }) => !leaves);

  const cuts = items.flatMap((item, index): Span[] => {
    const next = items[index + 1];
    const gap = config.text.slice(item.end, next?.start);
    // A comma goes with the item before it if that leaves, or if no later item stays.
    const losesComma = item.leaves || (index === lastKept && next !== undefined);
    const comma = losesComma ? SEPARATOR.exec(gap) : null;
    const own = item.leaves ? [item] : [];
    if (!comma) return own;
    if (next && gap.trim() === ',') return [...own, { start: item.end, end: next.start }];
    return [...own, { start: item.end + comma[0].length - 1, end: item.end + comma[0].length }];
  });
  const splits = items
    .filter(({ rest }) => rest.length > 0)
    .map(({ start, end, rest }) => ({
      start,
      end,
      newText: rest.map(({ constant }) => JSON.stringify(constant)).join(', '),
    }));
  return [...cuts.map((cut) => ({ ...cut, newText: '' })), ...splits].map((edit) => editIn(config, edit));
}

/** The first comma, past any comments. */
const SEPARATOR = /^(?:\s|\/\/[^\n]*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*,/;
