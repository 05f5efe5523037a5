// The requests of protocol.ts that change accounts.
import type { Connection, WorkspaceEdit } from 'vscode-languageserver';
import { applyChanges } from '../edits/apply';
import { unique } from '../util/collections';
import { isWithin } from '../util/paths';
import { BYTE_ORDER_MARK } from '../util/text';
import { planAddition, planRemoval, type AccountPlan } from '../workspace/account-plans';
import {
  ACCOUNT_EDIT_REQUEST,
  ACCOUNT_PREVIEW_REQUEST,
  type AccountEditParams,
  type AccountPreview,
} from './protocol';
import type { Session } from './session';
import { toWorkspaceEdit } from './workspace-edit';

export function answerAccountRequests(connection: Connection, session: Session): void {
  connection.onRequest<AccountPreview | string, never>(
    ACCOUNT_PREVIEW_REQUEST,
    (params: AccountEditParams) => {
      const plan = planOf(session, params);
      if (typeof plan === 'string') return plan;
      const states = applyChanges(plan.changes, (path) => session.workspace.contentOf(path)?.text);
      const files = [...states].map(([path, { text = '' }]) => ({
        uri: session.uriOf(path),
        text: text.replace(BYTE_ORDER_MARK, ''),
      }));
      return { files, effects: plan.effects, notes: plan.notes };
    },
  );

  connection.onRequest<WorkspaceEdit | string, never>(ACCOUNT_EDIT_REQUEST, (params: AccountEditParams) => {
    const plan = planOf(session, params);
    return typeof plan === 'string'
      ? plan
      : (toWorkspaceEdit(session, plan.changes) ?? 'This editor cannot make the change.');
  });
}

function planOf(session: Session, { uri, user = '', group }: AccountEditParams): AccountPlan | string {
  const policy = session.subjectOf(uri)?.policy;
  if (!policy) return 'This file is not part of a policy.';
  // Drop-ins and templates that stand apart in the host's folder are that host's too.
  const beside =
    policy.apart || policy.loose
      ? []
      : [...session.policies()].filter(
          (other) => other.root === policy.root || (other.apart && isWithin(policy.root, other.root)),
        );
  const plan =
    group === undefined
      ? planRemoval(session.workspace, unique([policy, ...beside]), user)
      : planAddition(session.workspace, policy, user, group);
  if (typeof plan === 'string') return `Nothing was changed: ${plan.replace(/[^?]$/, '$&.')}`;
  const idle = group === undefined ? plan.notes.join('; ') : 'the user is in that group already';
  return plan.changes.length > 0 ? plan : `Nothing was changed: ${idle}.`;
}
