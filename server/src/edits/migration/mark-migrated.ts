import type { Policy } from '../../policy/policy';
import type { RoleCandidate } from '../../policy/roles/role';
import { roleNamed } from '../../policy/roles/roles';
import { stringsOfSetting } from '../../syntax/config/parse';
import type { Span } from '../../util/text';
import { editIn, type Change } from '../change';

/** Takes roles off `roles.notMigrated`, each with one comma. The list's layout and comments stay. */
export function markMigrated(policy: Policy, roles: readonly RoleCandidate[]): Change[] {
  const { config } = policy;
  if (!config) return [];
  const items = stringsOfSetting(policy.settings.roles?.notMigrated).map(({ start, end, text }) => ({
    start: start - 1,
    end: end + 1,
    leaves: roles.some((role) => role === roleNamed(policy, text)),
  }));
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
  return cuts.map(({ start, end }) => editIn(config, { start, end, newText: '' }));
}

/** The first comma, past any comments. */
const SEPARATOR = /^(?:\s|\/\/[^\n]*\n|\/\*(?:[^*]|\*(?!\/))*\*\/)*,/;
