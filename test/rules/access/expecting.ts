import { findingsOf } from '../../support/policy';

const ACCOUNTS = {
  passwd: 'root:*:0:0:::\nann:*:1:10:::\nbob:*:2:10:::\ncat:*:3:10:::\n',
  group: 'wheel:*:0:root\nusers:*:10:\nsys_mount_role_:*:1342177312:ann,bob\n',
};

/** The findings of the rules on expectations, as `'sudoers:2 broken-expectation'`, and their messages. */
export function expecting(expectation, sudoers = '', more = {}) {
  const config = JSON.stringify({ expectations: [expectation] });
  const files = { ...ACCOUNTS, 'rbac-policy.json': config, sudoers: `${sudoers}\n`, ...more };
  const findings = findingsOf(files).filter(({ rule }) => rule.endsWith('-expectation'));
  return {
    where: findings.map(({ at, rule }) => `${at} ${rule}`),
    messages: findings.map(({ message }) => message),
  };
}
