import type { Remark } from '../../access/answers/answer';
import type { Place } from '../../policy/policy';
import { listOf, quote } from '../../util/wording';
import type { Related } from '../rule';

/** `"ann", "bob" and the members of "+ops"`. */
export function listOfUsers(users: readonly { readonly user: string; readonly standIn: boolean }[]): string {
  if (users.some(({ user, standIn }) => standIn && user === 'ALL')) return 'anyone';
  return listOf(
    users.map(({ user, standIn }) => (standIn ? `the members of ${quote(user)}` : quote(user))),
    3,
  );
}

export function keyOfPlace(place: Place | undefined): string {
  return `${place?.path} ${place?.start}`;
}

/** The remarks that have a place, other than the finding's own, once each. */
export function relatedTo(own: Place, remarks: readonly Remark[]): Related[] {
  const byPlace = new Map<string, Related>();
  for (const { text, place } of remarks) if (place) byPlace.set(keyOfPlace(place), { place, message: text });
  byPlace.delete(keyOfPlace(own));
  return [...byPlace.values()].slice(0, 8);
}
