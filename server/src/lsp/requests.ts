// The requests of protocol.ts about a policy as a whole.
import type { Connection, WorkspaceEdit } from 'vscode-languageserver';
import { readsLikeSudoers } from '../carriers/shapes';
import type { Change } from '../edits/change';
import { CANNOT_QUOTE, writtenChanges } from '../edits/fragments';
import { generateGroups } from '../edits/roles/generate-groups';
import { setSetting } from '../edits/setting';
import { PLATFORM_IDS } from '../facts/platforms';
import type { Policy } from '../policy/policy';
import { newPolicy } from '../workspace/new-policy';
import { listPolicies, statusOf } from './policies';
import * as protocol from './protocol';
import type { Session } from './session';
import { pathOfUri } from './uris';
import { toWorkspaceEdit } from './workspace-edit';

export function answerPolicyRequests(connection: Connection, session: Session): void {
  connection.onRequest(protocol.STATUS_REQUEST, ({ uri }: protocol.DocumentParams) => {
    const subject = session.subjectOf(uri);
    return subject ? statusOf(session, subject) : null;
  });

  connection.onRequest(protocol.POLICIES_REQUEST, () => listPolicies(session));

  connection.onRequest<WorkspaceEdit | string, never>(
    protocol.NEW_POLICY_REQUEST,
    ({ uri, platform }: protocol.SetPlatformParams) => {
      const target = { platform: PLATFORM_IDS.find((id) => id === platform) };
      const changes = newPolicy(session.workspace, pathOfUri(uri), target);
      if (changes.length === 0) return 'That folder has an rbac-policy.json already, so nothing was created.';
      return toWorkspaceEdit(session, changes) ?? 'This editor cannot create files.';
    },
  );

  connection.onRequest(protocol.LOOKS_LIKE_SUDOERS_REQUEST, ({ text = '' }: { text?: string }) =>
    readsLikeSudoers(text),
  );

  connection.onRequest<WorkspaceEdit | string, never>(
    protocol.GENERATE_GROUPS_REQUEST,
    ({ uri }: protocol.DocumentParams) =>
      editOrExcuse(session, uri, (policy) => {
        if (policy.headers.length === 0) return 'This policy has no role header to generate groups from.';
        if (policy.groupPath === undefined)
          return 'This policy has no place for a group file. Save the header in a folder first.';
        const changes = generateGroups(policy);
        return changes.length > 0 ? changes : 'Every role that can have a group has one already.';
      }),
  );

  connection.onRequest<WorkspaceEdit | string, never>(
    protocol.SET_PLATFORM_REQUEST,
    ({ uri, platform }: protocol.SetPlatformParams) =>
      editOrExcuse(session, uri, (policy) => {
        const id = PLATFORM_IDS.find((id) => id === platform);
        const changes = setSetting(policy, ['platform'], id);
        if (changes.length > 0) return changes;
        if (policy.loose)
          return 'This text has no folder for rbac-policy.json. Use the setting rbacPolicy.platform.';
        return policy.config?.tree.wellFormed === false
          ? 'Mend rbac-policy.json first: it is not valid JSON.'
          : 'The platform is set that way already.';
      }),
  );
}

/** The edit for a document's policy, or a sentence that says why there is none. */
export function editOrExcuse(
  session: Session,
  uri: string,
  compute: (policy: Policy) => readonly Change[] | string,
  policy = session.subjectOf(uri)?.policy,
): WorkspaceEdit | string {
  const result = policy ? compute(policy) : 'This file is not part of a policy.';
  if (typeof result === 'string') return result;
  const written = policy && writtenChanges(policy, result);
  return written ? (toWorkspaceEdit(session, written) ?? 'This editor cannot create files.') : CANNOT_QUOTE;
}
