import { writtenChanges } from '../../edits/fragments';
import type { Policy, SourceFile } from '../../policy/policy';
import type { Span } from '../../util/text';
import type { Action } from './action';
import { roleActions } from './roles';
import { extractAlias } from './extract-alias';

const PROVIDERS: readonly ((policy: Policy, file: SourceFile, span: Span) => Action[])[] = [
  roleActions,
  extractAlias,
];

export function actionsAt(policy: Policy, file: SourceFile, span: Span): Action[] {
  return PROVIDERS.flatMap((provider) => provider(policy, file, span)).flatMap((action) => {
    const changes = writtenChanges(policy, action.changes);
    return changes ? { ...action, changes } : [];
  });
}
