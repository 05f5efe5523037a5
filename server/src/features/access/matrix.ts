// Users by roles and sudo grants.
import type { Remark } from '../../policy/access/answer';
import { attendancesOf, type Attendance } from '../../policy/access/audiences';
import { loginOf } from '../../policy/access/needs';
import { Permissions, type Permission } from '../../policy/access/permissions';
import { readingOf } from '../../policy/access/reading';
import { subjectsOf } from '../../policy/access/subjects';
import { singleRolesOf } from '../../policy/access/user-access';
import type { Policy } from '../../policy/policy';
import { inRoleRange } from '../../policy/roles/gids';
import type { Role } from '../../policy/roles/role';
import type { Account } from '../../policy/sudoers/match-accounts';
import { keyOfTruth } from '../../policy/sudoers/match-truth';
import { append, remembered } from '../../util/collections';
import { quote, visible } from '../../util/wording';
import { roleCellsOf, type RoleCell } from './role-cells';
import { attendancesFor, decidingOf, permissionsFor, sudoCellOf, type SudoCell } from './sudo-cells';
import { MOST_SUDO_COLUMNS, requestOf, SudoColumns, type SudoColumn } from './sudo-columns';

export interface Matrix {
  readonly columns: readonly Column[];
  /** A row's cells are those of its `runs`, which users in the same position share. */
  readonly rows: readonly { readonly account: Account; readonly runs: readonly (readonly Cell[])[] }[];
  /** The roles that somebody is given by name. */
  readonly used: ReadonlySet<Role>;
  readonly notes: readonly Remark[];
}

export type Column =
  | SudoColumn
  | {
      readonly kind: 'role';
      readonly id: string;
      readonly label: string;
      readonly detail: string;
      readonly role: Role;
    };

export interface Cell {
  readonly column: Column;
  readonly mark: RoleCell['mark'] | SudoCell['mark'];
  readonly inPart: boolean;
}

/** Users to whom the same rules and Defaults apply. */
interface Position {
  readonly key: string;
  readonly permissions: readonly Permission[];
  /** Those of rules that name the user. What a netgroup may give to anyone shows in its stand-in's row alone. */
  readonly own: readonly Permission[];
}

/** Pauses after each user, so that the caller can let other work in. */
export function* matrixInSteps(policy: Policy): Generator<void, Matrix> {
  const sudoColumns = new SudoColumns(policy);
  const positions = new Map<string, Position>();
  const placed: [Account, Position][] = [];
  for (const account of subjectsOf(policy)) {
    placed.push([account, positionOf(policy, account, positions, sudoColumns)]);
    yield;
  }

  const roleColumns = new Map(singleRolesOf(policy).map((role) => [role, roleColumn(role)]));
  const sorted = sudoColumns.sorted();
  const selfColumns = sorted.filter(({ asSelf }) => asSelf);
  const used = new Set<Role>();
  const roleRuns = new Map<string, Cell[]>();
  const sudoRuns = new Map<Position, Cell[]>();
  const rows: Matrix['rows'][number][] = [];
  for (const [account, position] of placed) {
    const roles = remembered(roleRuns, `${roleGidsOf(policy, account)}\n${position.key}`, () =>
      roleCellsOf(policy, account).map(({ role, mark, named }) => {
        if (named) used.add(role);
        return { column: roleColumns.get(role) as Column, mark, inPart: false };
      }),
    );
    const shared = remembered(sudoRuns, position, () =>
      sudoRun(policy, account, position, (permission) =>
        sudoColumns.near(permission).filter(({ asSelf }) => !asSelf),
      ),
    );
    const own = selfColumns.length > 0 ? sudoRun(policy, account, position, () => selfColumns) : [];
    rows.push({ account, runs: [roles, shared, own].filter((run) => run.length > 0) });
    yield;
  }
  return { columns: [...roleColumns.values(), ...sorted], rows, used, notes: notesOn(policy, sudoColumns) };
}

function positionOf(
  policy: Policy,
  account: Account,
  known: Map<string, Position>,
  columns: SudoColumns,
): Position {
  const source = new Permissions(policy, account);
  const attendances = attendancesFor(policy, account);
  const named = new Set(attendancesOf(policy, account).map(({ audience }) => audience));
  const keyOf = ({ audience, matches }: Attendance): string =>
    `${audience.signature} ${named.has(audience)} ${keyOfTruth(matches)}`;
  const key = [source.defaults.key, ...attendances.map(keyOf)].join('\n');
  const shared = known.get(key);
  if (shared) return shared;

  const permissions = named.size > 0 ? permissionsFor(policy, source, attendances) : [];
  const own = permissions.filter(({ attendance }) => named.has(attendance.audience));
  for (const permission of own) columns.add(permission);
  const position = { key, permissions, own };
  if (!source.usedSelf) known.set(key, position);
  return position;
}

function sudoRun(
  policy: Policy,
  account: Account,
  { permissions, own }: Position,
  columnsNear: (permission: Permission) => readonly SudoColumn[],
): Cell[] {
  const byColumn = new Map<SudoColumn, Permission[]>();
  for (const permission of permissions)
    for (const column of columnsNear(permission)) append(byColumn, column, permission);
  const named = new Set(own.map(({ attendance }) => attendance));
  return [...byColumn].flatMap(([column, near]) => {
    const request = requestOf(policy, column, account);
    const deciding = decidingOf(request, near);
    const all = [...deciding.allowing.map(({ permission }) => permission), ...deciding.denying];
    const cell = all.some(({ attendance }) => named.has(attendance)) && sudoCellOf(request, deciding);
    return cell ? [{ column, ...cell }] : [];
  });
}

function roleColumn(role: Role): Column {
  return { kind: 'role', id: `role ${role.name}`, label: visible(role.name), detail: '', role };
}

function roleGidsOf(policy: Policy, account: Account): string {
  const { kept, dropped } = loginOf(policy, account);
  return [kept, dropped].map((list) => list.flatMap(({ gid }) => (inRoleRange(gid) ? gid : []))).join(' ');
}

function notesOn(policy: Policy, { isFull }: SudoColumns): Remark[] {
  const { notes, unseen } = readingOf(policy);
  const { host } = policy.settings;
  return [
    ...notes,
    ...unseen.map(({ doubt: { reason, place } }) => ({
      text: `${reason}, so sudo may allow more or less than this shows`,
      place,
    })),
    ...(host === undefined ? [] : [{ text: `rules for other hosts than ${quote(host)} are left out` }]),
    ...(isFull ? [{ text: `only the first ${MOST_SUDO_COLUMNS} sudo grants have a column` }] : []),
  ];
}
