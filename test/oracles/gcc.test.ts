// GCC_EXPRESSIONS=20000 runs more of them, and GCC_SEED others.
import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { readConstants } from '../../server/src/syntax/header/constants';
import { parseHeader } from '../../server/src/syntax/header/parse';
import { scratch } from '../support/scratch';
import { describeWith } from '../support/tools';

const COUNT = Number(process.env.GCC_EXPRESSIONS ?? 500);
const SEED = Number(process.env.GCC_SEED ?? 2009);
const BATCH = 500;

const HELPERS = `
#define ID(x) x
#define CAT(a, b) a ## b
#define XCAT(a, b) CAT(a, b)
#define LOOSE(a, b) a + b * 2
#define ROLE(scope, bit) (((scope) << 24) | (1U << ((bit) & 15)))
#define SECOND(a, ...) FIRST(__VA_ARGS__, 0)
#define FIRST(a, ...) a
#define APPLY(f, x) f(x)
#define NOTHING
#define SUM 1 + 2
#define SCOPE (0x30 << 24)
#define FORWARD LATER
#define LATER (7u)
`;
// No small enumerator of an enum that outgrows an int is used: gcc 13 changed its type.
const DECLARATIONS = `
typedef unsigned short half_t;
enum { ZERO, ONE, MINUS = -5, NEXT };
enum { HIGH = 0x80000000, HIGHER, SEEN_INSIDE = -HIGH + 5 };
enum { WIDE = 0x100000000 };
enum { LOW = -1, MIXED = 0xffffffff };
`;

const oneOf = (words) => fc.constantFrom(...words.split(/,\s*(?![^(]*\))/));
const magnitude = fc.oneof(
  fc.bigInt(0n, 40n),
  fc.bigInt(0n, 2n ** 33n),
  fc.bigInt(0n, 2n ** 63n - 1n),
  fc.tuple(fc.constantFrom(7n, 8n, 15n, 16n, 24n, 31n, 32n), fc.bigInt(-1n, 1n)).map(([n, d]) => 2n ** n + d),
);
const literal = fc.oneof(
  {
    weight: 9,
    arbitrary: fc
      .tuple(
        magnitude,
        fc.constantFrom([10, ''], [16, '0x'], [16, '0X'], [8, '0'], [2, '0b']),
        oneOf(',,,,u,U,l,L,ul,LU,ll,ULL,llu'),
      )
      .map(([n, [radix, lead], suffix]) => lead + n.toString(radix) + suffix),
  },
  { weight: 1, arbitrary: oneOf('0xffffffffffffffff, 0x8000000000000000, 18446744073709551615u') },
);
const character = oneOf(String.raw`'a', '\n', '\0', '\x7f', '\377', '\\', '\'', '"', 'ab', 'RBAC'`);
const type = oneOf(
  'gid_t, uint8_t, uint16_t, uint32_t, uint64_t, int8_t, int32_t, int64_t, u_int32_t, half_t, char, unsigned char, short, int, unsigned, long, unsigned long int, long long, const int, _Bool',
);
const gap = fc.constantFrom(' ', ' ', ' ', ' /* 1 */ ', ' \\\n\t', ' NOTHING ');

function expressions(inCondition) {
  const names =
    'SUM, SCOPE, FORWARD, CAT(0x, 30), XCAT(SUM, U), CAT(, 4), CAT(SCO, PE), UINT32_C(7), UINT64_C(1)';
  const own = inCondition
    ? 'defined SUM, defined(ABSENT), ABSENT, !defined ( ID )'
    : 'ONE, NEXT, HIGH, HIGHER, SEEN_INSIDE, WIDE, MIXED, sizeof(gid_t), sizeof(long), @, @, @';
  const atom = fc.oneof(literal, literal, character, oneOf(names), ...(inCondition ? [] : [oneOf(own)]));
  const joined = (...parts) =>
    fc
      .tuple(...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
      .map((texts) => texts.join(''));
  const operator = oneOf('|, |, &, ^, +, -, *, /, %, <, >, <=, >=, ==, !=, &&, ||');
  const { any } = fc.letrec((tie) => {
    const e = tie('any');
    return {
      any: fc.oneof(
        { maxDepth: 4, depthSize: 'xlarge' },
        atom,
        joined(e, gap, operator, gap, e),
        joined('(', e, ' ', operator, ' ', e, ')'),
        joined(
          '(',
          e,
          oneOf(' << , >> '),
          fc.integer({ min: 0, max: inCondition ? 63 : 34 }).map((n) => ` ${n}`),
          ')',
        ),
        joined(oneOf('-, ~, !, +'), ' ', e),
        joined('(', e, ' ? ', e, ' : ', e, ')'),
        inCondition ? joined('(', e, ')') : joined('(', type, ')', e),
        fc.oneof(
          joined('ID(', e, ')'),
          joined(oneOf('LOOSE, ROLE, SECOND'), '(', e, ', ', e, ')'),
          joined('APPLY(ID, ', e, ')'),
        ),
      ),
    };
  });
  // `defined` is not portable inside a macro's argument.
  return inCondition ? fc.oneof(any, joined(oneOf(own), ' ', operator, ' ', any)) : any;
}

function outcomesOf(text) {
  const { byName } = readConstants([{ path: '/rbac.h', tree: parseHeader(text) }]);
  return new Map([...byName].map(([name, definitions]) => [name, definitions.at(-1).outcome]));
}

function gcc(header, lines, ...options) {
  const program = `#include <stdint.h>\n#include <stdio.h>\n#include <sys/types.h>\n#include "rbac.h"\nint main(void) {\n#line 1\n${lines.join('\n')}\n}\n`;
  const cwd = scratch({ 'rbac.h': header, 'main.c': program });
  const env = { ...process.env, LC_ALL: 'C' };
  return {
    cwd,
    ...spawnSync('gcc', [...options, 'main.c'], { cwd, env, encoding: 'utf8', maxBuffer: 1 << 28 }),
  };
}

/** Each name's value as a compiled program prints it. */
function compiledValues(header, names) {
  const print = (name) =>
    `if ((${name}) < 0) printf("%lld\\n", (long long)(${name})); else printf("%llu\\n", (unsigned long long)(${name}));`;
  const { cwd, status, stderr } = gcc(header, names.map(print), '-w', '-D_KERNEL', '-o', 'main');
  expect(status, stderr).toBe(0);
  return spawnSync('./main', { cwd, encoding: 'utf8' }).stdout.trim().split('\n').map(BigInt);
}

function* batches(arbitrary, count) {
  for (let done = 0; done < count; done += BATCH) {
    yield fc.sample(arbitrary, { seed: SEED + done, numRuns: Math.min(BATCH, count - done) });
  }
}

describeWith(['gcc'], 'header values against gcc', () => {
  const timeout = 60_000 + COUNT * 20;

  it(`equal gcc's on ${COUNT} generated expressions`, { timeout }, () => {
    let compared = 0;
    for (const sample of batches(expressions(false), COUNT)) {
      // "@" stands for one of the first constants, so that macros build on each other without growing for ever.
      const bodies = sample.map((text, index) => text.replaceAll('@', index < 50 ? 'ONE' : `E${index % 50}`));
      const header =
        HELPERS +
        DECLARATIONS +
        bodies
          .map((body, index) => `#define E${index} ${body}\n`)
          .reverse()
          .join('');
      const outcomes = outcomesOf(header);
      const cases = bodies.map((body, index) => ({ body, name: `E${index}`, ...outcomes.get(`E${index}`) }));

      const known = cases.filter(({ value }) => value !== undefined);
      const values = compiledValues(
        header,
        known.map(({ name }) => name),
      );
      known.forEach(({ body, value }, index) => expect(value, body).toBe(values[index]));
      compared += known.length;

      // What has no value here must draw gcc's own complaint.
      const refused = cases.filter(({ value }) => value === undefined);
      const uses = refused.map(({ name }) => `static long use_${name} = (${name});`);
      const { stderr } = gcc(
        header,
        uses,
        '-fsyntax-only',
        '-ftrack-macro-expansion=0',
        '-fno-diagnostics-show-caret',
      );
      refused.forEach(({ body, reason }, index) => {
        expect(stderr, `${body}: ${reason}`).toMatch(
          new RegExp(`main.c:${index + 1}:.*(by zero|shift count|not constant)`),
        );
      });
    }
    expect(compared).toBeGreaterThan(COUNT * 0.7);
    if (process.env.GCC_EXPRESSIONS)
      console.log(`${compared} values compared, ${COUNT - compared} refused by both`);
  });

  it('take the branches that gcc takes', { timeout }, () => {
    for (const sample of batches(expressions(true), COUNT / 2)) {
      const branch = (index) =>
        `#if ${sample[index]}\n#define C${index} 1\n#elif (${sample[index]}) - 1 < 0\n#define C${index} 2\n#else\n#define C${index} 3\n#endif\n`;
      const all = outcomesOf(HELPERS + sample.map((_, index) => branch(index)).join(''));
      const known = [...sample.keys()].filter((index) => all.get(`C${index}`).value !== undefined);
      const values = compiledValues(
        HELPERS + known.map(branch).join(''),
        known.map((index) => `C${index}`),
      );
      known.forEach((index, at) => expect(all.get(`C${index}`).value, sample[index]).toBe(values[at]));
      expect(known.length).toBeGreaterThan(sample.length * 0.7);
    }
  });

  it("equal gcc's in the example header, which compiles without a warning", () => {
    const header = readFileSync(new URL('../../examples/netbsd/rbac.h', import.meta.url), 'utf8');
    const known = [...outcomesOf(header)].filter(([, { value }]) => value !== undefined);
    expect(known.length).toBeGreaterThan(57);
    expect(known.map(([, { value }]) => value)).toEqual(
      compiledValues(
        header,
        known.map(([name]) => name),
      ),
    );
    expect(gcc(header, [], '-fsyntax-only', '-Wall', '-Wextra', '-Werror').stderr).toBe('');
  });
});
