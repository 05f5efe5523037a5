// A list of problems shows about 80 characters of a message.
import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { checkPolicy } from '../../server/src/rules/check';
import { RULES } from '../../server/src/rules/registry';
import { exampleOf, pageOf } from '../support/pages';
import { ROOT, workspaceOf } from '../support/policy';
import { randomOf, sudoersText } from '../support/sudoers-generator';
import { withMistake } from '../support/sudoers-mistakes';

function findingsIn(workspace) {
  const onFault = (_rule, error) => expect.fail(error.stack);
  return workspace.policiesUnder(ROOT).flatMap((policy) => checkPolicy(policy, { onFault }));
}

const SOURCES = {
  'the bad examples of the rule pages': () =>
    RULES.flatMap(({ id }) => {
      const states = exampleOf(pageOf(id), 'Bad').map(([name, content]) => [`${ROOT}/${name}`, content]);
      return findingsIn(workspaceOf({}, {}, states));
    }),
  'the cases': () =>
    ['advice', 'carriers', 'mistakes']
      .flatMap((name) => readFileSync(`test/cases/${name}.jsonl`, 'utf8').trimEnd().split('\n'))
      .flatMap((line) => findingsIn(workspaceOf(JSON.parse(line).files))),
  'generated mistakes': () =>
    Array.from({ length: 400 }, (_, seed) => randomOf(seed)).flatMap((random) =>
      findingsIn(workspaceOf({ sudoers: withMistake(random, sudoersText(random)) })),
    ),
};

describe.each(Object.entries(SOURCES))('the findings of %s', (_name, read) => {
  it('have a short message, nine times in ten, and always a help', () => {
    const findings = read();
    const long = findings.map(({ message }) => message).filter((message) => message.length > 80);
    expect(findings.length).toBeGreaterThan(40);
    expect(long.length, long.join('\n')).toBeLessThanOrEqual(findings.length / 10);
    for (const { message, help } of findings) {
      expect(message).toMatch(/^[^\n]+$/);
      expect(help, message).toMatch(/^[^\n]+$/);
    }
  });
});
