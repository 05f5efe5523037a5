import type { Rule } from '../rule';
import { assumedTemplate } from './assumed-template';
import { joinedLines } from './joined-lines';
import { uncheckedText } from './unchecked-text';

export const carrierRules: readonly Rule[] = [joinedLines, assumedTemplate, uncheckedText];
