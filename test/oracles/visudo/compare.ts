import { isDeepStrictEqual } from 'node:util';
import { ROOT, workspaceOf } from '../../support/policy';
import { ourMeaning, theirMeaning } from './meaning';
import { askSudo } from './run';
import { verdictsOf } from './verdicts';

/** Runs sudo's tools and our reader on records of files, and returns the counts and every disagreement. */
export function compareWithSudo(policies, sudoVersion) {
  const result = { rejected: 0, meanings: 0, disagreements: [] };
  askSudo(policies).forEach((answer, index) => {
    const files = policies[index];
    const policy = workspaceOf(files, { sudoVersion }).policiesUnder(ROOT)[0];
    let { ours, theirs } = verdictsOf(policy, answer);
    if (answer.rejected) result.rejected++;
    else if (!ours.rejected && !isReadTwice(policy)) {
      result.meanings++;
      [ours, theirs] = [ourMeaning(policy), theirMeaning(answer.json)];
    }
    if (!isDeepStrictEqual(ours, theirs))
      result.disagreements.push({ files, ours, theirs, said: answer.errors });
  });
  return result;
}

/** Our model keeps only the last reading of a file, which alone decides anything. */
function isReadTwice(policy) {
  const included = [...policy.includes.values()].flatMap(({ files }) => files);
  return new Set(included).size < included.length;
}
