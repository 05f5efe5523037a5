// What every command shares.
import { writeSync } from 'node:fs';
import { createColors } from 'picocolors';
import { codeOf } from '../disk/errors';
import type { PlatformId } from '../facts/platforms';
import { visible } from '../util/wording';

export type Format = 'text' | 'json' | 'sarif' | 'github' | 'markdown';

export interface CommonOptions {
  readonly policy: string;
  readonly platform?: PlatformId;
  readonly sudoVersion?: string;
  readonly format: Format;
}

/** A wrong call or a file that cannot be used: one line on standard error, and status 2. */
export class UsageError extends Error {}

const { NO_COLOR, TERM } = process.env;

/** Colours for standard output, which are plain unless it is a terminal. */
export const colors = createColors(process.stdout.isTTY === true && !NO_COLOR && TERM !== 'dumb');

// A reader such as `head` may stop listening, which is no failure of ours.
process.stdout.on('error', (error) => {
  if (codeOf(error) !== 'EPIPE') throw error;
});

/** Prints a line, or several, on standard output. Users' text in it must have passed through `visible`. */
export function print(text: string): void {
  if (text !== '') process.stdout.write(`${text}\n`);
}

export function printJson(value: unknown): void {
  // JSON escapes the C0 controls, but terminals act on the C1 ones too.
  print(
    JSON.stringify(value, undefined, 2).replace(
      /[\u007f-\u009f]/g,
      (control) => `\\u00${control.charCodeAt(0).toString(16)}`,
    ),
  );
}

export function complain(message: string): void {
  writeSync(2, `rbac-policy: ${visible(message)}\n`);
}
