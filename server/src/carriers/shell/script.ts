// Follows what a shell script writes into sudoers. Nothing of it is run.
import { parse, type Assignment, type Command, type Redirection, type SyntaxNode, type Word } from 'unbash';
import { baseName } from '../../util/paths';
import { quote } from '../../util/wording';
import { allOf, whether, type Condition } from '../conditions';
import type { Contents } from '../contents';
import { CannotRead, DEEPEST_NESTING, tooDeep } from '../limits';
import { Traced } from '../traced';
import { branchesIn } from './branches';
import { Disk, type Stream } from './disk';
import { runFileProgram } from './file-programs';
import { Functions } from './functions';
import { echo, printf } from './printing';
import { operandsOf, PRINTS_NOTHING, programIndex, SHOWS_ITS_ARGUMENTS } from './programs';
import { ARGUMENTS, Variables } from './variables';
import { Words, type Lookup } from './words';

/** What a script shares with those that ran before it on the same host. */
export interface Surroundings {
  readonly disk?: Disk;
  readonly lookup?: Lookup;
  readonly isBash?: boolean;
  readonly conditions?: readonly Condition[];
  readonly depth?: number;
}

/** Whether a text of unknown purpose is worth reading as a script. */
export function mayWriteRules(text: string): boolean {
  if (!/sudoers|visudo/.test(text)) return false;
  const start = text.search(/(?:^|[\s;&|('"/])(?:echo|printf|cat|tee|cp|mv|install|sed)\s/);
  return start >= 0 && /[>|<]|\/sudoers/.test(text.slice(start + 1));
}

/** It throws `CannotRead` if the script does not parse. */
export function readScript(source: Traced, contents: Contents, around: Surroundings = {}): void {
  const disk = around.disk ?? new Disk(contents);
  new Script(source, disk, around).read([]);
  if (!around.disk) disk.close();
}

class Script {
  private readonly tree;
  private readonly variables: Variables;
  private readonly functions: Functions;
  /** A word's value as text to be checked, and as a path to be followed. See `Variables`. */
  private readonly texts: Words;
  private readonly paths: Words;
  private readonly isBash: boolean;
  /** What must hold for the command in hand to run. */
  private conditions: readonly Condition[];
  /** The working directory, while it is one of sudo's. */
  private folder: Traced | undefined;

  constructor(
    private readonly source: Traced,
    private readonly disk: Disk,
    private readonly around: Surroundings,
  ) {
    if ((around.depth ?? 0) > DEEPEST_NESTING) throw tooDeep(source.span);
    this.tree = parse(source.text);
    const [error] = this.tree.errors ?? [];
    if (error) {
      const at = Math.min(error.pos, source.text.length - 1);
      throw new CannotRead(`the script does not parse (${error.message})`, source.slice(at, at + 1).span);
    }
    this.conditions = around.conditions ?? [];
    this.variables = new Variables(this.tree, disk.contents.budget, around.lookup);
    this.functions = new Functions(source.text);
    this.texts = new Words(source, (name) => this.variables.inText(name, this.conditions));
    this.paths = new Words(source, this.variables.inPath, true);
    this.isBash = around.isBash ?? /bash/.test(this.tree.shebang ?? '');
  }

  /** Like `run`, it gives what is written to the standard output. */
  read(input: Stream): Stream {
    const output = this.tree.commands.flatMap((statement) => this.run(statement, input));
    for (const [body, name] of this.functions.uncalled())
      this.under([whether(`${name} is called`)], () => this.call(body, [], []));
    return output;
  }

  private run(node: SyntaxNode, input: Stream): Stream {
    switch (node.type) {
      case 'Statement':
        return this.run(node.command, input);
      case 'CompoundList':
        return node.commands.flatMap((statement) => this.run(statement, input));
      case 'Pipeline':
        return node.commands.reduce((piped, command) => this.run(command, piped), input);
      case 'For':
        this.variables.forget(node.name.value);
        return this.run(node.body, input);
      case 'BraceGroup':
      case 'ArithmeticFor':
      case 'While':
        if (node.type === 'While') this.run(node.clause, []);
        return this.run(node.body, input);
      case 'Subshell':
        return this.keepingFolder(() => this.run(node.body, input));
      case 'AndOr':
      case 'Case':
      case 'If':
        return branchesIn(node, this.source.text).flatMap(([body, conditions]) =>
          this.under(conditions, () => this.run(body, input)),
        );
      case 'Function':
        this.functions.define(node.name.value, node.body);
        return [];
      case 'Redirected':
        return this.redirected(node.redirects, input, (fed) => this.run(node.command, fed));
      case 'Command':
        return this.redirected(node.redirects, input, (fed) => this.command(node, fed));
      default:
        return [];
    }
  }

  private under(more: readonly Condition[], run: () => Stream): Stream {
    const { conditions } = this;
    this.conditions = allOf(conditions, more);
    const output = run();
    this.conditions = conditions;
    return output;
  }

  private keepingFolder(run: () => Stream): Stream {
    const { folder } = this;
    const output = run();
    this.folder = folder;
    return output;
  }

  private readonly pathOf = (path: Traced): Traced =>
    this.folder && /^(?:\.\/)?(?:sudoers\.d\/)?[\w.][^/]*$/.test(path.text) && !/^\d$/.test(path.text)
      ? Traced.join([this.folder, '/', path.slice(path.text.startsWith('./') ? 2 : 0)])
      : path;

  private redirected(redirects: readonly Redirection[], input: Stream, run: (fed: Stream) => Stream): Stream {
    const output = run(this.inputOf(redirects.findLast(({ operator }) => operator[0] === '<')) ?? input);
    const last = redirects.findLast(
      ({ operator, descriptor }) =>
        operator.includes('>') && (descriptor?.type !== 'FileDescriptor' || descriptor.value === 1),
    );
    if (last?.type !== 'Redirect' || !last.target) return output;
    this.disk.write(this.pathOf(this.paths.valueOf(last.target)), output, last.operator.endsWith('>>'));
    return [];
  }

  private inputOf(redirect: Redirection | undefined): Stream | undefined {
    if (redirect?.type === 'HereDoc') return [{ text: this.texts.bodyOf(redirect).under(this.conditions) }];
    if (!redirect?.target) return undefined;
    if (redirect.type === 'Redirect') return this.disk.read(this.pathOf(this.paths.valueOf(redirect.target)));
    return [{ text: Traced.join([this.texts.valueOf(redirect.target), '\n']).under(this.conditions) }];
  }

  private command(node: Command, input: Stream): Stream {
    const { disk, conditions, pathOf } = this;
    const isLocal = /^(local|declare|typeset)$/.test(node.name?.value ?? '');
    for (const word of node.name ? node.args : node.prefix) {
      if (isLocal) this.variables.makeLocal(word.type === 'Assignment' ? word.name : this.at(word).text);
      if (word.type === 'Assignment') this.assign(word);
      else if (isLocal) this.variables.forget(this.at(word).text);
    }
    if (!node.name) return [];

    const words = [node.name, ...node.args.filter((word) => word.type === 'Word')];
    const values = words.map((word) => this.paths.valueOf(word));
    const index = programIndex(values.map(({ text }) => text));
    const program = baseName(values[index]?.text ?? '');
    const [operands, args] = [words.slice(index + 1), values.slice(index + 1)];
    const cause = this.at(node).under(conditions);

    const own = this.builtIn(program, operands, args, input);
    if (own) return own;
    this.readScriptsGiven(program, input);
    const moved = runFileProgram({ program, args, input, cause, disk, pathOf });
    if (moved) return moved;
    const body = this.functions.take(program);
    if (body && args.every(({ text }) => !mayWriteRules(text))) return this.call(body, operands, input);

    const isBash = values.some(({ text }) => baseName(text) === 'bash');
    for (const script of SHOWS_ITS_ARGUMENTS.test(program) ? [] : args)
      if (mayWriteRules(script.text)) this.nested(script, isBash).read(input);
    const unknown = { span: cause.span, reason: `what ${quote(program)} prints is unknown` };
    return PRINTS_NOTHING.test(program) ? [] : [{ unknown }];
  }

  /** Undefined for a command that is not the shell's own, or that we do not follow. */
  private builtIn(name: string, words: Word[], args: Traced[], input: Stream): Stream | undefined {
    if (name === 'echo' || name === 'printf') {
      const texts = words.map((word) => this.texts.valueOf(word));
      const printed = name === 'echo' ? echo(texts, this.isBash) : printf(texts);
      return printed && [{ ...printed, text: printed.text.under(this.conditions) }];
    }
    if (name === 'read') {
      const names = operandsOf(args, /^-[a-z]*[dp]$/).map(({ text }) => text);
      const isWhole = args.some(({ text }) => /^-[a-z]*d$/.test(text)) && names.length === 1;
      for (const variable of names) this.assignOutput(variable, isWhole ? input : []);
    } else if (/^(cd|pushd|popd)$/.test(name)) {
      const [folder] = operandsOf(args);
      const length = /^.*\/(?:etc|sudoers\.d)(?=\/?$)/.exec(folder?.text ?? '')?.[0].length;
      this.folder = length === undefined ? undefined : folder?.slice(0, length).asShared();
    } else if (name === 'shift') {
      for (const argument of ARGUMENTS) this.variables.forget(argument);
    } else if (name === 'exit' || name === 'return') {
      this.disk.part();
    } else return undefined;
    return [];
  }

  private assign({ name, value, append }: Assignment): void {
    const substitution = /^("?\$\()\s*cat\s*<<[^]*(\)"?)$/.exec(this.at(value).text);
    if (value.type !== 'Word' || append) this.variables.forget(name);
    else if (substitution && /NOPASSWD|\bALL\b/.test(value.text)) {
      const [, open = '', close = ''] = substitution;
      const script = this.source.slice(value.pos + open.length, value.end - close.length);
      this.assignOutput(name, this.nested(script, this.isBash).read([]));
    } else this.variables.assign(name, this.paths.valueOf(value), this.texts.valueOf(value), this.conditions);
  }

  private assignOutput(name: string, [first, more]: Stream): void {
    const text = more || first?.inexact ? undefined : first?.text?.trim();
    if (text) this.variables.assign(name, text, text, this.conditions);
    else this.variables.forget(name);
  }

  /** A function may return early, and its tests may go another way in each call, so each call stands apart. */
  private call(body: SyntaxNode, words: readonly Word[], input: Stream): Stream {
    const values = words.map((word) => [this.paths.valueOf(word), this.texts.valueOf(word)] as const);
    const run = (): Stream => {
      for (const [index, [path, text]] of values.slice(0, ARGUMENTS.length).entries())
        this.variables.assign(`${index + 1}`, path, text, this.conditions);
      return this.functions.inside(body, () => this.keepingFolder(() => this.run(body, input)));
    };
    return this.disk.apart(() => this.variables.inFunction(run));
  }

  /** A script on the standard input is run there and then, or else saved to be run later. */
  private readScriptsGiven(program: string, input: Stream): void {
    for (const { text } of input) {
      if (!text || SHOWS_ITS_ARGUMENTS.test(program) || !mayWriteRules(text.text)) continue;
      const read = (): void => void this.nested(text, program === 'bash' || undefined).read([]);
      if (/^((ba|da|a|k|z)?sh|su|ssh|.*chroot.*|)$/.test(program)) read();
      else if (text.text.startsWith('#!')) this.disk.contents.attempt(text, () => this.disk.apart(read));
    }
  }

  private nested(source: Traced, isBash: boolean | undefined): Script {
    const { conditions, variables, around } = this;
    const depth = (around.depth ?? 0) + 1;
    this.disk.contents.budget.spend(source.text.length);
    return new Script(source, this.disk, { lookup: variables.inPath, isBash, conditions, depth });
  }

  private at({ pos, end }: Pick<SyntaxNode, 'pos' | 'end'>): Traced {
    return this.source.slice(pos, end);
  }
}
