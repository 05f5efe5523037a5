import { lastAtOrBefore } from '../util/collections';
import { holeFor } from '../util/holes';
import type { Span } from '../util/text';
import { allOf, type Condition } from './conditions';

/** Some characters, and the span of the file that they come from. */
export interface Run extends Span {
  readonly text: string;
  /**
   * `copied` is the file's text as it stands. `spelt` is written otherwise there, as an escape or a hole is.
   * `added` is written nowhere: the span is whatever brings it about.
   */
  readonly origin: 'copied' | 'spelt' | 'added';
  /** It has other uses too, as the value of a variable has, so an edit must leave it alone. */
  readonly shared?: boolean;
  readonly conditions: readonly Condition[];
  /** Equal for the forms that one line of a template takes in its branches. */
  readonly family?: object;
}

/** Text that knows where in a file each of its characters comes from. Unquoting and joining keep that knowledge. */
export class Traced {
  readonly text: string;
  readonly runs: readonly Run[];
  /** Where in the text each run starts. */
  readonly offsets: readonly number[];

  constructor(runs: readonly Run[]) {
    this.runs = runs.filter(({ text }) => text !== '');
    let length = 0;
    this.offsets = this.runs.map(({ text }) => (length += text.length) - text.length);
    this.text = this.runs.map(({ text }) => text).join('');
  }

  static of(text: string): Traced {
    return new Traced([{ text, start: 0, end: text.length, origin: 'copied', conditions: [] }]);
  }

  static added(text: string, { start, end }: Span): Traced {
    return new Traced([{ text, start, end, origin: 'added', conditions: [] }]);
  }

  /** Plain strings among the parts are added, at the end of the part before them or else at `cause`. */
  static join(parts: readonly (Traced | string)[], cause?: Span): Traced {
    const runs: Run[] = [];
    const first = parts.find((part): part is Traced => typeof part !== 'string' && part.text !== '');
    for (const part of parts) {
      if (typeof part !== 'string') {
        for (const run of part.runs) runs.push(run);
        continue;
      }
      const at = runs.at(-1)?.end ?? first?.runs[0]?.start ?? 0;
      const { start, end } = cause ?? { start: at, end: at };
      runs.push({ text: part, start, end, origin: 'added', conditions: [] });
    }
    return new Traced(runs);
  }

  /** Texts as lines, each with an ending. */
  static lines(texts: readonly Traced[]): Traced {
    return Traced.join(texts.flatMap((text) => (text.text.endsWith('\n') ? [text] : [text, '\n'])));
  }

  /** The span of the file that best shows this text: its own characters, or failing those what causes them. */
  get span(): Span {
    const written = this.runs.filter(({ origin }) => origin !== 'added');
    const own = written.filter(({ shared }) => !shared);
    const [first, ...rest] = [own, written, this.runs].find(({ length }) => length > 0) ?? [];
    if (!first) return { start: 0, end: 0 };
    // A loop's second turn, or an option that is written before another, leads backwards.
    const span = { start: first.start, end: first.end };
    for (const { start, end } of rest) if (start >= span.end) span.end = end;
    return span;
  }

  get conditions(): readonly Condition[] {
    return this.runs.reduce<readonly Condition[]>((all, run) => allOf(all, run.conditions), []);
  }

  /** The index of the run that holds an offset of the text. */
  indexAt(offset: number): number {
    return lastAtOrBefore(this.offsets, offset, (at) => at);
  }

  slice(from: number, to = this.text.length): Traced {
    const runs: Run[] = [];
    for (let index = this.indexAt(from); (this.offsets[index] ?? to) < to; index++) {
      const run = this.runs[index] as Run;
      const at = this.offsets[index] as number;
      const [left, right] = [Math.max(0, from - at), Math.min(run.text.length, to - at)];
      const span = run.origin === 'copied' && { start: run.start + left, end: run.start + right };
      runs.push({ ...run, ...span, text: run.text.slice(left, right) });
    }
    return new Traced(runs);
  }

  /** Other text in the place of this, as an escape stands for a character. */
  spelt(text: string): Traced {
    const [first] = this.runs;
    if (!first || text === this.text) return this;
    const origin = this.runs.every((run) => run.origin === 'added') ? 'added' : 'spelt';
    return new Traced([{ ...first, ...this.span, text, origin }]);
  }

  asHole(instance?: number): Traced {
    return this.spelt(holeFor(this.text, instance));
  }

  /** `pattern` has the `g` flag. Where `replacement` gives nothing, the match stays. */
  replace(
    pattern: RegExp,
    replacement: (match: RegExpExecArray, written: Traced) => Traced | string | undefined,
  ): Traced {
    const parts: Traced[] = [];
    let done = 0;
    for (const match of this.text.matchAll(pattern)) {
      const end = match.index + match[0].length;
      const written = this.slice(match.index, end);
      const result = replacement(match, written);
      if (result === undefined) continue;
      parts.push(this.slice(done, match.index), typeof result === 'string' ? written.spelt(result) : result);
      done = end;
    }
    return parts.length === 0 ? this : Traced.join([...parts, this.slice(done)]);
  }

  /** Each match of a pattern, which has the `g` flag. */
  matches(pattern: RegExp): Traced[] {
    return [...this.text.matchAll(pattern)].map(({ 0: text, index }) =>
      this.slice(index, index + text.length),
    );
  }

  trim(): Traced {
    const start = this.text.length - this.text.trimStart().length;
    return this.slice(start, Math.max(start, this.text.trimEnd().length));
  }

  /** The same text, written only where some more conditions hold. */
  under(conditions: readonly Condition[], family?: object): Traced {
    if (conditions.length === 0 && !family) return this;
    return new Traced(
      this.runs.map((run) => ({
        ...run,
        conditions: allOf(conditions, run.conditions),
        family: family ?? run.family,
      })),
    );
  }

  asShared(): Traced {
    return new Traced(this.runs.map((run) => ({ ...run, shared: true })));
  }
}
