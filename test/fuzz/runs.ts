import { expect } from 'vitest';
import { randomOf } from '../support/sudoers-generator';

const SCALE = Number(process.env.FUZZ_SCALE ?? 1);
const FIRST_SEED = Number(process.env.FUZZ_SEED ?? 0);

/**
 * Runs a trial for each of `count` seeds, and fails with the first seed of each distinct failure.
 * FUZZ_SCALE multiplies the count and prints the tallies. FUZZ_SEED is the first seed.
 */
export async function fuzz(count, trial) {
  const runs = Math.max(1, Math.round(count * SCALE));
  const failures = new Map();
  const tallies = { runs };
  const tally = (name, more = 1) => (tallies[name] = (tallies[name] ?? 0) + more);
  for (let seed = FIRST_SEED; seed < FIRST_SEED + runs; seed++) {
    try {
      await trial(randomOf(seed), tally);
    } catch (error) {
      const kind = error.message.split('\n')[0].replace(/\d+/g, '');
      const trace = error instanceof Broken ? error.message : error.stack;
      if (!failures.has(kind)) failures.set(kind, `FUZZ_SEED=${seed}: ${trace}`);
    }
  }
  if (process.env.FUZZ_SCALE) console.log(expect.getState().currentTestName, tallies);
  if (failures.size > 0) throw new Error([...failures.values()].join('\n\n'));
  return tallies;
}

/** In milliseconds. */
export const TIMEOUT = 300_000 * Math.max(1, SCALE);

class Broken extends Error {}

/** Like `expect`, but cheap enough for every answer. The evidence is printed only on failure. */
export function demand(holds, claim, evidence) {
  if (!holds) throw new Broken(`${claim}\n${JSON.stringify(evidence)?.slice(0, 2000)}`);
}
