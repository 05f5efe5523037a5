import type { Connection, WorkspaceEdit } from 'vscode-languageserver';
import { kauthEntry } from '../../facts/kauth';
import { kauthChoices } from '../../features/access/choices';
import type { Action } from '../../features/actions/action';
import { addRoleFor, combineRoles, grantRole, revokeRole } from '../../features/actions/roles-commands';
import type { Policy } from '../../policy/policy';
import { isRole } from '../../policy/roles/role';
import { roleNamed } from '../../policy/roles/roles';
import { quote } from '../../util/wording';
import { policyForNewRole } from './new-role-policy';
import {
  FREE_ACTIONS_REQUEST,
  ROLE_EDIT_REQUEST,
  ROLE_PLAN_REQUEST,
  type FreeAction,
  type RoleEdit,
} from './protocol';
import type { DocumentParams } from '../protocol';
import { editOrExcuse } from '../requests';
import type { Session } from '../session';

export function answerRoleEdits(connection: Connection, session: Session): void {
  const policyOf = ({ uri, action }: DocumentParams & RoleEdit): Policy | undefined =>
    action === 'add' ? policyForNewRole(session, uri) : session.subjectOf(uri)?.policy;

  connection.onRequest<FreeAction[] | string | null, never>(
    FREE_ACTIONS_REQUEST,
    ({ uri }: DocumentParams) => {
      const policy = policyForNewRole(session, uri);
      if (!policy) return null;
      if (policy.headers.length === 0)
        return 'This policy has no role header. Create an empty rbac.h in its folder, and add the role again.';
      return kauthChoices(policy).filter(({ hasRole }) => !hasRole);
    },
  );

  connection.onRequest<{ title: string } | string, never>(
    ROLE_PLAN_REQUEST,
    (params: DocumentParams & RoleEdit) => {
      const policy = policyOf(params);
      const action = policy ? actionFor(policy, params) : 'This file is not part of a policy.';
      return typeof action === 'string' ? action : { title: action.title };
    },
  );

  connection.onRequest<WorkspaceEdit | string, never>(
    ROLE_EDIT_REQUEST,
    (params: DocumentParams & RoleEdit) =>
      editOrExcuse(
        session,
        params.uri,
        (policy) => {
          const action = actionFor(policy, params);
          return typeof action === 'string' ? action : action.changes;
        },
        policyOf(params),
      ),
  );
}

function actionFor(policy: Policy, edit: RoleEdit): Action | string {
  if (edit.action === 'add') {
    const entry = kauthEntry(edit.kauth);
    return entry ? addRoleFor(policy, entry, edit.name) : `${quote(edit.kauth)} is not a kauth name.`;
  }
  // The header may have changed while the user chose.
  const names = edit.action === 'combine' ? edit.roles : [edit.role];
  const roles = names.flatMap((name) => roleNamed(policy, name) ?? []).filter(isRole);
  const [role] = roles;
  if (!role || roles.length < names.length) return 'The policy has no such role.';
  if (edit.action === 'combine') return combineRoles(policy, roles, edit.name);
  return (edit.action === 'grant' ? grantRole : revokeRole)(policy, edit.user, role);
}
