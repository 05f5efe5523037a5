import { readFileSync, writeFileSync } from 'node:fs';

/** Longer than any one test may take. */
const SILENCE_LIMIT = 180_000;
/** In milliseconds. A test that takes longer shows its time. */
const SLOW = 2000;

/**
 * Prints and counts the results that the suite appends to a file, a line of JSON each. `finished` resolves when
 * the suite ends or falls silent. A suite that has not ended by `close()` counts as a failure.
 */
export function followResults(file, tally) {
  writeFileSync(file, '');
  let seen = 0;
  let ended = false;
  let lastHeard = Date.now();
  let timer;

  function report({ title, error, duration }) {
    if (error) tally.failed.push(title);
    else tally.passed++;
    const time = duration > SLOW ? ` (${(duration / 1000).toFixed(1)} s)` : '';
    console.log(error ? `  ✗ ${title}\n${error.replace(/^/gm, '      ')}` : `  ✓ ${title}${time}`);
  }

  function read() {
    for (const line of readFileSync(file, 'utf8').split('\n').slice(seen, -1)) {
      const result = JSON.parse(line);
      if (result.ended) ended = true;
      else report(result);
      seen++;
      lastHeard = Date.now();
    }
  }

  const finished = new Promise((resolve) => {
    timer = setInterval(() => {
      read();
      if (ended || Date.now() - lastHeard > SILENCE_LIMIT) resolve();
    }, 200);
  });

  function close() {
    clearInterval(timer);
    read();
    if (!ended) report({ title: 'the suite runs to its end', error: 'The editor closed, or fell silent.' });
  }

  return { file, finished, close };
}
