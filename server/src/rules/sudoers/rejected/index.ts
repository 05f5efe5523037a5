import type { Rule } from '../../rule';
import { duplicateAlias } from './duplicate-alias';
import { includeLoop } from './include-loop';
import { invalidSetting } from './invalid-setting';
import { missingInclude } from './missing-include';
import { needsNewerSudo } from './needs-newer-sudo';
import { sudoersCrlf } from './sudoers-crlf';
import { sudoersSyntax } from './sudoers-syntax';
import { uncheckedInclude } from './unchecked-include';
import { unknownSetting } from './unknown-setting';

export const rejectedRules: readonly Rule[] = [
  sudoersSyntax,
  sudoersCrlf,
  needsNewerSudo,
  unknownSetting,
  invalidSetting,
  duplicateAlias,
  missingInclude,
  includeLoop,
  uncheckedInclude,
];
