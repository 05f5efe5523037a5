import { expect, it } from 'vitest';
import { sumOf, summaryOf, tallyOfVitest } from '../../scripts/support/tally.mjs';

const file = (status, tests) => ({
  name: 'a.test.ts',
  status,
  assertionResults: Object.entries(tests).map(([fullName, status]) => ({ fullName, status })),
});

it('counts both suites on the last line, after the names of what was skipped', () => {
  const engine = tallyOfVitest(
    { testResults: [file('passed', { a: 'passed', 'b (needs gcc)': 'skipped' })] },
    0,
  );
  const editor = { passed: 2, failed: [], skipped: [] };
  expect(summaryOf(sumOf([engine, editor]))).toBe('Skipped: b (needs gcc)\n3 passed, 0 failed, 1 skipped');
  expect(summaryOf(editor)).toBe('2 passed, 0 failed');
});

it.each([
  ['a test', { testResults: [file('failed', { a: 'failed' })] }],
  ['a file that does not load', { testResults: [file('failed', {})] }],
  ['an error outside any test', { testResults: [] }],
  ['a run that leaves no report', undefined],
])('counts %s as one failure', (_, report) => {
  expect(summaryOf(tallyOfVitest(report, 1))).toMatch(/^Failed: .+\n0 passed, 1 failed$/);
});
