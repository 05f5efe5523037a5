import type { Rule } from '../rule';
import { accidentalAggregate } from './accidental-aggregate';
import { accidentalRole } from './accidental-role';
import { duplicateRole } from './duplicate-role';
import { escalatingRole } from './escalating-role';
import { headerSyntax } from './header-syntax';
import { missingRoleGroup } from './missing-role-group';
import { mixedScopes } from './mixed-scopes';
import { redundantRoleMember } from './redundant-role-member';
import { roleGidMismatch } from './role-gid-mismatch';
import { roleOutOfRange } from './role-out-of-range';
import { roleScopeMismatch } from './role-scope-mismatch';
import { roleWithoutKauth } from './role-without-kauth';
import { sharedKauthAction } from './shared-kauth-action';
import { superRoleHolder } from './super-role-holder';
import { superRoleMismatch } from './super-role-mismatch';
import { tooManyRoles } from './too-many-roles';
import { unevaluableRole } from './unevaluable-role';
import { unknownKauth } from './unknown-kauth';
import { unknownRole } from './unknown-role';
import { unknownRoleGroup } from './unknown-role-group';

export const roleRules: readonly Rule[] = [
  accidentalAggregate,
  accidentalRole,
  duplicateRole,
  escalatingRole,
  headerSyntax,
  missingRoleGroup,
  mixedScopes,
  redundantRoleMember,
  roleGidMismatch,
  roleOutOfRange,
  roleScopeMismatch,
  roleWithoutKauth,
  sharedKauthAction,
  superRoleHolder,
  superRoleMismatch,
  tooManyRoles,
  unevaluableRole,
  unknownKauth,
  unknownRole,
  unknownRoleGroup,
];
