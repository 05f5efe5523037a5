// What is left of a user's permissions once later ones have overridden earlier ones.
import { NONE } from '../../syntax/sudoers/items';
import { marksOf, NearIndex } from './near-index';
import { DIMENSIONS, permissionCovers, permissionsOverlap, type Permission } from './permissions';
import { regionCovers } from './regions';

/** A permission that allows something. */
export interface Effective {
  readonly permission: Permission;
  /** Later permissions that decide part of it otherwise. */
  readonly exceptions: readonly Permission[];
}

interface Numbered {
  readonly permission: Permission;
  readonly position: number;
}

/**
 * With `minimal`, a permission is also left out if another gives the same and more. Then two lists have the same
 * result, as sets, only if they decide every request alike.
 */
export function effectiveOf(permissions: readonly Permission[], minimal: boolean): Effective[] {
  if (permissions.length < 2)
    return permissions.flatMap((permission) => (permission.denies ? [] : { permission, exceptions: NONE }));
  const overrides = (later: Permission, earlier: Permission): boolean =>
    permissionCovers(later, earlier) &&
    (minimal || later.effect !== earlier.effect || permissionCovers(earlier, later));
  const later = new NearIndex<Permission>();
  let kept: Permission[] = [];
  for (const permission of permissions.toReversed()) {
    const marks = marksOf(permission);
    if (later.near(marks).some((other) => overrides(other, permission))) continue;
    later.add(marks, permission);
    kept.push(permission);
  }
  kept.reverse();
  if (minimal) kept = withoutRepeats(kept);

  const index = new NearIndex<Numbered>();
  const effective: Effective[] = [];
  for (let position = kept.length - 1; position >= 0; position--) {
    const permission = kept[position] as Permission;
    const marks = marksOf(permission);
    if (!permission.denies) {
      const overlapping = index
        .near(marks)
        .filter((other) => permissionsOverlap(other.permission, permission));
      const exceptions = overlapping.filter(
        (other) => other.permission.effect !== permission.effect && !isMoot(permission, other, index),
      );
      effective.push({
        permission,
        exceptions: exceptions.sort((a, b) => a.position - b.position).map((other) => other.permission),
      });
    }
    index.add(marks, { permission, position });
  }
  return effective.reverse();
}

/** Leaves out each permission that only repeats what the ones before it have settled. */
function withoutRepeats(permissions: readonly Permission[]): Permission[] {
  const index = new NearIndex<Numbered>();
  return permissions.filter((permission, position) => {
    const marks = marksOf(permission);
    for (const { permission: other } of [...index.near(marks)].sort((a, b) => b.position - a.position)) {
      if (other.effect === permission.effect && permissionCovers(other, permission)) return false;
      if (other.effect !== permission.effect && permissionsOverlap(other, permission)) break;
    }
    index.add(marks, { permission, position });
    return true;
  });
}

/** Whether a third permission, later than both, decides all that two share. */
function isMoot(
  earlier: Permission,
  { permission: later, position }: Numbered,
  index: NearIndex<Numbered>,
): boolean {
  const laterMarks = marksOf(later);
  const marks = marksOf(earlier).map((mark, at) => mark ?? laterMarks[at]);
  return index
    .near(marks)
    .some(
      ({ permission: last, position: at }) =>
        at > position &&
        DIMENSIONS.every(
          (part) => regionCovers(last[part], earlier[part]) || regionCovers(last[part], later[part]),
        ) &&
        [...last.conditions.keys()].every((key) => earlier.conditions.has(key) || later.conditions.has(key)),
    );
}
