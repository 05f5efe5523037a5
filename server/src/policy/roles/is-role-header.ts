import { scopeNamedBy } from '../../facts/roles';
import type { Constant } from '../../syntax/header/constants';
import { Unevaluable } from '../../syntax/header/pieces';
import { baseName } from '../../util/paths';
import type { HeaderFile } from '../policy';
import { candidatesAmong, statusOf } from './candidates';
import { constantsIn } from './definitions';
import { roleNameOf, superRoleWord } from './names';
import type { RoleCandidate } from './role';

/**
 * Whether a C header defines roles or their scopes. It still does while its only roles overflow or are half
 * typed, but another project's RBAC_* flags do not make it one.
 */
export function isRoleHeader(file: HeaderFile, prefix: string): boolean {
  if (!file.text.includes(prefix)) return false;
  const constants = constantsIn([file]);
  const candidates = candidatesAmong(constants, prefix);
  if (candidates.some(isPlainlyRole)) return true;

  const prefixed = [...constants.byName.values()].flat().filter(({ name }) => name.startsWith(prefix));
  if (prefixed.some((constant) => isScopeConstant(roleNameOf(constant.name, prefix), constant))) return true;
  // Names that say nothing count only in a file that is named for roles and has no small flags.
  const hasFlags = prefixed.some(
    ({ name, outcome }) =>
      !(outcome instanceof Unevaluable) &&
      statusOf(outcome.value) === 'no-scope' &&
      !/SHIFT|MASK|_H_*$/.test(name),
  );
  return (
    !hasFlags &&
    /rbac|role/i.test(baseName(file.path)) &&
    candidates.some(({ status }) => status === 'overflow')
  );
}

function isPlainlyRole({ status, name, kauth, groupSource, kauthSource }: RoleCandidate): boolean {
  if (status === 'valid' || kauthSource === 'annotated') return true;
  if (status === 'no-scope') return false;
  if (kauth.length > 0 || groupSource === 'annotation' || superRoleWord(name) !== undefined) return true;
  return status !== 'no-bits' && scopeNamedBy(name) !== undefined;
}

/** RBAC_SCOPE_NET or RBAC_NET_SCOPE, as a gid or as a byte too large to be a mere index. */
function isScopeConstant(name: string, { outcome }: Constant): boolean {
  const word = /^scope_([a-z]+)$/.exec(name)?.[1] ?? /^([a-z]+)_(scope|base)$/.exec(name)?.[1];
  if (word === undefined || outcome instanceof Unevaluable) return false;
  const scope = scopeNamedBy(word);
  return (
    scope !== undefined && (statusOf(outcome.value) === 'no-bits' || outcome.value === BigInt(scope.byte))
  );
}
