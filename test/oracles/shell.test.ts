import { spawnSync } from 'node:child_process';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseShell } from '../../server/src/syntax/shell/parse';
import { describeWith, findTool } from '../support/tools';

const NAMES = ['a', 'b', 'c'];
const name = fc.constantFrom(...NAMES);
const piece = fc.constantFrom(
  ...['x', 'y,z', '""', "'p q'", '"r #s"', '\\ ', '\\\n', '"\\"\\x"', "'\\'", '=', '#'],
  ...['$a', '${b}', '"$c"', "'$a'", '\\$a', '${a:-d}', '$(echo e)', '`echo f`'],
);
const assignment = fc.tuple(name, fc.array(piece, { maxLength: 3 })).map(([n, v]) => `${n}=${v.join('')}`);
const statement = fc.oneof(
  { weight: 4, arbitrary: assignment },
  fc
    .tuple(assignment, assignment, name)
    .chain(([one, other, name]) =>
      fc.constantFrom(
        `${one}\t${other} # ${name}=note`,
        `${one} ; ${other}`,
        `export ${one}`,
        `unset ${name}`,
        `${one} true`,
        `false && ${one}`,
        `true || ${one} ; ${other}`,
        `if false; then ${one} ; else ${other} ; fi`,
        `case x in y) ${one} ;; esac`,
        `( ${one} )`,
        `f() { ${one} ; }`,
        `: <<END\n${name}=here\nEND`,
      ),
    ),
);

describeWith(['sh'], 'shell assignments against sh', () => {
  it('settles only the values that sh ends up with', () => {
    const scripts = fc
      .sample(fc.array(statement, { minLength: 1, maxLength: 6 }), { seed: 6, numRuns: 500 })
      .map((statements) => `${statements.join(' \n')}\n`.replaceAll('END \n', 'END\n'));
    const input = scripts.map((script) => `(\n${script}printf '%s|%s|%s\\n' "$a" "$b" "$c"\n)\n`).join('');
    const { stdout, stderr } = spawnSync(findTool('sh'), { input, encoding: 'utf8', env: {} });
    expect(stderr).toBe('');

    let settled = 0;
    for (const [index, line] of stdout.split('\n').slice(0, -1).entries()) {
      const ours = new Map(parseShell(scripts[index]).assignments.map(({ name, value }) => [name, value]));
      for (const [column, theirs] of line.split('|').entries()) {
        const value = ours.has(NAMES[column]) ? ours.get(NAMES[column]) : '';
        if (value === undefined) continue;
        expect(value, scripts[index]).toBe(theirs);
        settled++;
      }
    }
    expect(settled).toBeGreaterThan(800);
  });
});
