import type { Attendance } from '../audiences';
import type { Permission, Permissions } from './permissions';
import { regionCovers, regionOfTerm, regionsOverlap } from './regions';
import { hostTerm } from './terms';

/** What the rules that name a user allow and deny, in sudo's order: on one host, if one is given. */
export function permissionsOn(
  host: string | undefined,
  permissions: Permissions,
  attendances: readonly Attendance[],
): Permission[] {
  const all = permissions.of(
    attendances.flatMap((attendance) =>
      attendance.audience.grants.map((ordered) => [ordered, attendance] as const),
    ),
  );
  if (host === undefined) return all;
  const hosts = regionOfTerm(hostTerm(host));
  return all
    .filter((permission) => regionsOverlap(permission.hosts, hosts))
    .map((permission) => (regionCovers(permission.hosts, hosts) ? { ...permission, hosts } : permission));
}
