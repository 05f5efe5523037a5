import type { Fix } from '../edits/change';

type Fixes = () => readonly Fix[];

/** Marks fixes that are costly to build and never safe, so that a run of the safe fixes need not build them. */
export function neverSafe(fixes: Fixes): Fixes {
  return Object.assign(fixes, { neverSafe: true });
}

export function maybeSafe(fixes: Fixes | undefined): readonly Fix[] {
  return !fixes || 'neverSafe' in fixes ? [] : fixes();
}
