import type { Policy } from '../policy';
import { accountsOf } from './accounts';

/** Where groupadd starts to number ordinary groups, and where it stops. */
const FIRST_AUTOMATIC_GID = 1000n;
const LAST_AUTOMATIC_GID = 60000n;

/**
 * Gids for new ordinary groups, in the order to use them. They start above the highest in use, because files
 * may still belong to a deleted group in a gap. None is anybody's primary gid.
 */
export function* freeGids(policy: Policy): Generator<bigint, void> {
  const { linesByGid, users } = accountsOf(policy);
  const used = new Set(linesByGid.keys());
  for (const { gid } of users.values()) used.add(gid);

  let next = FIRST_AUTOMATIC_GID;
  for (const gid of used) if (gid !== undefined && gid >= next && gid < LAST_AUTOMATIC_GID) next = gid + 1n;
  for (; ; next++) if (!used.has(next)) yield next;
}
