import { quote, type Wording } from '../../util/wording';
import type { Span } from '../../util/text';
import { fits, INT, type IntegerType, LONG, readType, UNSIGNED, UNSIGNED_LONG } from './integers';
import { type Outcome, type Piece, Unevaluable } from './pieces';
import type { SymbolTable } from './symbol-table';

interface Enumerator {
  readonly name: string;
  /** Whether a macro wrote it. */
  readonly generated: boolean;
  readonly nameSpan: Span;
  /** As written, after the "=". */
  readonly value: readonly Piece[];
  readonly span: Span;
  readonly outcome: Outcome;
}

interface OpenEnum {
  readonly brace: Piece;
  readonly underlying: IntegerType | undefined;
  readonly members: Enumerator[];
  parentheses: number;
  /** The value that an enumerator without one counts on from. */
  previous: Outcome | undefined;
  /** Set if some of the pending tokens may not be compiled. */
  doubt: Unevaluable | undefined;
}

/** Picks the enums and the integer typedefs out of one header's code, a token at a time. */
export class Declarations {
  private pending: Piece[] = [];
  private open: OpenEnum | undefined;

  constructor(
    private readonly symbols: SymbolTable,
    private readonly onEnumerator: (enumerator: Enumerator) => void,
    private readonly onProblem: (span: Span, wording: Wording) => void,
  ) {}

  read(piece: Piece, doubt: Unevaluable | undefined): void {
    const { open } = this;
    const { text } = piece;
    if (open) {
      open.doubt ??= doubt;
      if (text === '(') open.parentheses++;
      if (text === ')') open.parentheses--;
      if (text === '}') return this.close(open);
      if (text === ',' && open.parentheses <= 0) {
        this.readMembers(open, piece);
        open.doubt = undefined;
        return;
      }
    } else if (text === '{' || text === '}' || text === ';') {
      if (text === '{') this.openEnum(piece);
      if (text === ';' && !doubt) this.readTypedef();
      this.pending = [];
      return;
    }
    this.pending.push(piece);
  }

  finish(): void {
    if (!this.open) return;
    this.onProblem(this.open.brace, {
      message: 'this enum never ends',
      help: 'the header does not compile: close it with "};"',
    });
    this.close(this.open);
  }

  private openEnum(brace: Piece): void {
    const words = this.pending.map(({ text }) => text);
    const head = words.includes('enum') ? words.slice(words.lastIndexOf('enum') + 1) : undefined;
    // A function may return an enum, or take one.
    if (!head || (head.includes(')') && !head.some((word) => word.startsWith('__attribute')))) return;
    const underlying = head.includes(':')
      ? readType(head.slice(head.indexOf(':') + 1), this.symbols.typedefs)
      : undefined;
    this.open = { brace, underlying, members: [], parentheses: 0, previous: undefined, doubt: undefined };
  }

  private readTypedef(): void {
    const words = this.pending.map(({ text }) => text);
    const name = words.pop();
    if (name === undefined || !words.includes('typedef')) return;
    const type = readType(words.slice(words.lastIndexOf('typedef') + 1), this.symbols.typedefs);
    if (type) this.symbols.declareType(name, type);
  }

  /** Reads what stands between two commas: one enumerator, or macros that write some. */
  private readMembers(open: OpenEnum, comma?: Piece): void {
    const written = this.pending;
    this.pending = [];
    const [first] = written;
    if (!first) return;
    const span = { start: first.start, end: (comma ?? written.at(-1) ?? first).end };
    const body = this.symbols.macro(first.text)?.macro.body;
    if (!body || (body.length === 1 && body[0]?.text === first.text))
      return this.add(open, written, span, false);

    const expanded = this.symbols.expand(written, first);
    if (expanded instanceof Unevaluable) {
      open.previous = expanded;
      return this.onProblem(first, {
        message: `the enumerators of ${quote(first.text)} are unknown`,
        help: expanded.reason,
      });
    }
    let member: Piece[] = [];
    for (const piece of expanded) {
      if (piece.text === ',') {
        this.add(open, member, span, true);
        member = [];
      } else member.push(piece);
    }
    this.add(open, member, span, true);
  }

  private add(open: OpenEnum, pieces: readonly Piece[], span: Span, generated: boolean): void {
    const [name, second] = pieces;
    if (!name) return;
    if (name.kind !== 'identifier') {
      open.previous = new Unevaluable('invalid', `${quote(name.text)} stands where a name should be`, name);
      return this.onProblem(generated ? span : name, {
        message: open.previous.reason,
        help: 'the header does not compile: give the enumerator a name',
      });
    }
    const equals = pieces.findIndex(({ text }) => text === '=');
    const value = equals < 0 ? [] : pieces.slice(equals + 1);
    let outcome: Outcome;
    if (open.doubt) {
      outcome = open.doubt;
    } else if (second && equals !== 1 && !second.text.startsWith('__')) {
      outcome = new Unevaluable('invalid', `${quote(second.text)} stands where "=" or "," should be`, second);
    } else if (equals < 0) {
      outcome = successor(open.previous);
    } else {
      outcome = this.symbols.evaluate(generated ? value : this.symbols.expand(value, name), name);
    }
    const type = open.underlying ?? INT;
    if (!(outcome instanceof Unevaluable) && fits(outcome.value, type)) {
      outcome = { value: outcome.value, type: type.bits < 32 ? INT : type, operands: outcome.operands };
    }
    const nameSpan = generated ? span : { start: name.start, end: name.end };
    const enumerator = { name: name.text, generated, nameSpan, value: generated ? [] : value, span, outcome };
    open.members.push(enumerator);
    open.previous = outcome;
    this.symbols.declareEnumerator(name.text, outcome);
    this.onEnumerator(enumerator);
  }

  /** Once an enum is complete, gcc gives its enumerators that are too large for an int the enum's own type. */
  private close(open: OpenEnum): void {
    this.readMembers(open);
    this.open = undefined;
    if (open.underlying) return;
    const known = open.members.flatMap(({ name, outcome }) =>
      outcome instanceof Unevaluable ? [] : [{ name, outcome }],
    );
    const type = [INT, UNSIGNED, UNSIGNED_LONG, LONG].find((type) =>
      known.every(({ outcome }) => fits(outcome.value, type)),
    );
    for (const { name, outcome } of known) {
      if (type && !fits(outcome.value, INT)) this.symbols.declareEnumerator(name, { ...outcome, type });
    }
  }
}

/** Counting past the end of a type does not wrap: a compiler rejects it, and the exact number shows why. */
function successor(previous: Outcome | undefined): Outcome {
  if (!previous) return { value: 0n, type: INT };
  if (previous instanceof Unevaluable) return previous;
  const value = previous.value + 1n;
  return {
    value,
    type: [previous.type, LONG, UNSIGNED_LONG].find((type) => fits(value, type)) ?? previous.type,
  };
}
