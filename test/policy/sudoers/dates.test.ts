import { expect, it } from 'vitest';
import { timeRangeOf } from '../../../server/src/policy/sudoers/dates';

it.each([
  ['2026013117Z', '2026-01-31T17:00:00Z', '2026-01-31 17:00 UTC'],
  ['20260131173005Z', '2026-01-31T17:30:05Z', '2026-01-31 17:30:05 UTC'],
  ['202601311730-0530', '2026-01-31T23:00:00Z', '2026-01-31 17:30 -0530'],
  ['2026013117.5+01', '2026-01-31T16:30:00Z', '2026-01-31 17:30 +01'],
  ['2026133117Z', '2027-01-31T17:00:00Z', '2027-01-31 17:00 UTC'],
])('reads %s', (written, time, text) => {
  expect(timeRangeOf(written)).toEqual({ earliest: Date.parse(time), latest: Date.parse(time), text });
});

it('allows for every time zone when none is written', () => {
  expect(timeRangeOf('2026013114')).toEqual({
    earliest: Date.parse('2026-01-31T00:00:00Z'),
    latest: Date.parse('2026-02-01T02:00:00Z'),
    text: '2026-01-31 14:00 local time',
  });
});

it('needs the hour', () => {
  expect(timeRangeOf('20260131')).toBeUndefined();
});
