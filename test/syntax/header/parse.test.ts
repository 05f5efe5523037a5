import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { readConstants } from '../../../server/src/syntax/header/constants';
import { parseHeader } from '../../../server/src/syntax/header/parse';
import { textOf } from '../../../server/src/util/text';

const covered = (text, spans) => [...spans].map((span) => textOf(text, span));

describe('parseHeader', () => {
  it('keeps identifiers in macro bodies and skipped branches, but not parameters, strings or includes', () => {
    const text = '#include <sys/x.h>\n#define F(a) (a | B)\n#if 0\nint c = "D"; // E\n#endif\n';
    expect(covered(text, parseHeader(text).identifiers)).toEqual(['F', 'B', 'int', 'c']);
  });

  it('knows which identifiers are definitions', () => {
    const text = '#define A B\nenum e f(int x) { y, z; }\ntypedef enum e { C = F(G, H),\n D } t;\n';
    expect(covered(text, parseHeader(text).definitions)).toEqual(['A', 'C', 'D']);
  });

  it('keeps offsets across a byte-order mark, CRLF and a continuation inside a token', () => {
    const text = '\uFEFF#define A\\\r\nB 1\r\n#define C 2\r\n';
    const { identifiers } = parseHeader(text);
    expect(identifiers.map(({ text }) => text)).toEqual(['AB', 'C']);
    expect(covered(text, identifiers)).toEqual(['A\\\r\nB', 'C']);
  });

  it.each([
    ['/* @group ops */', ['group ops']],
    ['/* Uses @group net-ops.*/', ['group net-ops']],
    [
      '// @kauth KAUTH_A, KAUTH_B and KAUTH_C, unlike KAUTH_D',
      ['kauth KAUTH_A', 'kauth KAUTH_B', 'kauth KAUTH_C', 'bare KAUTH_D'],
    ],
    ['/*\n * @kauth KAUTH_A\n *   KAUTH_B\n * @group g\n */', ['kauth KAUTH_A', 'kauth KAUTH_B', 'group g']],
    ['/* @kauth mknod please */', ['kauth mknod']],
    ['/* @kauth @group g */', ['group g']],
    ['/* @group */', []],
    ['/* root@group example, @grouping x */', []],
  ])('reads the annotations of %j', (text, expected) => {
    const { annotations } = parseHeader(text).comments[0];
    expect(
      annotations.map((found) => `${found.tagged ? found.kind : 'bare'} ${textOf(text, found)}`),
    ).toEqual(expected);
  });

  it('finds blocks of several lines', () => {
    const text = '/* a\n */\n#if A\nenum {\n B };\n#else\nint c; /* d */\n#endif\n';
    expect(covered(text, parseHeader(text).blocks)).toEqual([
      '/* a\n */',
      '#if A\nenum {\n B };',
      '{\n B }',
      '#else\nint c;',
    ]);
  });

  it.each([
    ['#if 1\n/* open\n#endif\n', 'unterminated-comment', '/*'],
    ['#ifndef G\n', 'unbalanced-conditional', '#ifndef G'],
    ['#endif\n', 'unbalanced-conditional', '#endif'],
    ['#if 1\n#else\n#elif 2\n#endif\n', 'unbalanced-conditional', '#elif 2'],
  ])('reports one problem in %j', (text, code, at) => {
    expect(parseHeader(text).problems.map((problem) => [problem.code, textOf(text, problem)])).toEqual([
      [code, at],
    ]);
  });

  it('reads anything, with every span inside the text', () => {
    const words = [
      '\n',
      '\n#define ',
      '\n#if ',
      '\n#else',
      '\n#endif',
      '\n#undef ',
      'enum {',
      '}',
      'A',
      'B',
      'F(',
      'F(a,...)',
      'a',
      ' ',
      '(',
      ')',
      ',',
      '=',
      '##',
      '#',
      '1',
      '<<',
      '?',
      '/*',
      '*/',
      '"',
      "'",
      '\\\n',
      '\r',
      'defined ',
      '\udc80',
      '😀',
      '__BIT',
      'sizeof',
      'int',
      ';',
      'typedef ',
    ];
    const texts = fc
      .array(fc.constantFrom(...words), { maxLength: 60, size: 'max' })
      .map((parts) => parts.join(''));
    const property = fc.property(texts, (text) => {
      const tree = parseHeader(text);
      const { byName, problems } = readConstants([{ path: '/rbac.h', tree }]);
      const constants = [...byName.values()].flat();
      const spans = [
        ...tree.identifiers,
        ...tree.blocks,
        ...problems.map(({ problem }) => problem),
        ...constants.flatMap(({ span, outcome }) => [span, outcome.place ?? span]),
      ];
      return spans.every(({ start, end }) => 0 <= start && start < end && end <= text.length);
    });
    fc.assert(property, { seed: 1, numRuns: 1500 });
  });
});
