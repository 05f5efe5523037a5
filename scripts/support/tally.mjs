// What a run of tests came to: the number `passed`, and the titles of those `failed` and `skipped`.

export function emptyTally() {
  return { passed: 0, failed: [], skipped: [] };
}

export function sumOf(tallies) {
  return {
    passed: tallies.reduce((sum, { passed }) => sum + passed, 0),
    failed: tallies.flatMap(({ failed }) => failed),
    skipped: tallies.flatMap(({ skipped }) => skipped),
  };
}

/** Of vitest's JSON report, if it wrote one. A run can fail with no failing test, such as by a file that does not load. */
export function tallyOfVitest(report, status) {
  const tally = emptyTally();
  for (const { name, status, assertionResults: tests } of report?.testResults ?? []) {
    for (const { fullName, status } of tests) {
      if (status === 'passed') tally.passed++;
      else tally[status === 'failed' ? 'failed' : 'skipped'].push(fullName);
    }
    if (status === 'failed' && !tests.some((test) => test.status === 'failed')) tally.failed.push(name);
  }
  if (status !== 0 && tally.failed.length === 0) tally.failed.push('vitest runs to its end without an error');
  return tally;
}

/** Names what failed or was skipped. The last line has the counts and nothing else, for programs to read. */
export function summaryOf({ passed, failed, skipped }) {
  return [
    ...failed.map((title) => `Failed: ${title}`),
    ...(skipped.length > 0 ? [`Skipped: ${skipped.join('; ')}`] : []),
    `${passed} passed, ${failed.length} failed${skipped.length > 0 ? `, ${skipped.length} skipped` : ''}`,
  ].join('\n');
}

export function finishWith(tally) {
  console.log(`\n${summaryOf(tally)}`);
  process.exitCode = tally.failed.length > 0 ? 1 : 0;
}
