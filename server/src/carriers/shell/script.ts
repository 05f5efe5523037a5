// Follows what a shell script writes into sudoers. Nothing of it is run.
import { parse, type Command, type CompoundList, type Redirection, type SyntaxNode } from 'unbash';
import { isAllHoles } from '../../util/holes';
import { baseName } from '../../util/paths';
import { quote } from '../../util/wording';
import { allOf, branchesOf, type Condition } from '../conditions';
import type { Contents } from '../contents';
import { Budget, CannotRead, DEEPEST_NESTING, tooDeep } from '../limits';
import { Traced } from '../traced';
import { Disk, type Stream } from './disk';
import { echo, printf } from './printing';
import * as programs from './programs';
import { Variables } from './variables';
import { Words } from './words';

/** What a script shares with those that ran before it on the same host. */
export interface Surroundings {
  readonly disk?: Disk;
  readonly variables?: ReadonlyMap<string, Traced>;
  readonly isBash?: boolean;
  readonly conditions?: readonly Condition[];
  readonly depth?: number;
}

/** Whether a text of unknown purpose is worth reading as a script. */
export function mayWriteRules(text: string): boolean {
  return (
    /sudoers|visudo/.test(text) &&
    /(?:^|[\s;&|('"/])(?:echo|printf|cat|tee|cp|mv|install|sed)\s.*(?:[>|<]|\/sudoers)/s.test(text)
  );
}

/** It throws `CannotRead` if the script does not parse. */
export function readScript(source: Traced, contents: Contents, around: Surroundings = {}): void {
  const disk = around.disk ?? new Disk(contents);
  new Script(source, contents, disk, around).read();
  if (!around.disk) disk.close();
}

/** A test that only keeps a script from adding its rule twice. */
const IS_THERE_ALREADY = /(?:grep|-[ef])\s.*sudoers/is;

class Script {
  private readonly tree;
  private readonly variables: Variables;
  private readonly texts: Words;
  private readonly paths: Words;
  private readonly isBash: boolean;

  constructor(
    private readonly source: Traced,
    private readonly contents: Contents,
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
    this.variables = new Variables(this.tree, new Budget(source.text.length), around.variables);
    this.texts = new Words(source, this.variables.inText);
    this.paths = new Words(source, this.variables.inPath, true);
    this.isBash = around.isBash ?? /bash/.test(this.tree.shebang ?? '');
  }

  read(): void {
    for (const statement of this.tree.commands) this.run(statement, this.around.conditions ?? [], []);
  }

  /** Gives what a command writes to its standard output. */
  private run(node: SyntaxNode, conditions: readonly Condition[], input: Stream): Stream {
    switch (node.type) {
      case 'Statement':
        return this.run(node.command, conditions, input);
      case 'CompoundList':
        return node.commands.flatMap((statement) => this.run(statement, conditions, input));
      case 'Subshell':
      case 'BraceGroup':
      case 'For':
      case 'ArithmeticFor':
      case 'While':
        return this.run(node.body, conditions, input);
      case 'Function':
        // Nothing says when it is called, or whether.
        this.disk.apart(() => this.run(node.body, conditions, []));
        return [];
      case 'Pipeline':
        return node.commands.reduce((piped, command) => this.run(command, conditions, piped), input);
      case 'AndOr': {
        let all = conditions;
        return node.commands.flatMap((command, index) => {
          const [previous, operator] = [node.commands[index - 1], node.operators[index - 1]];
          const test = previous ? this.textOf(previous) : '';
          if (
            previous &&
            !IS_THERE_ALREADY.test(test) &&
            (operator === '||' || /^(?:!\s*)?(?:\[|test\s|grep\s)/.test(test))
          ) {
            const [passed, failed] = branchesOf([test]) as [Condition, Condition];
            all = operator === '||' ? allOf(conditions, [failed]) : allOf(all, [passed]);
          }
          return this.run(command, all, input);
        });
      }
      case 'If': {
        const arms = [node, ...node.elif];
        const tests = arms.map(({ clause }) => this.textOf(clause).replace(/;$/, ''));
        const printed = arms.flatMap(({ clause }) =>
          this.run(clause, conditions, []).filter(({ text }) => text),
        );
        if (arms.length === 1 && !node.else && IS_THERE_ALREADY.test(tests.join()))
          return [...printed, ...this.run(node.then, conditions, input)];
        return [
          ...printed,
          ...this.choose(tests, [...arms.map(({ then }) => then), node.else], conditions, input),
        ];
      }
      case 'Case': {
        const tests = node.items.map(
          ({ pattern }) => `${node.word.text} is ${pattern.map(({ text }) => text).join('|')}`,
        );
        return this.choose(
          tests,
          node.items.map(({ body }) => body),
          conditions,
          input,
        );
      }
      case 'Redirected':
        return this.redirected(
          node.redirects,
          this.run(node.command, conditions, this.inputOf(node.redirects, conditions) ?? input),
        );
      case 'Command':
        return this.redirected(
          node.redirects,
          this.command(node, conditions, this.inputOf(node.redirects, conditions) ?? input),
        );
      default:
        return [];
    }
  }

  private choose(
    tests: string[],
    bodies: (CompoundList | undefined)[],
    conditions: readonly Condition[],
    input: Stream,
  ): Stream {
    const branches = branchesOf(tests);
    return bodies.flatMap((body, index) =>
      body ? this.run(body, allOf(conditions, [branches[index] as Condition]), input) : [],
    );
  }

  private inputOf(redirects: readonly Redirection[], conditions: readonly Condition[]): Stream | undefined {
    const last = redirects.findLast(({ operator }) => operator.startsWith('<'));
    if (last?.type === 'HereDoc') return [{ text: this.texts.bodyOf(last).under(conditions) }];
    if (!last?.target) return undefined;
    if (last.type === 'Redirect') return this.disk.read(this.paths.valueOf(last.target));
    return [{ text: Traced.join([this.texts.valueOf(last.target), '\n']).under(conditions) }];
  }

  private redirected(redirects: readonly Redirection[], output: Stream): Stream {
    const last = redirects.findLast(
      ({ operator, descriptor }) =>
        operator.includes('>') && (descriptor?.type !== 'FileDescriptor' || descriptor.value === 1),
    );
    if (last?.type !== 'Redirect' || !last.target) return output;
    this.disk.write(this.paths.valueOf(last.target), output, last.operator.endsWith('>>'));
    return [];
  }

  private command(node: Command, conditions: readonly Condition[], input: Stream): Stream {
    const assignments = [...(node.name ? [] : node.prefix), ...node.args].filter(
      (word) => word.type === 'Assignment',
    );
    for (const { name, value } of assignments)
      if (value.type === 'Word')
        this.variables.assign(
          name,
          this.paths.valueOf(value),
          this.texts.valueOf(value),
          conditions.length > 0,
        );
    const words = node.name ? [node.name, ...node.args.filter((word) => word.type === 'Word')] : [];
    const all = words.map((word) => this.paths.valueOf(word));
    const index = programs.programIndex(
      all.map(({ text }) => text),
      isAllHoles,
    );
    const program = baseName(all[index]?.text ?? '');
    const args = all.slice(index + 1);
    const texts = (): Traced[] => words.slice(index + 1).map((word) => this.texts.valueOf(word));
    const cause = this.source.slice(node.pos, node.end);

    const printed = program === 'echo' ? echo(texts(), this.isBash) : program === 'printf' && printf(texts());
    if (printed) return [{ ...printed, text: printed.text.under(conditions) }];
    const handled = this.disk.run(program, args, input, cause);
    if (handled) return handled;

    if (!programs.SHOWS_ITS_ARGUMENTS.test(program)) {
      const fed =
        programs.RUNS_ITS_INPUT.test(program) && node.name ? input.flatMap(({ text }) => text ?? []) : [];
      const isBash = all.some(({ text }) => baseName(text) === 'bash');
      const scripts = [
        ...words
          .slice(index + 1)
          .flatMap((word, at) => (mayWriteRules(args[at]?.text ?? '') ? this.paths.valueOf(word) : [])),
        ...fed,
      ];
      for (const script of scripts.filter(({ text }) => mayWriteRules(text))) {
        const { disk, variables, around } = this;
        const inner = {
          disk,
          variables: variables.known,
          isBash,
          conditions,
          depth: (around.depth ?? 0) + 1,
        };
        readScript(script, this.contents, inner);
      }
    }
    const isSilent =
      /^(|:|true|set|local|export|declare|readonly|cd|mkdir|chmod|chown|rm|touch|test|\[)$/.test(program);
    return isSilent
      ? []
      : [{ unknown: { span: cause.span, reason: `what ${quote(program)} prints is unknown` } }];
  }

  private textOf({ pos, end }: SyntaxNode): string {
    return this.source.text.slice(pos, end).trim();
  }
}
