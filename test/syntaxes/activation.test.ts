import { expect, it } from 'vitest';
import { C_LANGUAGES, CARRIER_LANGUAGES, POLICY_LANGUAGES } from '../../client/src/documents';
import manifest from '../../package.json';

it('wakes for exactly the languages that the client reads', () => {
  const languages = manifest.activationEvents.flatMap((event) => /^onLanguage:(.*)/.exec(event)?.[1] ?? []);
  expect(languages).toEqual([...POLICY_LANGUAGES, ...C_LANGUAGES, ...CARRIER_LANGUAGES]);
});
