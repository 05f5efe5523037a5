// Between the text that the engine reads and the file as it is written, where the two differ.
import { describeCondition, followFrom, type Condition } from '../carriers/conditions';
import { lineAt, outerSpan, type Fragment } from '../carriers/fragment';
import type { Span } from '../util/text';

/** What these need of a policy's file. */
interface SourceFile {
  readonly text: string;
  readonly fragment?: Fragment | undefined;
}

/** The file as its user sees it. */
export function writtenFile(file: SourceFile): { readonly text: string } {
  return file.fragment?.outer ?? file;
}

export function writtenSpan(file: SourceFile | undefined, span: Span): Span {
  return file?.fragment ? outerSpan(file.fragment, span) : span;
}

export function formOf({ fragment }: SourceFile): 'plain' | 'template' | 'embedded' {
  return fragment?.form ?? 'plain';
}

/** What must hold for the line at an offset to be written at all. */
export function conditionsAt({ fragment }: SourceFile, offset: number): readonly Condition[] {
  return (fragment && lineAt(fragment, offset)?.conditions) ?? [];
}

/** Whether the line at one place is written, for the same host, whenever the line at another is. */
export function comesWith(one: SourceFile, at: number, other: SourceFile, otherAt: number): boolean {
  const [a, b] = [
    one.fragment && lineAt(one.fragment, at),
    other.fragment && lineAt(other.fragment, otherAt),
  ];
  return !a || ((one !== other || a.host === b?.host) && followFrom(a.conditions, b?.conditions ?? []));
}

/** The same in words: `if "strict" is true`. */
export function describeConditionsAt(file: SourceFile, offset: number): string[] {
  return conditionsAt(file, offset).map((condition) => `if ${describeCondition(condition)}`);
}
