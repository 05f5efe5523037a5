import { expect, it } from 'vitest';
import { findingsOf, fixed } from '../../../support/policy';

const rule = 'include-loop';

/** The main file and `levels` more, each of which includes the next `times` times. */
function chain(levels, times = 1) {
  const fileOf = (level) => [
    level ? `f${level}` : 'sudoers',
    `@include f${level + 1}\n`.repeat(level < levels ? times : 0),
  ];
  return Object.fromEntries(Array.from({ length: levels + 1 }, (_, level) => fileOf(level)));
}

it('reports the include that closes a loop, and removes it', () => {
  const files = { sudoers: '@include a\n', a: 'root ALL=ALL\n@include sudoers\n' };
  expect(findingsOf(files, { rule })).toMatchObject([{ at: 'a:2', related: ['sudoers:1'] }]);
  expect(fixed(files, rule).a).toBe('root ALL=ALL\n');
});

it('reports a drop-in that includes its own folder once', () => {
  const files = { sudoers: '@includedir sudoers.d\n', 'sudoers.d/a': '@includedir .\n', 'sudoers.d/b': '' };
  expect(findingsOf(files, { rule }).map(({ at }) => at)).toEqual(['sudoers.d/a:1']);
});

it('reports the include that goes too deep', () => {
  expect(findingsOf(chain(144), { rule })).toEqual([]);
  expect(findingsOf(chain(200), { rule }).map(({ at }) => at)).toEqual(['f144:1']);
});

it('is quiet on includes that fan out', () => {
  expect(findingsOf(chain(60, 2), { rule })).toEqual([]);
});
