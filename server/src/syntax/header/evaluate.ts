import { quote } from '../../util/wording';
import {
  commonType,
  convert,
  INT,
  type Integer,
  type IntegerType,
  isTypeWord,
  LONG,
  OVERSIZED,
  readCharacter,
  readLiteral,
  readType,
  type Typedefs,
  UNSIGNED_LONG,
  wrap,
} from './integers';
import { DEEPEST_NESTING, fail, type Outcome, type Piece, Unevaluable } from './pieces';

interface Scope {
  /** In an `#if` every integer is 64 bits wide, there are no casts, and an unknown name is 0. */
  readonly inCondition: boolean;
  readonly typedefs: Typedefs;
  /** What a name that survived macro expansion stands for. */
  resolve(name: Piece): Outcome;
}

/** The value of an expanded integer constant expression, or a `fail`. `owner` is blamed if it is empty. */
export function evaluate(pieces: readonly Piece[], owner: Piece, scope: Scope): Integer {
  return new Evaluator(pieces, owner, scope).whole();
}

const PRECEDENCE = new Map(
  ['||', '&&', '|', '^', '&', '== !=', '< > <= >=', '<< >>', '+ -', '* / %'].flatMap((operators, level) =>
    operators.split(' ').map((operator) => [operator, level] as const),
  ),
);

const ARITHMETIC: Record<string, (a: bigint, b: bigint) => bigint | boolean> = {
  '|': (a, b) => a | b,
  '^': (a, b) => a ^ b,
  '&': (a, b) => a & b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
};

const NOT_A_VALUE = /^([{;]|do|extern|static|inline|struct|union|enum|void|__attribute__|__declspec)$/;

/** Each method takes `live`, which is false in an operand that "&&", "||" or "?:" passes over. */
class Evaluator {
  private at = 0;
  private depth = 0;
  private oversized: Piece | undefined;

  constructor(
    private readonly pieces: readonly Piece[],
    private readonly owner: Piece,
    private readonly scope: Scope,
  ) {}

  whole(): Integer {
    if (this.pieces.length === 0) fail(new Unevaluable('not-a-number', 'it has no value', this.owner));
    const result = this.conditional(true);
    if (this.at < this.pieces.length) this.unexpected('an operator');
    // A compiler cuts such a number short, with a warning. Only a result that is still too large can be trusted.
    if (
      this.oversized &&
      (this.scope.inCondition || (result.value < 2n ** 64n && result.value > -(2n ** 64n)))
    ) {
      fail(new Unevaluable('invalid', `${quote(this.oversized.text)} fits no integer type`, this.oversized));
    }
    return result;
  }

  private conditional(live: boolean): Integer {
    const test = this.binary(0, live);
    if (!this.accept('?')) return test;
    const yes = this.nested(() => this.conditional(live && test.value !== 0n));
    this.expect(':');
    const no = this.nested(() => this.conditional(live && test.value === 0n));
    return convert((test.value !== 0n ? yes : no).value, commonType(yes.type, no.type));
  }

  private binary(lowest: number, live: boolean): Integer {
    let left = this.unary(live);
    let operands: bigint[] | undefined;
    for (;;) {
      const operator = this.pieces[this.at];
      const level = PRECEDENCE.get(operator?.text ?? '') ?? -1;
      if (!operator || level < lowest)
        return operands ? { value: left.value, type: left.type, operands } : left;
      this.at++;
      const decided = operator.text === (left.value === 0n ? '&&' : '||');
      const right = this.binary(level + 1, live && !decided);
      operands = operator.text === '|' ? (operands ?? [left.value]) : undefined;
      operands?.push(right.value);
      left = this.apply(operator, left, right, live);
    }
  }

  private apply(operator: Piece, left: Integer, right: Integer, live: boolean): Integer {
    const { text } = operator;
    const undefinedResult = (reason: string, type: IntegerType): Integer =>
      live ? fail(new Unevaluable('invalid', reason, operator)) : { value: 0n, type };
    if (text === '<<' || text === '>>') {
      if (right.value < 0n || right.value >= left.type.bits) {
        const reason = `a shift by ${right.value} is undefined for a ${left.type.bits}-bit integer`;
        return undefinedResult(reason, left.type);
      }
      return convert(text === '<<' ? left.value << right.value : left.value >> right.value, left.type);
    }
    const operation = ARITHMETIC[text];
    if (!operation) {
      const [a, b] = [left.value !== 0n, right.value !== 0n];
      return this.truth(text === '&&' ? a && b : a || b);
    }
    const type = commonType(left.type, right.type);
    if ((text === '/' || text === '%') && right.value === 0n) {
      // Where gcc's preprocessor passes over such a division, it keeps the type of the dividend.
      return undefinedResult('it divides by zero', this.scope.inCondition ? left.type : type);
    }
    const result = operation(wrap(left.value, type), wrap(right.value, type));
    return typeof result === 'boolean' ? this.truth(result) : convert(result, type);
  }

  private unary(live: boolean): Integer {
    const piece = this.pieces[this.at];
    if (!piece) return this.unexpected('a value');
    const cast = this.typeInParentheses();
    if (cast) return convert(this.nested(() => this.unary(live)).value, cast);
    if (piece.kind !== 'punctuator') return this.primary(piece);
    if (this.accept('(')) {
      const inner = this.nested(() => this.conditional(live));
      this.expect(')');
      return inner;
    }
    if (!['+', '-', '~', '!'].includes(piece.text)) return this.unexpected('a value');
    this.at++;
    const { value, type } = this.nested(() => this.unary(live));
    if (piece.text === '!') return this.truth(value === 0n);
    return convert(piece.text === '-' ? -value : piece.text === '~' ? ~value : value, type);
  }

  private primary(piece: Piece): Integer {
    if (!this.scope.inCondition && this.isNoValue(piece)) return this.unexpected('a value');
    this.at++;
    const outcome = piece.outcome ?? this.outcomeOf(piece);
    if (outcome instanceof Unevaluable) fail(outcome);
    if (outcome.type === OVERSIZED) this.oversized = piece;
    return outcome;
  }

  private outcomeOf(piece: Piece): Outcome {
    if (piece.kind === 'identifier') {
      if (piece.text !== 'sizeof' || this.scope.inCondition) return this.scope.resolve(piece);
      const type = this.typeInParentheses();
      return type
        ? { value: BigInt(Math.ceil(type.bits / 8)), type: UNSIGNED_LONG }
        : new Unevaluable('invalid', 'only the size of an integer type is known', piece);
    }
    const character = piece.kind === 'character' ? readCharacter(piece.text) : undefined;
    if (character !== undefined) return { value: character, type: this.scope.inCondition ? LONG : INT };
    return (
      readLiteral(piece.text, this.scope.inCondition) ??
      new Unevaluable('invalid', `${quote(piece.text)} is not an integer`, piece)
    );
  }

  private typeInParentheses(): IntegerType | undefined {
    if (this.scope.inCondition || this.pieces[this.at]?.text !== '(') return undefined;
    let end = this.at + 1;
    while (isTypeWord(this.pieces[end]?.text ?? '', this.scope.typedefs)) end++;
    if (this.pieces[end]?.text !== ')') return undefined;
    const words = this.pieces.slice(this.at + 1, end).map(({ text }) => text);
    const type = readType(words, this.scope.typedefs);
    if (type) this.at = end + 1;
    return type;
  }

  private isNoValue({ kind, text }: Piece): boolean {
    return (
      kind === 'string' ||
      (kind !== 'number' && (NOT_A_VALUE.test(text) || isTypeWord(text, this.scope.typedefs)))
    );
  }

  private truth(holds: boolean): Integer {
    return { value: BigInt(holds), type: this.scope.inCondition ? LONG : INT };
  }

  private nested(read: () => Integer): Integer {
    if (++this.depth > DEEPEST_NESTING) {
      fail(new Unevaluable('limit', `it nests more than ${DEEPEST_NESTING} deep`, this.owner));
    }
    const result = read();
    this.depth--;
    return result;
  }

  private accept(text: string): boolean {
    const found = this.pieces[this.at]?.text === text;
    if (found) this.at++;
    return found;
  }

  private expect(text: string): void {
    if (!this.accept(text)) this.unexpected(quote(text));
  }

  private unexpected(wanted: string): never {
    const piece = this.pieces[this.at];
    if (!piece)
      fail(new Unevaluable('invalid', `${wanted} is missing at the end`, this.pieces.at(-1) ?? this.owner));
    const kind = wanted === 'a value' && this.isNoValue(piece) ? 'not-a-number' : 'invalid';
    return fail(new Unevaluable(kind, `${quote(piece.text)} stands where ${wanted} should be`, piece));
  }
}
