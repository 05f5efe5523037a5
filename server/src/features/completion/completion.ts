export interface Completion {
  readonly label: string;
  readonly kind: 'keyword' | 'user' | 'group' | 'role' | 'alias' | 'setting' | 'value' | 'kauth' | 'command';
  /** What is inserted, if not the label. */
  readonly text?: string;
  readonly detail?: string;
  /** Markdown, computed only for what is offered. */
  readonly documentation?: () => string;
}

/** What may stand at the cursor. `typed` is the part of it that is there already, just before the cursor. */
export interface Candidates {
  readonly typed: string;
  readonly items: Iterable<Completion>;
}

/** The run of characters at the end of a text that `allowed` matches one by one. */
export function typedAtEnd(text: string, allowed: RegExp): string {
  let start = text.length;
  while (start > 0 && allowed.test(text.charAt(start - 1))) start--;
  return text.slice(start);
}
