// The conditions under which the parts of a script's compound commands run.
import type { AndOr, Case, If, SyntaxNode } from 'unbash';
import { branchesOf, type Condition } from '../conditions';
import { DEEPEST_NESTING, tooDeep } from '../limits';

/** A part, and what it needs beyond what the whole command does. */
export type Branch = readonly [body: SyntaxNode, conditions: readonly Condition[]];

/** In the order that they run. */
export function branchesIn(node: AndOr | Case | If, script: string): Branch[] {
  const textOf = ({ pos, end }: SyntaxNode): string => script.slice(pos, end).trim().replace(/;$/, '');
  if (node.type === 'AndOr') return chain(node, textOf);
  if (node.type === 'Case')
    return choice(
      node.items.map(({ pattern }) => `${node.word.text} is ${pattern.map(({ text }) => text).join('|')}`),
      node.items.map(({ body }) => body),
    );
  const arms = [node, ...node.elif];
  const tests = arms.map(({ clause }) => textOf(clause));
  const clauses = arms.map(({ clause }): Branch => [clause, []]);
  if (arms.length === 1 && !node.else && onlyAvoidsRepeating(tests.join()))
    return [...clauses, [node.then, []]];
  return [...clauses, ...choice(tests, [...arms.map(({ then }) => then), node.else])];
}

/** A test that keeps a script from adding its rule twice. */
function onlyAvoidsRepeating(test: string): boolean {
  const start = test.search(/(?:grep|-[ef])\s/);
  return start >= 0 && /sudoers/i.test(test.slice(start));
}

function choice(tests: readonly string[], bodies: readonly (SyntaxNode | undefined)[]): Branch[] {
  const conditions = branchesOf(tests);
  return bodies.flatMap((body, index): Branch[] => (body ? [[body, [conditions[index] as Condition]]] : []));
}

/** Of the commands before an `&&`, only tests are taken to be there to fail. */
function chain({ commands, operators }: AndOr, textOf: (node: SyntaxNode) => string): Branch[] {
  let conditions: readonly Condition[] = [];
  return commands.map((command, index) => {
    const previous = commands[index - 1];
    const test = previous ? textOf(previous) : '';
    const isOr = operators[index - 1] === '||';
    if ((isOr || /^(?:!\s*)?(?:\[|test\s|grep\s)/.test(test)) && !onlyAvoidsRepeating(test)) {
      const [passed, failed] = branchesOf([test]) as [Condition, Condition];
      conditions = isOr ? [failed] : [...conditions, passed];
      if (conditions.length > DEEPEST_NESTING) throw tooDeep();
    }
    return [command, conditions];
  });
}
