/** When a NOTBEFORE or NOTAFTER falls, in milliseconds since 1970. The two differ if the host's time zone decides. */
interface TimeRange {
  readonly earliest: number;
  readonly latest: number;
  /** As people write it: "2026-01-31 17:00 UTC". */
  readonly text: string;
}

const TIMESTAMP = /^(\d{4})(\d\d)(\d\d)(\d\d)(\d\d)?(\d\d)?(?:[.,](\d))?(Z|([+-])(\d\d)(\d\d)?)?$/;
const MINUTE = 60_000;
const HOUR = 60 * MINUTE;

export function timeRangeOf(timestamp: string): TimeRange | undefined {
  const match = TIMESTAMP.exec(timestamp);
  if (!match) return undefined;
  const [, year, month, day, hour, minute, second, tenths, zone, sign, zoneHours, zoneMinutes] = match;
  const number = (digits: string | undefined): number => Number(digits ?? 0);

  // A fraction belongs to the last unit that is written. Fields past their range carry over, as in mktime.
  const fraction = second ? 0 : (number(tenths) * (minute ? MINUTE : HOUR)) / 10;
  const date = new Date(0);
  date.setUTCFullYear(number(year), number(month) - 1, number(day));
  const clock = date.setUTCHours(number(hour), number(minute), number(second)) + fraction;
  const text = new Date(clock)
    .toISOString()
    .replace('T', ' ')
    .replace(/(:00)?\.\d+Z$/, '');

  // Time zones run from 12 hours behind UTC to 14 ahead.
  if (!zone) return { earliest: clock - 14 * HOUR, latest: clock + 12 * HOUR, text: `${text} local time` };
  const time = clock - (sign === '-' ? -1 : 1) * (number(zoneHours) * HOUR + number(zoneMinutes) * MINUTE);
  return { earliest: time, latest: time, text: `${text} ${zone === 'Z' ? 'UTC' : zone}` };
}
