import type { Policy, SourceFile } from '../../policy/policy';
import { accountHover } from './account';
import type { Hover } from './hover';
import { kauthHover } from './kauth';
import { programHover } from './program';
import { roleHover } from './role';
import { sudoersHover } from './sudoers';

/** The first that answers wins, so the most specific come first. */
const PROVIDERS: readonly ((policy: Policy, file: SourceFile, offset: number) => Hover | undefined)[] = [
  roleHover,
  kauthHover,
  accountHover,
  programHover,
  sudoersHover,
];

export function hoverAt(policy: Policy, file: SourceFile, offset: number): Hover | undefined {
  for (const provider of PROVIDERS) {
    const hover = provider(policy, file, offset);
    if (hover) return hover;
  }
  return undefined;
}
