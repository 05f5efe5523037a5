import { sudoOf } from '../../facts/sudo-behaviours';
import { placeIn, type Policy } from '../../policy/policy';
import { timeRangeOf } from '../../policy/sudoers/dates';
import type { Grant } from '../../policy/sudoers/grants';
import type { Option } from '../../syntax/sudoers/tree';
import { and, not, type Truth } from './truth';

/** Whether a grant's NOTBEFORE and NOTAFTER let it apply now. */
export function isInForce(policy: Policy, grant: Grant): Truth {
  const { NOTBEFORE } = grant.clause.effects.options;
  const begun = !NOTBEFORE || ignoresStart(policy, grant) || hasPassed(policy, grant, 'NOTBEFORE');
  return and(begun, not(hasExpired(policy, grant)));
}

export function hasExpired(policy: Policy, grant: Grant): Truth {
  return !!grant.clause.effects.options.NOTAFTER && hasPassed(policy, grant, 'NOTAFTER');
}

export function ignoresStart(policy: Policy, { clause }: Grant): boolean {
  return !!clause.effects.options.NOTAFTER && sudoOf(policy).forgetsNotBefore;
}

function hasPassed({ now }: Policy, { file, written }: Grant, name: 'NOTBEFORE' | 'NOTAFTER'): Truth {
  const option = written.options[name] as Option;
  const range = timeRangeOf(option.value.text);
  if (!range || now < range.earliest) return false;
  const reason = `whether ${range.text} has passed depends on the host's time zone`;
  return now >= range.latest || { key: `past ${range.text}`, reason, place: placeIn(file, option) };
}
