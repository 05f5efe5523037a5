import type { Rule } from '../rule';
import { ignoredServiceGroups } from './ignored-service-groups';
import { mtreeSyntax } from './mtree-syntax';
import { rcConfEncoding } from './rc-conf-encoding';
import { rootDaemon } from './root-daemon';
import { setuidRoot } from './setuid-root';
import { sudoAsRoot } from './sudo-as-root';
import { tooManyServiceGroups } from './too-many-service-groups';
import { unknownFileOwner } from './unknown-file-owner';
import { unknownServiceAccount } from './unknown-service-account';
import { unmigratedCaller } from './unmigrated-caller';

export const migrationRules: readonly Rule[] = [
  mtreeSyntax,
  unknownFileOwner,
  rcConfEncoding,
  unknownServiceAccount,
  ignoredServiceGroups,
  tooManyServiceGroups,
  setuidRoot,
  sudoAsRoot,
  rootDaemon,
  unmigratedCaller,
];
