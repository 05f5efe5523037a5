// carriers.jsonl holds small repositories, with what `check` must say of each. Its labels are model-labelled.
import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { run } from '../support/cli';
import { scratch } from '../support/scratch';
import { describeWith } from '../support/tools';

const cases = readFileSync(new URL('carriers.jsonl', import.meta.url), 'utf8')
  .trimEnd()
  .split('\n')
  .map((line) => JSON.parse(line));

describeWith(['git'], 'rules in a repository', () => {
  it.each(cases)('$id', ({ files, tracked, check, finding, never_says = [], why }) => {
    const folder = scratch(files);
    for (const args of tracked
      ? [
          ['init', '-q'],
          ['add', '-f', '.'],
        ]
      : [])
      execFileSync('git', args, { cwd: folder });
    const { stdout, stderr } = run(folder, ['check', '--format', 'json', ...check]);
    const { findings } = JSON.parse(stdout);
    if (finding) {
      const { says: rule, ...place } = finding;
      expect(findings, why).toContainEqual(expect.objectContaining({ ...place, ...(rule && { rule }) }));
    } else {
      expect(
        findings.filter(({ severity }) => severity !== 'info'),
        why,
      ).toEqual([]);
    }
    for (const word of never_says) expect(stdout + stderr).not.toContain(word);
  });
});
