import { limitsOf } from '../../policy/accounts/limits';
import { placeIn, type Policy } from '../../policy/policy';
import { rolesOfUser } from '../../policy/roles/holders';
import type { Role } from '../../policy/roles/role';
import {
  groupsIn,
  isOn,
  isSet,
  serviceNamed,
  variableOf,
  type Service,
} from '../../policy/services/services';
import { unique } from '../../util/collections';
import { baseName } from '../../util/paths';
import { demandOf, isRootUser, rolesOfGroup, type DaemonCaller } from './caller';
import { groupBlockers } from './carrier';
import { programOf } from './programs';

interface Daemon {
  readonly path: string;
  /** The variable that starts it, if that is not its name. */
  readonly starter?: string;
  /** Its script has a start_cmd, which passes over the variables of rc.subr. */
  readonly startsItself?: boolean;
}

/** The programs of the table that a script of NetBSD's /etc/rc.d starts. */
const BASE_DAEMONS: readonly Daemon[] = [
  { path: '/usr/sbin/altqd' },
  { path: '/usr/sbin/cron' },
  { path: '/usr/libexec/ftpd' },
  { path: '/usr/sbin/hostapd' },
  { path: '/usr/sbin/inetd' },
  { path: '/usr/sbin/mountd' },
  { path: '/usr/sbin/nfsd', starter: 'nfs_server' },
  { path: '/usr/sbin/ntpd' },
  { path: '/usr/sbin/ntpdate', startsItself: true },
  { path: '/usr/sbin/racoon' },
  { path: '/sbin/routed' },
  { path: '/usr/sbin/rpcbind' },
  { path: '/usr/sbin/sshd' },
  { path: '/usr/sbin/syslogd' },
];

/** The known daemons that rc.conf starts, as root or with roles. A configured program's service has its file's name. */
export function daemonCallersOf(policy: Policy): DaemonCaller[] {
  if (policy.rcConf.length === 0) return [];
  const daemons = new Map(BASE_DAEMONS.map((daemon) => [baseName(daemon.path), daemon]));
  for (const { path } of policy.settings.programs ?? []) {
    const name = baseName(path).replace(/\W/g, '_');
    if (daemons.get(name)?.path !== path) daemons.set(name, { path });
  }
  return [...daemons].flatMap(([name, daemon]) => callerOf(policy, name, daemon) ?? []);
}

function callerOf(policy: Policy, name: string, daemon: Daemon): DaemonCaller | undefined {
  const starter = variableOf(policy, name, daemon.starter ?? name);
  const program = programOf(policy, daemon.path);
  if (!starter || !program || isOn(starter) === false) return undefined;

  const service = serviceNamed(policy, name);
  const user = service.user?.value?.split(':')[0] ?? '';
  const asRoot = user === '' || isRootUser(policy, user) || daemon.startsItself === true;
  const held = daemon.startsItself ? [] : heldBy(policy, service, user);
  if (!asRoot && held.length === 0) return undefined;

  const unsettled = [starter, service.user, service.chroot].find((variable) => isSet(variable) === undefined);
  const blockers = unsettled
    ? [`only running the shell would tell what ${unsettled.name} is`]
    : startBlockers(name, daemon);
  const demand = demandOf(policy, [program], blockers, ({ roles }) =>
    accountBlockers(policy, service, roles),
  );
  const place = placeIn(starter.file, starter.nameSpan);
  return { kind: 'daemon', name, place, asRoot, held, service, starter, ...demand };
}

/** With a chroot the process has exactly the groups named. Otherwise su gives it those of its user. */
function heldBy(policy: Policy, { group, groups, chroot }: Service, user: string): Role[] {
  if (isSet(chroot))
    return unique([...groupsIn(group), ...groupsIn(groups)].flatMap((name) => rolesOfGroup(policy, name)));
  return user === '' ? [] : rolesOfUser(policy, user).held.map(({ role }) => role);
}

function startBlockers(name: string, { startsItself }: Daemon): string[] {
  return startsItself ? [`its script has its own start_cmd, which ignores ${name}_user`] : [];
}

function accountBlockers(
  policy: Policy,
  { group, groups, chroot }: Service,
  roles: readonly Role[],
): string[] {
  if (!policy.group) return ['the policy has no group file in which to give it its roles'];
  const unsettled = isSet(chroot)
    ? [group, groups].find((variable) => isSet(variable) === undefined)
    : undefined;
  if (unsettled) return [`only running the shell would tell what ${unsettled.name} is`];
  const others = isSet(chroot) ? groupsIn(groups).length : 1;
  if (others + roles.length > limitsOf(policy).groupsPerUser) return ['it would have too many groups'];
  return roles.flatMap((role) => groupBlockers(policy, role));
}
