// The sudo cells of the access matrix, a row at a time.
import type { Account } from '../../access/match/accounts';
import { keyOfTruth } from '../../access/match/truth';
import { openGrantsNear } from '../../access/sets/grants-near';
import { Permissions, type Permission } from '../../access/sets/permissions';
import { regionsOverlap, termCovers } from '../../access/sets/regions';
import {
  grantsMatched,
  ListsOfUser,
  userListsOf,
  type UserList,
  type UserMatch,
} from '../../access/user-lists';
import type { Policy } from '../../policy/policy';
import { remembered, unique } from '../../util/collections';
import { decidingOf, sudoCellOf, type SudoCell } from './sudo-cells';
import { requestOf, SudoColumns, type SudoColumn } from './sudo-columns';

export interface MarkedColumn extends SudoCell {
  readonly column: SudoColumn;
}

/** What the grants of one list of users come to. All its users share this, unless it rests on their own name. */
interface Share {
  readonly permissions: readonly Permission[];
  /** The columns that they bear on, once those are all known. */
  byColumn?: ReadonlyMap<SudoColumn, Bearing>;
}

interface Bearing {
  readonly permissions: Permission[];
  /** Whether any of them has the column's whole command. Only such a one leaves a mark. */
  isWhole: boolean;
  /** The cell of a user whose other lists have no say in the column. */
  alone?: MarkedColumn | false;
}

export class SudoRuns {
  private readonly shares = new Map<UserList, Map<string, Share>>();

  constructor(
    private readonly policy: Policy,
    private readonly columns: SudoColumns,
  ) {}

  /** `own` are the lists that name a user, and `source` makes that user's permissions. */
  addColumnsFor(own: readonly UserMatch[], source: Permissions): void {
    if (this.columns.isFull) return;
    const fresh: Permission[] = [];
    for (const match of own) this.shareOf(match, source, (permission) => fresh.push(permission));
    for (const permission of fresh.sort(byOrder)) this.columns.add(permission);
  }

  cellsOf(account: Account, own: readonly UserMatch[], source: Permissions): MarkedColumn[] {
    const byColumn = new Map<SudoColumn, Bearing>();
    const add = (bearing: Bearing, column: SudoColumn): void => {
      const known = byColumn.get(column);
      byColumn.set(column, known ? joined(known, bearing) : bearing);
    };
    for (const match of own) {
      const share = this.shareOf(match, source);
      (share.byColumn ??= this.bearingsOf(share.permissions)).forEach(add);
    }
    for (const column of byColumn.keys()) if (!byColumn.get(column)?.isWhole) byColumn.delete(column);
    const named = new Set(own.map(({ list }) => list));
    if (byColumn.size > 0 && userListsOf(this.policy).open.length > 0) {
      // A netgroup or the like may hold the user too, and have a say in the same columns.
      const terms = unique([...byColumn.keys()].map(({ permission }) => permission.term));
      const grants = openGrantsNear(this.policy, new ListsOfUser(this.policy, account), terms);
      const others = source.on(
        this.policy.settings.host,
        grants.filter(({ userMatch }) => !named.has(userMatch.list)),
      );
      for (const [column, bearing] of this.bearingsOf(others)) {
        const known = byColumn.get(column);
        if (known) byColumn.set(column, joined(bearing, known));
      }
    }

    const cells: MarkedColumn[] = [];
    byColumn.forEach((bearing, column) => {
      const cell =
        (column.asSelf ? undefined : bearing.alone) ?? this.cellOf(account, column, bearing, named);
      bearing.alone = cell;
      if (cell) cells.push(cell);
    });
    return cells;
  }

  private cellOf(
    account: Account,
    column: SudoColumn,
    { permissions }: Bearing,
    named: ReadonlySet<UserList>,
  ): MarkedColumn | false {
    const request = requestOf(this.policy, column, account);
    const deciding = decidingOf(
      request,
      permissions.length > 1 ? permissions.toSorted(byOrder) : permissions,
    );
    const isOwn = ({ userMatch }: Permission): boolean => named.has(userMatch.list);
    const cell =
      (deciding.allowing.some(({ permission }) => isOwn(permission)) || deciding.denying.some(isOwn)) &&
      sudoCellOf(this.policy, request, deciding);
    return cell ? { column, mark: cell.mark, inPart: cell.inPart } : false;
  }

  private shareOf(match: UserMatch, source: Permissions, onNew?: (permission: Permission) => void): Share {
    const shares = remembered(this.shares, match.list, () => new Map<string, Share>());
    const key = `${keyOfTruth(match.matches)}\n${source.defaults.key}`;
    let share = shares.get(key);
    if (!share) {
      share = { permissions: source.on(this.policy.settings.host, grantsMatched([match])) };
      if (!source.usedSelf) shares.set(key, share);
      if (onNew) share.permissions.forEach(onNew);
    }
    return share;
  }

  private bearingsOf(permissions: readonly Permission[]): Map<SudoColumn, Bearing> {
    const byColumn = new Map<SudoColumn, Bearing>();
    for (const permission of permissions) {
      for (const column of this.columns.near(permission)) {
        if (!regionsOverlap(permission.hosts, column.permission.hosts)) continue;
        const bearing = remembered(byColumn, column, (): Bearing => ({ permissions: [], isWhole: false }));
        bearing.permissions.push(permission);
        bearing.isWhole ||= termCovers(permission.term, column.permission.term);
      }
    }
    return byColumn;
  }
}

function joined(a: Bearing, b: Bearing): Bearing {
  return { permissions: a.permissions.concat(b.permissions), isWhole: a.isWhole || b.isWhole };
}

function byOrder(a: Permission, b: Permission): number {
  return a.order - b.order;
}
