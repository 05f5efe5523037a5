import type { Rule } from '../rule';

export const sudoersRules: readonly Rule[] = [];
