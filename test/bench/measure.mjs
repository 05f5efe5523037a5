import { spawnSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';

/** In seconds. A run that takes longer counts as a failure. */
const PATIENCE = 120;

// Bash times the process to the millisecond, without the cost of spawning from Node. GNU time gives its peak memory.
const TIMED = 'TIMEFORMAT="%3R %3U %3S"; time "$@" >"$PWD.output" 2>&1';

/** Runs a program once. Times are in milliseconds and memory is in megabytes. */
export function measure({ command, cwd, status: expected = 0, prepare }) {
  prepare?.();
  const args = [
    `${PATIENCE}`,
    'time',
    '--quiet',
    '--format=%M',
    'bash',
    '--norc',
    '-c',
    TIMED,
    'bash',
    ...command,
  ];
  const { status, stderr, error } = spawnSync('timeout', args, { cwd, encoding: 'utf8', env: ENVIRONMENT });
  if (status !== expected) {
    const outcome =
      status === 124 ? `took over ${PATIENCE} s` : `ended with status ${status}, not ${expected}`;
    throw new Error(`${command.join(' ')} ${outcome}`, { cause: error });
  }
  const [wall, user, system, kilobytes] = stderr.trim().split(/\s+/).map(Number);
  return { wall: wall * 1000, cpu: (user + system) * 1000, memory: kilobytes / 1024 };
}

/** Variables such as NODE_EXTRA_CA_CERTS slow every start of Node, which would flatter the ratios. */
export const ENVIRONMENT = { PATH: `${process.env.PATH}:/usr/sbin:/sbin`, LC_ALL: 'C' };

/** The medians of several programs. They take turns, so that a change in the machine's load hits them all. */
export function compare(programs, repetitions) {
  const rounds = Array.from({ length: repetitions }, () => programs.map(measure));
  return programs.map((_, index) => {
    const medianOf = (key) => median(rounds.map((round) => round[index][key]));
    return { wall: medianOf('wall'), cpu: medianOf('cpu'), memory: medianOf('memory') };
  });
}

export function median(values) {
  return percentile(values, 50);
}

export function percentile(values, rank) {
  return values.toSorted((a, b) => a - b)[Math.ceil((values.length * rank) / 100) - 1];
}

export function writeFiles(folder, files) {
  mkdirSync(folder, { recursive: true });
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
  return folder;
}

/** `visudo -c` of a folder, once it has shown that it accepts every sudoers file there. */
export function visudo(cwd, files) {
  const command = ['visudo', '-c', '-f', join(cwd, 'sudoers')];
  const { stdout } = spawnSync(command[0], command.slice(1), { encoding: 'utf8', env: ENVIRONMENT });
  const unread = Object.keys(files).find(
    (name) => name.startsWith('sudoers') && !stdout?.includes(`${name}: parsed OK`),
  );
  if (unread) throw new Error(`visudo did not accept ${unread}`);
  return { command, cwd };
}
