import { expect, it } from 'vitest';
import { findingsOf, fixed } from '../../support/policy';

const rule = 'escalating-role';
const holding = (action, members = 'ann') => ({
  'rbac.h': `#define RBAC_X 0x40000001 /* @kauth ${action} */\n`,
  group: `x_role_:*:1073741825:${members}\n`,
});

it.each([
  'KAUTH_PROCESS_SETID',
  'KAUTH_SYSTEM_MODULE',
  'KAUTH_MACHDEP_UNMANAGEDMEM',
  'KAUTH_MACHDEP_IOPL',
  'KAUTH_MACHDEP_IOPERM_SET',
  'KAUTH_REQ_DEVICE_RAWIO_SPEC_WRITE',
  'KAUTH_DEVICE_RAWIO_PASSTHRU',
])('reports and removes a holder of %s', (action) => {
  expect(findingsOf(holding(action), { rule })).toMatchObject([{ text: 'ann', severity: 'info' }]);
  expect(fixed(holding(action), rule)).toEqual(holding(action, ''));
});

it.each(['KAUTH_PROCESS_NICE', 'KAUTH_REQ_DEVICE_RAWIO_PASSTHRU_READCONF'])('is quiet on %s', (action) => {
  expect(findingsOf(holding(action), { rule })).toEqual([]);
});
