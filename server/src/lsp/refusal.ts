import type { Fix } from '../edits/change';
import type { Policy } from '../policy/policy';
import { migrationRules } from '../rules/migration';
import type { Finding } from '../rules/rule';
import { remembered } from '../util/collections';
import { derived } from '../util/derived';
import { inOneLine } from '../util/wording';
import { Draft } from '../workspace/draft';
import { newError } from '../workspace/fix-all';
import type { Checker } from './checker';
import type { Session, Subject } from './session';

/** Each trial checks the whole policy again, and an editor asks whenever the cursor moves. */
const trialsOf = derived<Policy, Map<string, Finding | undefined>>(() => new Map());

/** Why a step of a migration must not be taken: as for `migrate --write`, it would break what the configuration demands. */
export function refusalOf(
  session: Session,
  checker: Checker,
  { policy, file }: Subject,
  { rule }: Finding,
  { changes }: Fix,
): string | undefined {
  const { expectations = [], separationOfDuties = [] } = policy.settings;
  if (expectations.length + separationOfDuties.length === 0) return undefined;
  if (!migrationRules.some(({ id }) => id === rule)) return undefined;
  const error = remembered(trialsOf(policy), JSON.stringify(changes), () => {
    const after = session.policyFor(file.path, new Draft(session.workspace).with(changes).workspace);
    return after && newError(checker.findingsOf(policy), checker.findingsOf(after));
  });
  return error && `It would bring an error: ${inOneLine(error)}`;
}
