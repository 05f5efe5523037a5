import type { Rule } from '../rule';

export const accountRules: readonly Rule[] = [];
