import { editIn, type Change, type Fix } from '../../../edits/change';
import { setSetting } from '../../../edits/setting';
import { LIMIT_VARIABLES, limitAssignment, type NameLimit } from '../../../policy/accounts/limits';
import type { Policy } from '../../../policy/policy';
import { isDefaultsFile } from '../../../policy/services/services';
import { CONFIG_FILE_NAME } from '../../../syntax/config/parse';
import { isWithin, join, parentOf } from '../../../util/paths';
import { insertLines } from '../../../util/text';

/**
 * The fix that raises a limit on names: in security.conf where the host has one, otherwise in the configuration.
 * It changes no access, but saving a file must not silence a finding, so it does not count as safe.
 */
export function raiseLimitFixes(policy: Policy, limit: NameLimit, length: number): Fix[] {
  // The configuration has the last word, so a limit that it sets can be raised nowhere else.
  const onHost =
    policy.settings.limits?.[limit] === undefined ? inSecurityConf(policy, limit, length) : undefined;
  const changes = onHost ? [onHost] : setSetting(policy, ['limits', limit], length);
  const title = onHost
    ? `Set ${LIMIT_VARIABLES[limit]}=${length} in security.conf`
    : `Raise the limit to ${length} in ${CONFIG_FILE_NAME}`;
  return changes.length > 0 ? [{ title, safe: false, changes }] : [];
}

function inSecurityConf(policy: Policy, limit: NameLimit, length: number): Change | undefined {
  const line = `${LIMIT_VARIABLES[limit]}=${length}`;
  const set = limitAssignment(policy, limit);
  if (set && !isDefaultsFile(set.file) && set.assignment.value)
    return editIn(set.file, { ...set.assignment.valueSpan, newText: String(length) });

  const last = policy.securityConf.at(-1);
  if (!last) return undefined;
  if (!isDefaultsFile(last)) return editIn(last, insertLines(last.text, last.text.length, [line]));
  // An upgrade replaces the defaults, so the host's own file is made beside them.
  const path = join(parentOf(parentOf(last.path)), 'security.conf');
  if (!isWithin(policy.root, path) || policy.unreadable.some((file) => file.path === path)) return undefined;
  return { kind: 'create', path, text: `. /etc/defaults/security.conf\n\n${line}\n` };
}
