import { sudoOf } from '../../../facts/sudo-behaviours';
import type { Option } from '../../../syntax/sudoers/tree';
import { placeIn, type Policy } from '../../policy';
import { timeRangeOf } from '../dates';
import type { Grant } from '../grants';
import { and, not, type Truth } from './truth';

/** Whether a grant's NOTBEFORE and NOTAFTER let it apply now. */
export function isInForce(policy: Policy, grant: Grant): Truth {
  const { NOTBEFORE } = grant.options;
  const begun = !NOTBEFORE || ignoresStart(policy, grant) || hasPassed(policy, grant, NOTBEFORE);
  return and(begun, not(hasExpired(policy, grant)));
}

export function hasExpired(policy: Policy, grant: Grant): Truth {
  return grant.options.NOTAFTER !== undefined && hasPassed(policy, grant, grant.options.NOTAFTER);
}

export function ignoresStart(policy: Policy, { options }: Grant): boolean {
  return !!options.NOTAFTER && sudoOf(policy).forgetsNotBefore;
}

function hasPassed({ now }: Policy, { file }: Grant, option: Option): Truth {
  const range = timeRangeOf(option.value.text);
  if (!range || now < range.earliest) return false;
  const reason = `whether ${range.text} has passed depends on the host's time zone`;
  return now >= range.latest || { key: `past ${range.text}`, reason, place: placeIn(file, option) };
}
