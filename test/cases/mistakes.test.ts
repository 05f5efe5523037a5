// mistakes.jsonl holds small inputs modelled on public bug reports. Its labels are model-labelled:
// `expect` is `error` (sudo rejects it), `flagged` (a finding of any severity) or `quiet` (no error or warning),
// and `finding.says` holds the words by which a message tells what `why` says.
import { readFileSync } from 'node:fs';
import { expect, it } from 'vitest';
import { checkPolicy } from '../../server/src/rules/check';
import { inOneLine } from '../../server/src/util/wording';
import { ROOT, shown, workspaceOf } from '../support/policy';

const cases = readFileSync(new URL('mistakes.jsonl', import.meta.url), 'utf8')
  .trimEnd()
  .split('\n')
  .map((line) => JSON.parse(line));

/** Drop-ins that nothing includes make a policy of their own, so a case may have several. */
function findingsOf(files) {
  const onFault = (_rule, error) => expect.unreachable(String(error));
  return workspaceOf(files)
    .policiesUnder(ROOT)
    .flatMap((policy) =>
      checkPolicy(policy, { onFault }).map(({ rule, severity, place, related = [], ...wording }) => ({
        rule,
        severity,
        message: inOneLine(wording),
        at: shown(policy, place).at,
        related: related.map((other) => shown(policy, other.place).at),
      })),
    );
}

it.each(cases.filter((one) => one.expect === 'quiet'))('is quiet on $id', ({ files }) => {
  expect(findingsOf(files).filter(({ severity }) => severity !== 'info')).toEqual([]);
});

it.each(cases.filter((one) => one.expect !== 'quiet'))('explains $id', ({ files, finding, why, ...one }) => {
  const { says, ...expected } = finding;
  const all = findingsOf(files);
  const found = all.filter(({ rule }) => rule === finding.rule);
  expect(found, why).toMatchObject([expected]);
  for (const words of says) expect(found[0].message, why).toContain(words);

  const errors = all.filter(({ severity, at }) => severity === 'error' && at.startsWith('sudoers'));
  expect(errors).toEqual(one.expect === 'error' ? found : []);
});
