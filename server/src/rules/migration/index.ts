import type { Rule } from '../rule';
import { ignoredServiceGroups } from './ignored-service-groups';
import { mtreeSyntax } from './mtree-syntax';
import { tooManyServiceGroups } from './too-many-service-groups';
import { unknownFileOwner } from './unknown-file-owner';
import { unknownServiceAccount } from './unknown-service-account';

export const migrationRules: readonly Rule[] = [
  mtreeSyntax,
  unknownFileOwner,
  unknownServiceAccount,
  ignoredServiceGroups,
  tooManyServiceGroups,
];
