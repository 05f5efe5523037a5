// The benchmark's output, as Markdown.
import { spawnSync } from 'node:child_process';
import { availableParallelism, cpus, loadavg, machine, totalmem, type } from 'node:os';
import { ENVIRONMENT } from './measure.mjs';

const GROWTH = { must: 12, goal: 10 };

export const PEER_TABLE = {
  columns: ['Measure', 'Ours', 'Peer', 'Its figure', 'Ratio', 'Must', 'Goal', 'Meets'],
  cellsOf: ({ title, peer, unit, ours, theirs, must, goal }) => [
    title,
    `${figure(ours)} ${unit}`,
    peer,
    `${figure(theirs)} ${unit}`,
    `${(ours / theirs).toFixed(2)}x`,
    ...(must ? [`${must}x`, `${goal}x`, markOf(ours / theirs, { must, goal })] : ['', '', '']),
  ],
};

export const GROWTH_TABLE = {
  columns: ['Ten times the input', 'Size', 'Time (ms)', 'Ratio', 'Memory (MB)', 'Ratio', 'Meets'],
  cellsOf: ({ title, sizes, time, memory }) => [
    title,
    sizes,
    ...[time, memory].flatMap((pair) => [pair.map(figure).join(' → '), `${growthOf(pair).toFixed(1)}x`]),
    markOf(Math.max(growthOf(time), growthOf(memory)), GROWTH),
  ],
};

export const lineOf = (cells) => `| ${cells.join(' | ')} |`;

export function describeMachine() {
  const { stdout } = spawnSync('visudo', ['-V'], { encoding: 'utf8', env: ENVIRONMENT });
  const hardware = `${cpus()[0]?.model}, ${availableParallelism()} cores, ${Math.round(totalmem() / 2 ** 30)} GB`;
  const software = `${type()} ${machine()}, Node ${process.versions.node}, ${stdout?.split('\n')[0] ?? 'no visudo'}`;
  return `${hardware}; ${software}; load ${loadavg()[0].toFixed(1)} at the start.`;
}

function growthOf([small, large]) {
  return large / small;
}

function markOf(ratio, { must, goal }) {
  if (ratio <= goal) return 'goal';
  return ratio <= must ? 'must' : '**neither**';
}

function figure(value) {
  return value.toLocaleString('en', { maximumFractionDigits: value < 20 ? 1 : 0 });
}
