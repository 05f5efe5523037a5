// SUDOERS_FILES sets how many policies are generated, and SUDOERS_SEED where their seeds start.
import { setImmediate } from 'node:timers/promises';
import { expect, it } from 'vitest';
import { SUDO_SETTINGS } from '../../server/src/facts/sudo-defaults';
import { describeUnless, findTool } from '../support/tools';
import { KINDS, policyFor } from './visudo/cases';
import { compareWithSudo } from './visudo/compare';
import { CORNERS, INCLUDE_CORNERS } from './visudo/corners';
import { visudoVersion } from './visudo/run';

const COUNT = Number(process.env.SUDOERS_FILES ?? 400);
const FIRST_SEED = Number(process.env.SUDOERS_SEED ?? 0);
const BATCH = 250;

// Other versions word their errors and print their JSON differently.
const version = visudoVersion();
const lacking = version?.startsWith('1.9.13') && findTool('cvtsudoers') ? '' : 'sudo 1.9.13, as in Debian 12';

describeUnless(lacking, 'sudoers against visudo and cvtsudoers', () => {
  const agree = (policies) => expect(compareWithSudo(policies, version).disagreements).toEqual([]);

  it('agrees on the corners of the syntax', () => {
    agree(CORNERS.map((sudoers) => ({ sudoers })));
  });

  it('agrees on includes that repeat, loop, nest deeply or lead nowhere', () => {
    agree(INCLUDE_CORNERS);
  });

  it('agrees on every setting: bare, negated and with each operator', () => {
    const known = [...SUDO_SETTINGS.values()].filter(({ name }) => name !== 'sudoers_locale');
    const forms = [
      '$',
      '!$',
      '$=1',
      '$=/x',
      '$=~',
      '$=-1',
      '$=1.5',
      '$=9',
      '$=1m',
      '$=user',
      '$+=1',
      '$-=/x',
    ];
    // visudo names every line with a bad setting, so one file tries them all.
    const fileOf = (lines) => ({ sudoers: lines.map((line) => `Defaults ${line}\n`).join('') });
    agree([
      ...forms.map((form) => fileOf(known.map(({ name }) => form.replace('$', name)))),
      fileOf(known.flatMap(({ name, values = [] }) => values.map((value) => `${name}=${value}`))),
    ]);
  });

  it.each(Object.keys(KINDS))('agrees on generated files: %s', { timeout: 0 }, async (kind) => {
    const count = Math.round(COUNT * KINDS[kind][0]);
    const total = { rejected: 0, meanings: 0, disagreements: [] };
    for (let done = 0; done < count; done += BATCH) {
      const seeds = Array.from(
        { length: Math.min(BATCH, count - done) },
        (_, index) => FIRST_SEED + done + index,
      );
      const { rejected, meanings, disagreements } = compareWithSudo(
        seeds.map((seed) => policyFor(kind, seed)),
        version,
      );
      total.rejected += rejected;
      total.meanings += meanings;
      total.disagreements.push(...disagreements);
      await setImmediate();
    }
    if (process.env.SUDOERS_FILES) {
      console.log(
        `${kind}: ${count} policies, ${total.rejected} rejected by visudo, ${total.meanings} compared in meaning, ${total.disagreements.length} disagreements`,
      );
    }
    expect(total.disagreements).toEqual([]);
    expect(total.rejected > 0).toBe(kind !== 'valid');
  });
});
