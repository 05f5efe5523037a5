import { scopeNamedBy } from '../../facts/roles';
import type { Constant } from '../../syntax/header/constants';
import { Unevaluable } from '../../syntax/header/pieces';
import { baseName } from '../../util/paths';
import { textOf } from '../../util/text';
import type { HeaderFile } from '../policy';
import { candidatesAmong, statusOf } from './candidates';
import { constantsIn } from './definitions';
import { roleNameOf, superRoleWord } from './names';
import { isRole, type RoleCandidate } from './role';

/**
 * Whether a C header defines roles or their scopes. It still does while its only roles overflow or are half
 * typed, but another project's RBAC_* flags do not make it one.
 */
export function isRoleHeader(
  file: HeaderFile,
  prefix: string,
  included: readonly HeaderFile[] = [],
): boolean {
  if (!file.text.includes(prefix)) return false;
  const constants = constantsIn([file], included);
  const candidates = candidatesAmong(constants, prefix).filter(({ place }) => place.path === file.path);
  if (candidates.some(isPlainlyRole)) return true;

  const prefixed = [...constants.byName.values()]
    .flat()
    .filter((constant) => constant.file === file && constant.name.startsWith(prefix));
  if (prefixed.some((constant) => isScopeConstant(roleNameOf(constant.name, prefix), constant))) return true;
  // Beside small flags, a large number is most likely their union or their top bit.
  if (prefixed.some(isSmallFlag)) return false;
  const namedForRoles = /rbac|role/i.test(baseName(file.path));
  return candidates.some(({ status, name, definition }) => {
    const startsWithScope = scopeNamedBy(name) !== undefined;
    if (status !== 'unevaluable')
      return status === 'valid' || (status === 'overflow' && (namedForRoles || startsWithScope));
    if (startsWithScope && definition?.references.every((reference) => reference.startsWith(prefix)))
      return true;
    return (
      namedForRoles && /0x\w{8}/i.test(definition?.valueSpan ? textOf(file.text, definition.valueSpan) : '')
    );
  });
}

function isPlainlyRole(candidate: RoleCandidate): boolean {
  const { status, name, kauth, groupSource, kauthSource } = candidate;
  if (kauthSource === 'annotated') return true;
  if (status === 'no-scope') return false;
  if (kauth.length > 0 || groupSource === 'annotation' || superRoleWord(name) !== undefined) return true;
  return isRole(candidate) && (candidate.kind === 'single' || scopeNamedBy(name) !== undefined);
}

function isSmallFlag({ name, outcome }: Constant): boolean {
  if (outcome instanceof Unevaluable || /SHIFT|MASK|SCOPE|VERSION|_H(_|$)/.test(name)) return false;
  return statusOf(outcome.value) === 'no-scope';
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
