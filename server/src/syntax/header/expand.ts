import { countOf, quote } from '../../util/wording';
import { scanToken } from './lex';
import { DEEPEST_NESTING, fail, type Piece, pieceOf, Unevaluable } from './pieces';
import type { Macro } from './tree';

export interface Binding {
  readonly macro: Macro;
  /** Absent for a macro of the system's headers, whose mistakes are blamed on its caller. */
  readonly path: string | undefined;
  /** Set if it is defined under a condition that cannot be evaluated. */
  readonly doubt?: Unevaluable;
}

export interface Environment {
  lookup(name: string): Binding | undefined;
  /** One piece that stands for a macro's whole expansion, if that is already known. */
  shortcut?(name: Piece): Piece | undefined;
  /** Present in an `#if`, where `defined` is an operator. */
  isDefined?(name: Piece): boolean;
}

interface Frame {
  readonly pieces: readonly Piece[];
  readonly macro: string | undefined;
  at: number;
}

const LONGEST_PASTE = 1000;

/** Replaces macros as the C preprocessor does: as text, with no parentheses implied. It ends in a `fail` past its limits. */
export class Expander {
  /** How many tokens have been handled. */
  cost = 0;
  private readonly active = new Set<string>();

  constructor(
    private readonly environment: Environment,
    private readonly owner: Piece,
    private readonly allowance: number,
  ) {}

  expand(input: readonly Piece[], depth = 0): Piece[] {
    if (depth > DEEPEST_NESTING) this.exceed(`its macro calls nest more than ${DEEPEST_NESTING} deep`);
    const frames: Frame[] = [{ pieces: input, macro: undefined, at: 0 }];
    const output: Piece[] = [];
    for (let piece = this.next(frames); piece; piece = this.next(frames)) {
      const expandable = piece.kind === 'identifier' && !piece.spent;
      const binding = expandable ? this.environment.lookup(piece.text) : undefined;
      if (!binding) {
        output.push(piece.text === 'defined' && depth === 0 ? this.readDefined(piece, frames) : piece);
        continue;
      }
      if (binding.doubt) fail(binding.doubt);
      const { macro } = binding;
      const shortcut = this.environment.shortcut?.(piece);
      if (shortcut || (macro.parameters && this.peek(frames)?.text !== '(')) {
        output.push(shortcut ?? piece);
        continue;
      }
      const actuals = macro.parameters ? this.readArguments(piece, macro, frames) : undefined;
      frames.push({ pieces: this.substitute(piece, binding, actuals, depth), macro: piece.text, at: 0 });
      this.active.add(piece.text);
    }
    return output;
  }

  private peek(frames: Frame[]): Piece | undefined {
    for (let frame = frames.at(-1); frame; frame = frames.at(-1)) {
      if (frame.at < frame.pieces.length) return frame.pieces[frame.at];
      if (frame.macro !== undefined) this.active.delete(frame.macro);
      frames.pop();
    }
    return undefined;
  }

  private next(frames: Frame[]): Piece | undefined {
    const piece = this.peek(frames);
    const frame = frames.at(-1);
    if (!piece || !frame) return undefined;
    frame.at++;
    return this.active.has(piece.text) ? { ...piece, spent: true } : piece;
  }

  private readDefined(operator: Piece, frames: Frame[]): Piece {
    if (!this.environment.isDefined) return operator;
    const first = this.next(frames);
    const name = first?.text === '(' ? this.next(frames) : first;
    if (name?.kind !== 'identifier' || (name !== first && this.next(frames)?.text !== ')')) {
      fail(new Unevaluable('invalid', '"defined" needs one name', operator));
    }
    return { ...operator, kind: 'number', text: this.environment.isDefined(name) ? '1' : '0' };
  }

  private readArguments(
    call: Piece,
    { parameters = [], variadic }: Macro,
    frames: Frame[],
  ): Map<string, Piece[]> {
    this.next(frames);
    let actual: Piece[] = [];
    const actuals = [actual];
    for (let open = 0; ;) {
      const piece = this.next(frames);
      if (!piece) fail(new Unevaluable('invalid', `the call of ${quote(call.text)} lacks its ")"`, call));
      this.spend(1);
      if (piece.text === '(') open++;
      else if (piece.text === ')' && open-- === 0) break;
      const separates =
        piece.text === ',' && open === 0 && !(variadic && actuals.length === parameters.length);
      if (separates) actuals.push((actual = []));
      else actual.push(piece);
    }
    const given = parameters.length === 0 && actuals.length === 1 && actual.length === 0 ? 0 : actuals.length;
    if (given !== parameters.length && !(variadic && given === parameters.length - 1)) {
      const reason = `${quote(call.text)} takes ${countOf(parameters.length, 'argument')}, not ${given}`;
      fail(new Unevaluable('invalid', reason, call));
    }
    return new Map(parameters.map((parameter, index) => [parameter, actuals[index] ?? []]));
  }

  private substitute(
    call: Piece,
    { macro: { body }, path }: Binding,
    actuals: ReadonlyMap<string, Piece[]> | undefined,
    depth: number,
  ): Piece[] {
    const result: Piece[] = [];
    const expanded = new Map<Piece[], Piece[]>();
    // An empty argument leaves nothing for "##" to paste to.
    let leftIsEmpty = true;
    this.spend(body.length + 1);
    for (const [index, token] of body.entries()) {
      const [before, after] = [body[index - 1]?.text, body[index + 1]?.text];
      if (token.text === '##' && before !== undefined && after !== undefined) continue;
      if (token.text === '#' && actuals?.has(after ?? '')) continue;
      const own =
        path === undefined
          ? pieceOf({ kind: token.kind, text: token.text, start: call.start, end: call.end }, call.path)
          : pieceOf(token, path);
      const actual = actuals?.get(token.text);
      let pieces = actual ?? [own];
      if (actual && before === '#') {
        pieces = [{ ...own, kind: 'string', text: `#${token.text}` }];
      } else if (actual && before !== '##' && after !== '##') {
        pieces = expanded.get(actual) ?? this.expand(actual, depth + 1);
        expanded.set(actual, pieces);
      }
      if (actual) this.spend(pieces.length);
      for (const [position, piece] of pieces.entries()) {
        const left = position === 0 && before === '##' && !leftIsEmpty ? result.pop() : undefined;
        result.push(left ? this.paste(left, piece, call) : piece);
      }
      leftIsEmpty = pieces.length === 0 && (before !== '##' || leftIsEmpty);
    }
    return result;
  }

  private paste(left: Piece, right: Piece, call: Piece): Piece {
    const text = left.text + right.text;
    if (text.length > LONGEST_PASTE)
      this.exceed(`it pastes a token of more than ${LONGEST_PASTE} characters`);
    const { kind, end } = scanToken(text, 0);
    if (end < text.length || left.outcome || right.outcome) {
      fail(
        new Unevaluable(
          'invalid',
          `${quote(left.text)} and ${quote(right.text)} do not paste into one token`,
          call,
        ),
      );
    }
    return pieceOf({ kind, text, start: call.start, end: call.end }, call.path);
  }

  private spend(tokens: number): void {
    this.cost += tokens;
    if (this.cost > this.allowance) this.exceed(`its macros expand to more than ${this.allowance} tokens`);
  }

  private exceed(reason: string): never {
    return fail(new Unevaluable('limit', reason, this.owner));
  }
}
