import { applyChanges, type FileState } from '../edits/apply';
import type { Change } from '../edits/change';
import type { Workspace } from './workspace';

/** A workspace after changes that are not yet saved. */
export class Draft {
  /** The workspace as it would be. */
  readonly workspace: Workspace;

  constructor(
    readonly original: Workspace,
    readonly states: ReadonlyMap<string, FileState> = new Map(),
  ) {
    this.workspace = states.size > 0 ? original.withFiles(states) : original;
  }

  /** This draft with more changes, whose offsets refer to its own texts. */
  with(changes: readonly Change[]): Draft {
    const states = new Map(this.states);
    for (const [path, state] of applyChanges(changes, (path) => this.workspace.contentOf(path)?.text)) {
      const earlier = this.states.get(state.movedFrom ?? path);
      const movedFrom = earlier?.movedFrom ?? state.movedFrom;
      states.set(path, { text: state.text, converted: state.converted || earlier?.converted, movedFrom });
    }
    return new Draft(this.original, states);
  }
}
