// A user's sudo permissions, seen one column of the access matrix at a time.
import { effectiveOf, type Effective } from '../../access/sets/effective';
import { DIMENSIONS, permissionsOverlap, type Permission } from '../../access/sets/permissions';
import { partsOf, regionCovers } from '../../access/sets/regions';

export interface SudoCell {
  readonly mark: 'password' | 'no-password' | 'unknown' | 'denied';
  readonly inPart: boolean;
}

/** What decides a column's command, in sudo's order. */
interface Deciding {
  readonly allowing: readonly Effective[];
  readonly denying: readonly Permission[];
  /** Allowances that later rules leave nothing of. */
  readonly overridden: readonly Permission[];
}

/** Cuts permissions down to a column, so that the evaluator says which of them are left in force there. */
export function decidingOf(column: Permission, permissions: readonly Permission[]): Deciding {
  const narrowed = permissions
    .filter((permission) => permissionsOverlap(permission, column))
    .map((permission) => {
      const within = { ...permission };
      for (const part of DIMENSIONS)
        if (regionCovers(permission[part], column[part])) within[part] = column[part];
      return within;
    });
  // A rule for one program gives no part of "ALL" that is worth a mark.
  const whole = narrowed.filter(({ commands }) => commands === column.commands);
  const allowing = effectiveOf(narrowed, false).filter(
    ({ permission }) => permission.commands === column.commands,
  );
  const inForce = new Set(allowing.map(({ permission }) => permission));
  return {
    allowing,
    denying: whole.filter(({ denies }) => denies),
    overridden: whole.filter((permission) => !permission.denies && !inForce.has(permission)),
  };
}

export function sudoCellOf(column: Permission, { allowing, denying }: Deciding): SudoCell | undefined {
  if (allowing.length === 0) return denying.length > 0 ? { mark: 'denied', inPart: false } : undefined;
  const sure = allowing.filter(({ permission }) => isSure(permission));
  const exceptions = sure.flatMap((effective) => effective.exceptions);
  if (sure.length === 0 || exceptions.some((other) => other.commands === column.commands && !isSure(other)))
    return { mark: 'unknown', inPart: false };

  const passwords = new Set(sure.map(({ permission }) => permission.password));
  const undenied = sure.filter((effective) => !effective.exceptions.some(({ denies }) => denies));
  return {
    mark: passwords.has(false) ? 'no-password' : passwords.has('unknown') ? 'unknown' : 'password',
    inPart: !fill(column, undenied),
  };
}

/** It applies to this user, and today: an end date is its only possible condition. */
function isSure({ conditions }: Permission): boolean {
  return [...conditions.values()].every((condition) => condition.startsWith('until '));
}

/** Several rules may fill a column between them, such as one for each of its hosts. */
function fill(column: Permission, allowing: readonly Effective[]): boolean {
  const fillFrom = (dimension: number, left: readonly Effective[]): boolean => {
    const part = DIMENSIONS[dimension];
    if (!part || left.length === 0) return left.length > 0;
    if (left.every(({ permission }) => permission[part] === column[part]))
      return fillFrom(dimension + 1, left);
    return partsOf(column[part]).every((piece) =>
      fillFrom(
        dimension + 1,
        left.filter(({ permission }) => regionCovers(permission[part], piece)),
      ),
    );
  };
  return fillFrom(0, allowing);
}
