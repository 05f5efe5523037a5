// Users by roles and sudo grants.
import type { Remark } from '../../access/answers/answer';
import { singleRolesOf } from '../../access/answers/user-access';
import type { Account } from '../../access/match/accounts';
import { keyOfTruth } from '../../access/match/truth';
import { readingOf } from '../../access/reading';
import { loginOf } from '../../access/roles/needs';
import { grantsNear } from '../../access/sets/grants-near';
import { Permissions, type Permission } from '../../access/sets/permissions';
import { grantsMatched, ListsOfUser, userListsOf } from '../../access/user-lists';
import { everyoneIn } from '../../access/users';
import type { Policy } from '../../policy/policy';
import { inRoleRange } from '../../policy/roles/gids';
import type { Role } from '../../policy/roles/role';
import { addIfNew, remembered, unique } from '../../util/collections';
import { quote, visible } from '../../util/wording';
import { roleCellsOf, SharedRoutes, type RoleCell } from './role-cells';
import { decidingOf, sudoCellOf, type SudoCell } from './sudo-cells';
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

/** Where a user stands in sudoers. */
interface Position {
  readonly account: Account;
  /** Equal for users to whom the same rules and Defaults apply. */
  readonly key: string;
  readonly lists: ListsOfUser;
  readonly source: Permissions;
  /** Those of the rules that name the user. What a netgroup may give to anyone shows in its stand-in's row alone. */
  readonly named: () => readonly Permission[];
}

/** Pauses after each user, so that the caller can let other work in. */
export function* matrixInSteps(policy: Policy): Generator<void, Matrix> {
  const sudoColumns = new SudoColumns(policy);
  const positions: Position[] = [];
  const seen = new Set<string>();
  for (const account of everyoneIn(policy)) {
    const position = positionOf(policy, account);
    positions.push(position);
    if (addIfNew(seen, position.key)) for (const permission of position.named()) sudoColumns.add(permission);
    yield;
  }

  const roleColumns = new Map(singleRolesOf(policy).map((role) => [role, roleColumn(role)]));
  const used = new Set<Role>();
  const routes = new Map<string, SharedRoutes>();
  const roleRuns = new Map<string, Cell[]>();
  const sudoRuns = new Map<string, Cell[]>();
  const rows: Matrix['rows'][number][] = [];
  for (const position of positions) {
    const { account } = position;
    const key = `${position.key}\n${sudoColumns.standingOf(account)}`;
    const finder = remembered(routes, key, () => new SharedRoutes(policy, account));
    const roles = remembered(roleRuns, `${roleGidsOf(policy, account)}\n${key}`, () =>
      roleCellsOf(policy, account, finder).map(({ role, mark, named }) => {
        if (named) used.add(role);
        return { column: roleColumns.get(role) as Column, mark, inPart: false };
      }),
    );
    const sudo = remembered(sudoRuns, key, () => sudoRun(policy, position, sudoColumns));
    rows.push({ account, runs: [roles, sudo].filter((run) => run.length > 0) });
    yield;
  }
  const columns = [...roleColumns.values(), ...sudoColumns.sorted()];
  return { columns, rows, used, notes: notesOn(policy, sudoColumns) };
}

function positionOf(policy: Policy, account: Account): Position {
  const source = new Permissions(policy, account);
  const lists = new ListsOfUser(policy, account);
  const own = [...lists.naming.keys()].flatMap((list) => lists.matchOf(list) ?? []);
  const parts = [...lists.naming.keys()].map(
    (list) => `${list.key} ${keyOfTruth(lists.matchOf(list)?.matches ?? false)}`,
  );
  let permissions: Permission[] | undefined;
  const named = (): Permission[] => (permissions ??= source.on(policy.settings.host, grantsMatched(own)));
  return { account, key: [source.defaults.key, ...parts].join('\n'), lists, source, named };
}

function sudoRun(policy: Policy, { account, lists, source, named }: Position, columns: SudoColumns): Cell[] {
  const byColumn = new Map<SudoColumn, Permission[]>();
  for (const permission of named()) for (const column of columns.within(permission)) byColumn.set(column, []);
  // A netgroup or the like may hold the user too, and have a say in the same columns.
  const terms = unique([...byColumn.keys()].map(({ permission }) => permission.term));
  const all =
    userListsOf(policy).open.length > 0
      ? source.on(policy.settings.host, grantsNear(policy, lists, terms))
      : named();
  for (const permission of all)
    for (const column of columns.near(permission)) byColumn.get(column)?.push(permission);

  return [...byColumn].flatMap(([column, near]) => {
    const request = requestOf(policy, column, account);
    const deciding = decidingOf(request, near);
    const deciders = [...deciding.allowing.map(({ permission }) => permission), ...deciding.denying];
    const cell =
      deciders.some(({ userMatch }) => lists.naming.has(userMatch.list)) && sudoCellOf(request, deciding);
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
