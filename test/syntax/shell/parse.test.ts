import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { parseShell } from '../../../server/src/syntax/shell/parse';

const valuesOf = (text) => parseShell(text).assignments.map(({ name, value }) => `${name}=${value ?? '?'}`);

describe('parseShell', () => {
  it.each([
    ['a=1', ['a=1']],
    ['a=YES\t\ta_flags="-b -s"\t# note\n', ['a=YES', 'a_flags=-b -s']],
    [`a='x "y' b="it's" c=x\\ y d="\\$\\n"`, ['a=x "y', "b=it's", 'c=x y', 'd=$\\n']],
    ['a=x#y; b=\\\n2', ['a=x#y', 'b=2']],
    ['a="1\nb=2"\n', ['a=1\nb=2']],
    ['a=1\r\n', ['a=1\r']],
    ['export a=1 b\nreadonly c=2', ['a=1', 'c=2']],
    ['a=1\nunset a\nunset -f b', ['a=1', 'a=']],
    ['a=1\nb=$a${a}"$a"', ['a=1', 'b=111']],
    ['a=1 b=$a', ['a=1', 'b=1']],
    ['a=5$ b="$"', ['a=5$', 'b=$']],
    ['if [ -r x ]; then\n\t. x\nfi\na=1', ['a=1']],
    ['case $x in a) b=1;; (c) b=2;; esac\nd=3', ['b=?', 'b=?', 'd=3']],
    ['for i in a=1; do b=2; done; c=3', ['b=?', 'c=3']],
    ['f() {\n a=1\n}\nb=2', ['a=?', 'b=2']],
    ['cat <<END\na=1\nEND\ncat <<-"E"\n\tb=2\n\tE\nc=3', ['c=3']],
    ['a=1 2>/dev/null', ['a=1']],
    ['a=$(echo ")" \'(\'; b=1) c=2', ['a=?', 'c=2']],
  ])('reads %j', (text, expected) => expect(valuesOf(text)).toEqual(expected));

  it.each([
    'a=$b',
    'a=${b:-YES}',
    'a=`id -u`',
    'a="$(id)"',
    'a=~/x',
    'a="open',
    'test -f x && a=1',
    'test -f x ||\n\na=1',
    'if x; then a=1; fi',
    '(a=1)',
    'a=1 | cat',
    'a=1 &',
    'test -f x || return\na=1',
    'b=1\n. ./other\na=$b',
    'b=1\nx && b=2\na=$b',
  ])('cannot settle %j', (text) => expect(valuesOf(text).at(-1)).toBe('a=?'));

  it.each(['a = 1', 'a=1 command', 'echo a=1', '# a=1', '"a"=1', '1a=1', '\uFEFFa=1'])(
    'finds no assignment in %j',
    (text) => expect(valuesOf(text)).toEqual([]),
  );

  it('keeps exact spans', () => {
    const text = '  ab="c\\"d" # note\r\n';
    const { assignments, comments } = parseShell(text);
    const [{ nameSpan, valueSpan, literal }] = assignments;
    const texts = [nameSpan, valueSpan, ...comments].map(({ start, end }) => text.slice(start, end));
    expect(texts).toEqual(['ab', '"c\\"d"', '# note']);
    expect(literal.offsets.map((offset) => text[offset]).join('')).toBe('c"d');
  });

  it('gives up on a value that doubles with every line', () => {
    expect(valuesOf(`a=x\n${'a=$a$a\n'.repeat(100)}`).at(-1)).toBe('a=?');
  });

  it('reads any text to its end, however deep it nests', () => {
    expect(valuesOf(`a=${'$("'.repeat(50_000)}`)).toEqual(['a=?']);
    const pieces = [...`a=$\\'"\`(){}<>|&;# \n`, 'a=', 'if ', 'fi', '<<', 'unset '];
    fc.assert(
      fc.property(fc.string({ unit: fc.constantFrom(...pieces), maxLength: 40 }), (text) => {
        for (const { name, start, end } of parseShell(text).assignments) {
          expect(text.startsWith(name, start)).toBe(true);
          expect(end).toBeLessThanOrEqual(text.length);
        }
      }),
      { seed: 6, numRuns: 3000 },
    );
  });
});
