import { append, groupBy, unique } from '../../util/collections';
import { baseName, join, parentOf } from '../../util/paths';
import type { Span } from '../../util/text';
import { quote, type Wording } from '../../util/wording';
import { Declarations } from './declarations';
import { CONTINUES_CONDITIONAL, OPENS_CONDITIONAL } from './parse';
import { DEEPEST_NESTING, type Outcome, pieceOf, Unevaluable } from './pieces';
import { SymbolTable } from './symbol-table';
import type { Directive, HeaderProblem, HeaderTree, Macro, Token } from './tree';

export interface Header {
  readonly path: string;
  readonly tree: HeaderTree;
}

/** One object-like `#define` or one enumerator, in a branch that the compiler reads. */
export interface Constant<File extends Header = Header> {
  readonly name: string;
  readonly file: File;
  readonly form: 'define' | 'enumerator';
  readonly generated: boolean;
  readonly nameSpan: Span;
  readonly value: readonly Token[];
  readonly span: Span;
  readonly outcome: Outcome;
}

export interface Constants<File extends Header> {
  /** The definitions of each name that no `#undef` removed. The last one counts. */
  readonly byName: ReadonlyMap<string, readonly Constant<File>[]>;
  /** The trees' own problems, and those that depend on which branches are read. */
  readonly problems: readonly { readonly file: File; readonly problem: HeaderProblem }[];
}

/**
 * Reads headers as a C file that includes them all would. A macro has the value that it has after the last one.
 * The `included` ones are read only where an `#include` is certainly reached.
 */
export function readConstants<File extends Header>(
  files: readonly File[],
  included: readonly File[] = [],
): Constants<File> {
  const reader = new Reader(new Set(files), included);
  for (const file of files) reader.read(file, 0);
  return { byName: reader.constants(), problems: reader.problems };
}

/** `waiting` has read no branch yet, and `done` is past the one that it read. */
interface Conditional {
  state: 'reading' | 'waiting' | 'done';
  /** Set once a condition cannot be evaluated. Then that branch and the later ones are all read, in doubt. */
  doubt: Unevaluable | undefined;
}

interface Define<File> {
  readonly file: File;
  readonly directive: Directive;
  readonly macro: Macro;
}

const HARMLESS = /^(|pragma|warning|line|ident|sccs|assert|unassert|import|include_next|\d+)$/;

class Reader<File extends Header> {
  readonly problems: { file: File; problem: HeaderProblem }[] = [];
  private readonly symbols = new SymbolTable();
  private readonly defines = new Map<string, Define<File>[]>();
  private readonly enumerators = new Map<string, Constant<File>[]>();
  private readonly started = new Set<File>();
  private readonly byBaseName: Map<string, File[]>;
  private readonly definers = new Map<string, File[]>();

  constructor(
    private readonly own: ReadonlySet<File>,
    included: readonly File[],
  ) {
    this.byBaseName = groupBy([...own, ...included], ({ path }) => baseName(path));
    for (const file of own.size > 1 ? own : []) {
      for (const name of unique([...file.tree.definitions].map(({ text }) => text)))
        append(this.definers, name, file);
    }
  }

  read(file: File, depth: number): void {
    if (this.started.has(file) || depth > DEEPEST_NESTING) return;
    this.started.add(file);
    for (const problem of file.tree.problems) this.problems.push({ file, problem });

    const declarations = new Declarations(
      this.symbols,
      ({ name, generated, nameSpan, value, span, outcome }) =>
        append(this.enumerators, name, {
          name,
          file,
          form: 'enumerator',
          generated,
          nameSpan,
          value,
          span,
          outcome,
        }),
      (span, wording) => this.report(file, 'bad-enum', span, wording),
    );
    const conditionals: Conditional[] = [];
    for (const item of file.tree.items) {
      const { state, doubt } = conditionals.at(-1) ?? { state: 'reading', doubt: undefined };
      if (item.kind === 'directive' && this.branch(file, item, conditionals, depth)) continue;
      if (state !== 'reading') continue;
      if (item.kind === 'directive') {
        this.obey(file, item, doubt, depth);
        continue;
      }
      const [first] = item.tokens;
      // A no-break space from a web page is enough to turn a #define into code, and lose its role.
      if (first && !doubt && item.tokens.some(({ text }) => text === '#')) {
        const shown =
          first.kind === 'punctuator' && first.text > '~' ? `U+${codeOf(first.text)}` : quote(first.text);
        this.report(file, 'bad-directive', first, {
          message: `${shown} stands before the "#"`,
          help: 'the header does not compile: start the line with "#"',
        });
        continue;
      }
      this.readSources(file, item.tokens, depth);
      for (const token of item.tokens) declarations.read(pieceOf(token, file.path), doubt);
    }
    declarations.finish();
  }

  constants(): Map<string, Constant<File>[]> {
    const byName = this.enumerators;
    for (const [name, defines] of this.defines) {
      for (const define of defines) {
        const { file, directive, macro } = define;
        // `#define NAME NAME` only tells the preprocessor of an enumerator.
        if (byName.has(name) && macro.body.length === 1 && macro.body[0]?.text === name) continue;
        const owner = pieceOf(macro.name, file.path);
        const body = (): ReturnType<SymbolTable['expand']> =>
          this.symbols.expand(
            macro.body.map((token) => pieceOf(token, file.path)),
            owner,
          );
        append(byName, name, {
          name,
          file,
          form: 'define',
          generated: false,
          nameSpan: { start: owner.start, end: owner.end },
          value: macro.body,
          span: { start: directive.start, end: directive.end },
          outcome:
            define === defines.at(-1) ? this.symbols.valueOf(owner) : this.symbols.evaluate(body(), owner),
        });
      }
    }
    return byName;
  }

  /** Follows a directive if it is a conditional one. */
  private branch(file: File, directive: Directive, conditionals: Conditional[], depth: number): boolean {
    if (directive.name === 'endif') {
      conditionals.pop();
      return true;
    }
    if (OPENS_CONDITIONAL.has(directive.name)) {
      const outer = conditionals.at(-1);
      conditionals.push({
        state: !outer || outer.state === 'reading' ? 'waiting' : 'done',
        doubt: outer?.doubt,
      });
    } else if (!CONTINUES_CONDITIONAL.has(directive.name)) {
      return false;
    }
    const conditional = conditionals.at(-1);
    if (!conditional || conditional.state === 'done') return true;
    if (conditional.state === 'reading' && !conditional.doubt) {
      conditional.state = 'done';
      return true;
    }
    this.readSources(file, directive.operands, depth);
    const holds = this.test(file, directive);
    conditional.state = holds ? 'reading' : 'waiting';
    if (holds instanceof Unevaluable) {
      const reason = `it depends on an #${directive.name} that cannot be evaluated`;
      conditional.doubt ??= new Unevaluable('undefined', reason, { ...directive, path: file.path });
    }
    return true;
  }

  private test({ path }: File, { name, operands, start, end }: Directive): boolean | Unevaluable {
    if (name === 'else') return true;
    const [first] = operands;
    if (name.endsWith('def') && first?.kind === 'identifier') {
      const defined = this.symbols.isDefined(first.text);
      return defined instanceof Unevaluable ? defined : defined !== name.endsWith('ndef');
    }
    const pieces = name.endsWith('def') ? [] : operands.map((token) => pieceOf(token, path));
    return this.symbols.holds(pieces, { kind: 'punctuator', text: '#', start, end, path });
  }

  private obey(file: File, directive: Directive, doubt: Unevaluable | undefined, depth: number): void {
    const { name, macro, operands } = directive;
    const [first] = operands;
    if (macro) {
      const defined = macro.name.text;
      // Which of several definitions in doubt counts is unknown, so none is said to redefine another.
      if (macro.parameters || doubt || this.symbols.macro(defined)?.doubt) this.defines.delete(defined);
      if (!macro.parameters) append(this.defines, defined, { file, directive, macro });
      this.symbols.define({ macro, path: file.path, doubt });
    } else if (name === 'undef' && first?.kind === 'identifier') {
      if (!doubt) this.defines.delete(first.text);
      this.symbols.undefine(first.text, doubt);
    } else if (name === 'include') {
      const included = this.resolveInclude(file, operands);
      if (included && (!doubt || this.own.has(included))) this.read(included, depth + 1);
    } else if (doubt || HARMLESS.test(name)) {
      return;
    } else if (name === 'error') {
      this.report(file, 'error-directive', directive, {
        message: 'the compiler stops at this #error',
        help: 'it gets here when _KERNEL is the only option defined',
      });
    } else {
      const mistake = /^(define|undef)$/.test(name)
        ? `this #${name} is malformed`
        : `${quote(`#${name}`)} is no directive`;
      this.report(file, 'bad-directive', directive, {
        message: mistake,
        help: 'the header does not compile: correct the line or remove it',
      });
    }
  }

  private resolveInclude(file: File, operands: readonly Token[]): File | undefined {
    const name = operands
      .map(({ text }) => text)
      .join('')
      .slice(1, -1);
    const namesakes = this.byBaseName.get(baseName(name)) ?? [];
    const beside = join(parentOf(file.path), name);
    return (
      namesakes.find(({ path }) => path === beside) ?? namesakes.find(({ path }) => path.endsWith(`/${name}`))
    );
  }

  /** A header may use another's names without including it, if C files include that one first. */
  private readSources(file: File, tokens: readonly Token[], depth: number): void {
    for (const { text } of tokens) {
      const [definer, ...others] = this.definers.get(text)?.slice(0, 2) ?? [];
      if (definer && definer !== file && others.length === 0) this.read(definer, depth + 1);
    }
  }

  private report(file: File, code: HeaderProblem['code'], { start, end }: Span, wording: Wording): void {
    this.problems.push({ file, problem: { code, start, end, ...wording } });
  }
}

function codeOf(character: string): string {
  return (character.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, '0');
}
