import { nextLineAt, textOf, type Span } from '../../util/text';
import type { Assignment, ShellTree } from './tree';
import { readWord, type ShellWord } from './word';

/** Finds the assignments of a shell file. It follows the file's structure only to tell which ones surely happen. */
export function parseShell(text: string): ShellTree {
  return new ShellReader(text).read();
}

const CLOSERS = new Map([
  ['if', 'fi'],
  ['case', 'esac'],
  ['for', 'done'],
  ['while', 'done'],
  ['until', 'done'],
  ['{', '}'],
]);
const CONNECTIVES = new Set(['then', 'elif', 'else', 'do', '!']);
const DECLARATIONS = new Set(['export', 'readonly']);
const ASSIGNED_NAME = /([A-Za-z_]\w*)=/y;
const OPERATOR = /&&|\|\||<<-?|[<>][>&|]?|[;&|()\n]/y;

class ShellReader {
  private readonly assignments: Assignment[] = [];
  private readonly comments: Span[] = [];
  private readonly variables = new Map<string, string | undefined>();
  /** The words that will close the compound commands around this point. */
  private readonly open: string[] = [];
  private hereDocuments: { delimiter: string; indented: boolean }[] = [];
  private at = 0;

  private command: string | undefined;
  /** The assignments of the present command, which count only once its end shows how it runs. */
  private pending: Assignment[] = [];
  private readonly pendingValues = new Map<string, string | undefined>();
  private afterOperator = false;
  private mayHaveReturned = false;

  constructor(private readonly text: string) {}

  read(): ShellTree {
    const { text } = this;
    while (this.skipBlanks() < text.length) {
      OPERATOR.lastIndex = this.at;
      const operator = OPERATOR.exec(text)?.[0];
      if (operator) this.readOperator(operator);
      else if (text[this.at] === '#') this.readComment();
      else if (!this.readAssignment()) this.readCommandWord();
    }
    this.endCommand('\n');
    return { assignments: this.assignments, comments: this.comments };
  }

  private skipBlanks(): number {
    for (;;) {
      if (this.text[this.at] === ' ' || this.text[this.at] === '\t') this.at++;
      else if (this.text.startsWith('\\\n', this.at)) this.at += 2;
      else return this.at;
    }
  }

  private readComment(): void {
    const start = this.at;
    const newline = this.text.indexOf('\n', start);
    this.at = newline < 0 ? this.text.length : newline;
    this.comments.push({ start, end: this.text[this.at - 1] === '\r' ? this.at - 1 : this.at });
  }

  private readOperator(operator: string): void {
    this.at += operator.length;
    if (/^[<>]/.test(operator)) {
      this.skipBlanks();
      const target = this.nextWord();
      const delimiter = target.literal?.text ?? textOf(this.text, target);
      if (operator.startsWith('<<')) this.hereDocuments.push({ delimiter, indented: operator === '<<-' });
      return;
    }
    this.endCommand(operator);
    if (operator === '(') this.open.push(')');
    else if (operator === this.open.at(-1)) this.open.pop();
    else if (operator === '\n') this.skipHereDocuments();
  }

  private skipHereDocuments(): void {
    for (const { delimiter, indented } of this.hereDocuments) {
      while (this.at < this.text.length) {
        const line = this.text.slice(this.at, nextLineAt(this.text, this.at));
        this.at += line.length;
        if ((indented ? line.replace(/^\t+/, '') : line) === `${delimiter}\n`) break;
      }
    }
    this.hereDocuments = [];
  }

  private readAssignment(): boolean {
    if (this.command !== undefined && !DECLARATIONS.has(this.command)) return false;
    const start = this.at;
    ASSIGNED_NAME.lastIndex = start;
    const name = ASSIGNED_NAME.exec(this.text)?.[1];
    if (name === undefined) return false;

    this.at = ASSIGNED_NAME.lastIndex;
    const { value, literal, ...valueSpan } = this.nextWord();
    const nameSpan = { start, end: start + name.length };
    this.pending.push({ start, end: this.at, name, nameSpan, valueSpan, value, literal });
    // Shells differ on whether `export a=1 b=$a` sees the new `a`.
    this.pendingValues.set(name, this.command === undefined ? value : undefined);
    return true;
  }

  private readCommandWord(): void {
    const word = this.nextWord();
    const written = textOf(this.text, word);
    if (this.command === 'unset' && /^[A-Za-z_]\w*$/.test(written)) {
      const nameSpan = { start: word.start, end: word.end };
      const valueSpan = { start: word.end, end: word.end };
      this.pending.push({ ...nameSpan, name: written, nameSpan, valueSpan, value: '', literal: undefined });
    } else if (this.command === 'unset' && written === '-f') {
      this.command = 'unset -f';
    }
    // A number before a redirection is a file descriptor.
    const isDescriptor = /^\d$/.test(written) && /[<>]/.test(this.text.charAt(this.at));
    if (this.command !== undefined || isDescriptor || CONNECTIVES.has(written)) return;

    const closer = CLOSERS.get(written);
    if (closer !== undefined) this.open.push(closer);
    else if (written === this.open.at(-1)) this.open.pop();
    if (closer !== undefined && written !== 'for' && written !== 'case') return;
    this.command = written;
    // `NAME=value command` sets the variable for that command alone.
    this.pending = [];
    this.pendingValues.clear();
    if (written === 'return' || written === 'exit') this.mayHaveReturned = true;
    // Any other command may be a function, or read another file, and so set anything.
    if (!DECLARATIONS.has(written) && written !== 'unset') this.variables.clear();
  }

  private endCommand(operator: string): void {
    const inSubshell = operator === '|' || operator === '&';
    const certain = this.open.length === 0 && !this.afterOperator && !this.mayHaveReturned && !inSubshell;
    const isEmpty = this.command === undefined && this.pending.length === 0;
    for (const assignment of this.pending) {
      this.assignments.push(certain ? assignment : { ...assignment, value: undefined });
      this.variables.set(assignment.name, certain ? assignment.value : undefined);
    }
    // A list goes on past the end of the line after "&&", "||" or "|".
    if (operator !== '\n' || !isEmpty) this.afterOperator = ['&&', '||', '|'].includes(operator);
    this.command = undefined;
    this.pending = [];
    this.pendingValues.clear();
  }

  private nextWord(): ShellWord {
    const word = readWord(this.text, this.at, (name) =>
      (this.pendingValues.has(name) ? this.pendingValues : this.variables).get(name),
    );
    this.at = word.end;
    return word;
  }
}
