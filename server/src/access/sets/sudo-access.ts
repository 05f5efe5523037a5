import type { Place } from '../../policy/policy';
import { placeOfGrant } from '../../policy/sudoers/grants';
import { placeOfLeaf } from '../../policy/sudoers/leaves';
import { listOf } from '../../util/wording';
import type { Permission } from './permissions';
import { describePieces, isEverything, regionCovers, type Region } from './regions';
import { NO_GROUP, OWN_GROUPS } from './runas-boxes';

/** One command that sudo lets a user run. */
export interface SudoAccess {
  /** With its arguments, as the rule has it: "ALL", "/bin/kill -HUP *". */
  readonly command: string;
  /** Each item is a name, a pattern or "ALL", with any exceptions: "ALL but db1". */
  readonly hosts: readonly string[];
  readonly as: readonly string[];
  /** Beyond the groups that the user to run as has anyway. */
  readonly asGroups: readonly string[];
  readonly password: boolean | 'unknown';
  /** Other tags and options: "NOEXEC", "CWD=/tmp". */
  readonly options: readonly string[];
  /** "until 2027-01-01 00:00 UTC". */
  readonly conditions: readonly string[];
  /** What later rules deny of it. */
  readonly except: readonly { readonly text: string; readonly place: Place }[];
  /** All of the above in one line, the same for every user who has the same access. */
  readonly text: string;
  /** The command in the rule. */
  readonly place: Place;
}

export function sudoAccessOf(permission: Permission, exceptions: readonly Permission[]): SudoAccess {
  const { term, password, options, grant } = permission;
  const conditions = [...permission.conditions.values()];
  const except = exceptions
    .filter(({ denies }) => denies)
    .map((denial) => ({
      text: describeDenial(denial, permission),
      place: placeOfLeaf(denial.leaf, denial.grant.file, denial.grant.written.spec.command),
    }));
  const denied = [...new Set(except.map(({ text }) => text))];
  const text = [
    describeRequests(permission),
    password === 'unknown' ? 'perhaps with a password' : password ? 'with a password' : 'without a password',
    ...options,
    ...conditions,
    ...(denied.length > 0 ? [`except ${listOf(denied)}`] : []),
  ].join(', ');
  return {
    command: term.label,
    ...scopeLabelsOf(permission),
    password,
    options,
    conditions,
    except,
    text,
    place: placeOfGrant(grant),
  };
}

export function scopeLabelsOf({
  hosts,
  users,
  groups,
}: Permission): Pick<SudoAccess, 'hosts' | 'as' | 'asGroups'> {
  return {
    hosts: labelsOf(hosts.pieces),
    as: labelsOf(users.pieces),
    asGroups: labelsOf(addedGroups(groups)),
  };
}

/** "/bin/kill as root on web1". */
export function describeRequests(permission: Permission): string {
  return [permission.term.label, ...describeScope(permission, () => true)].join(' ');
}

/** Names only the parts in which a denial is narrower than what it cuts into. */
function describeDenial(denial: Permission, allowance: Permission): string {
  const scope = describeScope(denial, (part) => !regionCovers(denial[part], allowance[part]));
  return [denial.term.label, ...scope, ...denial.conditions.values()].join(' ');
}

function describeScope(
  { hosts, users, groups }: Permission,
  shows: (part: 'hosts' | 'users' | 'groups') => boolean,
): string[] {
  const added = addedGroups(groups);
  return [
    shows('users') && (isEverything(users) ? 'as any user' : `as ${describePieces(users.pieces)}`),
    shows('groups') &&
      added.length > 0 &&
      (isEverything(groups) ? 'with any group' : `with group ${describePieces(added)}`),
    shows('hosts') && !isEverything(hosts) && `on ${describePieces(hosts.pieces)}`,
  ].filter((part) => part !== false);
}

function addedGroups({ pieces }: Region): Region['pieces'] {
  return pieces.filter(({ term }) => term !== OWN_GROUPS && term !== NO_GROUP);
}

function labelsOf(pieces: Region['pieces']): string[] {
  return pieces.map((piece) => describePieces([piece], Infinity));
}
