// Standard input and output by descriptor. Node's streams take long to load, and queue all that a slow reader has not taken.
import { fstatSync, writeSync } from 'node:fs';
import { codeOf } from '../disk/errors';

/** Whether standard output is a terminal. */
export const isTerminal = fstatSync(1).isCharacterDevice() && process.stdout.isTTY === true;

export function writeOutput(text: string): void {
  // A Windows console needs the stream to convert the text.
  if (isTerminal) return void process.stdout.write(text);
  const bytes = Buffer.from(text);
  try {
    for (let done = 0; done < bytes.length;) done += patiently(() => writeSync(1, bytes, done));
  } catch (error) {
    // A reader such as `head` may stop listening, which is no failure of ours.
    if (codeOf(error) !== 'EPIPE') throw error;
  }
}

/** Reads or writes a pipe that may not block, waiting while the other end is slower than we are. */
export function patiently(transfer: () => number): number {
  for (;;) {
    try {
      return transfer();
    } catch (error) {
      if (codeOf(error) !== 'EAGAIN') throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1);
    }
  }
}
