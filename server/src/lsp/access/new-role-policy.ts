import { isEmptyHeader } from '../../edits/roles/first-role';
import type { Policy } from '../../policy/policy';
import { join } from '../../util/paths';
import { kindOf } from '../../workspace/file-kinds';
import type { Session } from '../session';
import { pathOfUri } from '../uris';

/**
 * The policy to add a role to. A header with nothing in it belongs to no policy yet. It is taken for a role header
 * if it is the document itself, or is rbac.h in a policy that has none.
 */
export function policyForNewRole(session: Session, uri: string): Policy | undefined {
  const own = session.subjectOf(uri)?.policy;
  if (own && (own.headers.length > 0 || own.loose)) return own;
  const path = own ? join(own.root, 'rbac.h') : pathOfUri(uri);
  const policy = kindOf(path) === 'header' ? session.workspace.policyFor(path, 'header') : undefined;
  const header = policy?.headers.find((one) => one.path === path);
  if (!policy || !header || !isEmptyHeader(header)) return own;
  // Another header's roles have bits that this one's policy would take for free.
  const hosts = [...session.policies()].filter(({ root }) => root === policy.root);
  return hosts.find(({ headers }) => headers.length > 0) ?? policy;
}
