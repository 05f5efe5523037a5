import { describe, expect, it } from 'vitest';
import { readConstants } from '../../../server/src/syntax/header/constants';
import { parseHeader } from '../../../server/src/syntax/header/parse';

function read(files) {
  const texts = Object.entries(typeof files === 'string' ? { 'rbac.h': files } : files);
  return readConstants(texts.map(([name, text]) => ({ path: `/host/${name}`, tree: parseHeader(text) })));
}

/** The value of X, or why it has none. */
function x(files) {
  const outcome = read(files).byName.get('X')?.at(-1).outcome;
  return outcome?.reason ?? outcome?.value;
}

const lines = (count, line) => Array.from({ length: count }, (_, index) => `${line(index)}\n`).join('');

describe('values', () => {
  it.each([
    ['1 << 31', -(2n ** 31n)],
    ['1U << 31', 2n ** 31n],
    ['(gid_t)-1', 2n ** 32n - 1n],
    ['9007199254740993', 2n ** 53n + 1n],
    ['(0x10000000000000000 | 1)', 2n ** 64n + 1n],
    ['-9223372036854775808', -(2n ** 63n)],
    ['__BIT(28) | __BITS(1, 3) | __BITS(9, 8)', 0x1000030en],
    ['__SHIFTIN(0x30, __BITS(24, 30)) | __SHIFTOUT(0x500, 0xf00)', 0x30000005n],
    ['0 && 1 / 0', 0n],
  ])('%s', (expression, value) => {
    expect(x(`#define X ${expression}\n`)).toBe(value);
  });

  it.each([
    ['', 'it has no value'],
    ['(SCOPE | 1)', '"SCOPE" is not defined'],
    ['(X | 1)', '"X" is defined by way of itself'],
    ['1 / 0', 'it divides by zero'],
    ['1 << 32', 'a shift by 32 is undefined for a 32-bit integer'],
    ['0x10000000030000001 & 0x7fffffff', '"0x10000000030000001" fits no integer type'],
    ['0x3000000g', '"0x3000000g" is not an integer'],
    ['0x1e+1', '"0x1e+1" is not an integer'],
    ['09', '"09" is not an integer'],
    ['(1 | 2', '")" is missing at the end'],
    ['1;', '";" stands where an operator should be'],
    ['= 1', '"=" stands where a value should be'],
    ['__BIT(1, 2)', '"__BIT" takes 1 argument, not 2'],
    ['__BIT', 'the macro "__BIT" needs arguments'],
    ['sizeof(struct a)', 'only the size of an integer type is known'],
  ])('%j is not guessed', (expression, reason) => {
    expect(x(`#define X ${expression}\n`)).toBe(reason);
  });
});

describe('the preprocessor', () => {
  it.each([
    ['expands as text', '#define A 1 + 2\n#define X A * 3', 7n],
    [
      'takes the last value of what a macro names',
      '#define A (1)\n#define X (A)\n#undef A\n#define A (2)',
      2n,
    ],
    [
      'gives an enumerator the value at its place',
      '#define A (1)\nenum { X = A };\n#undef A\n#define A (2)',
      1n,
    ],
    [
      'sees a change between enumerators',
      '#define A (1)\n#define B (A)\nenum { W = B };\n#undef A\n#define A 2\nenum { X = B };',
      2n,
    ],
    ['prefers a local __BIT', '#ifndef __BIT\n#define __BIT(n) (n)\n#endif\n#define X __BIT(3)', 3n],
    ['reads what the kernel reads', '#ifdef _KERNEL\n#define X 1\n#else\n#define X 2\n#endif', 1n],
    [
      'skips nested branches',
      "#if 0\n#if 1\n#define X 1\n#else\ndon't\n#endif\n#elif 1\n#define X 2\n#else\n#define X 3\n#endif",
      2n,
    ],
    ['forgets what is undefined', '#define X 1\n#undef X', undefined],
    ['continues a line comment', '// a \\\n#define X 1', undefined],
    ['continues a directive through a comment', '#define X 1 /*\n*/ + 2', 3n],
    ['counts enumerators across conditions', 'enum { A = 4,\n#if 0\nB,\n#endif\nX };', 5n],
    ['does not wrap a count', 'enum { A = 0x7fffffff, X };', 2n ** 31n],
    ['knows "#define X X"', 'enum { X = 3\n#define X X\n};', 3n],
    [
      'reads enumerators that a macro writes',
      '#define ALL(f) f(W, 1) f(X, 2)\n#define E(n, v) n = v,\nenum { ALL(E) };',
      2n,
    ],
    [
      'expands macros that name each other afresh',
      'enum { X = 1, B = 2 };\n#define X (B + 1)\n#define B (X + 1)',
      3n,
    ],
    [
      'doubts a condition that it cannot evaluate',
      '#if __has_include(<a.h>)\n#define X 1\n#else\n#define X 2\n#endif',
      'it depends on an #if that cannot be evaluated',
    ],
    ['trusts a value after a doubtful enumerator', 'enum {\n#if F(1)\nA,\n#endif\nX = 2 };', 2n],
    [
      'doubts a count after a doubtful enumerator',
      'enum {\n#if F(1)\nA,\n#endif\nX };',
      'it depends on an #if that cannot be evaluated',
    ],
  ])('%s', (_, text, expected) => {
    expect(x(text)).toBe(expected);
  });

  it('finds names in other headers, included or not', () => {
    const scopes = '#define NET 0x30\n#define WITH_NET 1\n';
    expect(
      x({ 'a.h': '#include "sub/b.h"\nenum { X = NET };', 'sub/b.h': `#include <a.h>\n${scopes}` }),
    ).toBe(0x30n);
    expect(x({ 'a.h': '#if WITH_NET\nenum { X = NET };\n#endif', 'b.h': scopes })).toBe(0x30n);
  });

  it('reports a character that hides a directive', () => {
    const [{ problem }] = read('\u00a0#define X 1\n').problems;
    expect(problem.message).toMatch(/^U\+00A0 stands before the "#"/);
  });

  it('reports what stops a compiler, in the branches that it reads', () => {
    const text =
      '#if 0\n#error no\n#bad\n#endif\n#pragma once\n#error yes\n#defne A 1\n#define F(a 1\nenum { B';
    expect(read(text).problems.map(({ problem }) => problem.code)).toEqual([
      'error-directive',
      'bad-directive',
      'bad-directive',
      'bad-enum',
    ]);
  });
});

describe('limits', () => {
  it('follows a long chain of forward references', () => {
    expect(x(`#define X M0\n${lines(5000, (n) => `#define M${n} (M${n + 1} + 1)`)}#define M5000 0`)).toBe(
      5000n,
    );
  });

  it('evaluates a diamond once', () => {
    expect(x(`#define M0 1\n${lines(200, (n) => `#define M${n + 1} (M${n} | M${n})`)}#define X M200`)).toBe(
      1n,
    );
  });

  it.each([
    [
      'text that doubles',
      `#define M0 1\n${lines(60, (n) => `#define M${n + 1} M${n} | M${n}`)}#define X M60`,
      /expand to more than/,
    ],
    [
      'arguments that double',
      `#define D(a) a + a\n#define X ${'D('.repeat(60)}1${')'.repeat(60)}`,
      /expand to more than/,
    ],
    [
      'tokens that double',
      `#define C(a) a ## a\n#define D(a) C(a)\n#define X ${'D('.repeat(60)}1${')'.repeat(60)}`,
      /pastes a token/,
    ],
    ['parentheses', `#define X ${'('.repeat(9000)}1${')'.repeat(9000)}`, /nests more than/],
    ['signs', `#define X ${'~'.repeat(9000)}1`, /nests more than/],
  ])('stops %s', (_, text, reason) => {
    expect(x(text)).toMatch(reason);
  });

  it('still evaluates plain values after many huge ones', () => {
    const huge = `#define D(a) a + a\n${lines(100, (n) => `#define M${n} ${'D('.repeat(30)}1${')'.repeat(30)}`)}`;
    expect(x(`${huge}#define X (1 << 4)`)).toBe(16n);
  });
});
