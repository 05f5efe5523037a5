import type { Change } from '../../edits/change';

/** Something to do at the cursor that no finding asks for. */
export interface Action {
  readonly title: string;
  /** A `quickfix` shows the lightbulb by itself, so it is for what is plainly wanted here. */
  readonly kind: 'quickfix' | 'refactor' | 'refactor.extract';
  readonly changes: readonly Change[];
}
