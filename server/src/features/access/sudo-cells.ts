// A user's sudo permissions, seen one column of the access matrix at a time.
import { effectiveOf, type Effective } from '../../access/sets/effective';
import { DIMENSIONS, permissionsOverlap, type Permission } from '../../access/sets/permissions';
import { partsOf, regionCovers, regionOfTerm, regionsOverlap } from '../../access/sets/regions';
import { OWN_GROUPS } from '../../access/sets/runas-boxes';
import { userTerm } from '../../access/sets/terms';
import type { Policy } from '../../policy/policy';
import { derived } from '../../util/derived';

export interface SudoCell {
  readonly mark: 'password' | 'no-password' | 'not-root' | 'unknown' | 'denied';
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

/** A mark under "as anyone" is read as "as root". So where a column has root, the mark is the one for root. */
export function sudoCellOf(
  policy: Policy,
  column: Permission,
  { allowing, denying }: Deciding,
): SudoCell | undefined {
  if (allowing.length === 0) return denying.length > 0 ? { mark: 'denied', inPart: false } : undefined;
  const sure = allowing.filter(({ permission }) => isSure(permission));
  const exceptions = sure.flatMap((effective) => effective.exceptions);
  if (sure.length === 0 || exceptions.some((other) => other.commands === column.commands && !isSure(other)))
    return { mark: 'unknown', inPart: false };

  const root = rootOf(policy);
  const isWhole = ({ permission, exceptions }: Effective): boolean =>
    permission.users === column.users && exceptions.length === 0;
  const hasRoot = !sure.every(isWhole) && regionCovers(column.users, root);
  const keepsRoot = ({ permission, exceptions }: Effective): boolean =>
    !exceptions.some(
      (later) =>
        later.commands === column.commands &&
        regionCovers(later.users, root) &&
        regionCovers(later.hosts, permission.hosts) &&
        (regionCovers(later.groups, OWN) || regionCovers(later.groups, permission.groups)),
    );
  const marked = hasRoot
    ? sure.filter((one) => regionCovers(one.permission.users, root) && keepsRoot(one))
    : sure;
  if (marked.length === 0) {
    const mayBeRoot = allowing.some((one) => regionsOverlap(one.permission.users, root) && keepsRoot(one));
    return { mark: mayBeRoot ? 'unknown' : 'not-root', inPart: false };
  }

  const passwords = new Set(marked.map(({ permission }) => permission.password));
  const mark = passwords.has(false) ? 'no-password' : passwords.has('unknown') ? 'unknown' : 'password';
  const isAsMarked = ({ denies, password }: Permission): boolean =>
    !denies && (mark !== 'no-password' || password === false);
  const asMarked = sure.filter(
    ({ permission, exceptions }) => isAsMarked(permission) && exceptions.every(isAsMarked),
  );
  return { mark, inPart: !fill(column, asMarked) };
}

const rootOf = derived((policy: Policy) => regionOfTerm(userTerm(policy, 'root')));
const OWN = regionOfTerm(OWN_GROUPS);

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
