import { expect, it } from 'vitest';
import { findingsOf, fixed, fixesOf } from './policy';

/** A policy is the text of its sudoers, or a record of files. */
function filesOf(policy) {
  return typeof policy === 'string' ? { sudoers: `${policy}\n` } : policy;
}

/** Declares the tests of one rule. Each case is named by its sudoers. */
export function testsOf(rule) {
  const title = (policy, options) => JSON.stringify(options ? [policy, options] : policy).slice(0, 200);
  return {
    /** The rule reports just this text, with a message that holds `says`, and no other rule warns. */
    fires(policy, text, says, options) {
      it(`reports ${title(policy, options)}`, () => {
        const { severity, related, ...settings } = options ?? {};
        const all = findingsOf(filesOf(policy), settings);
        const expected = { rule, text, message: expect.stringContaining(says) };
        expect(all.filter((finding) => finding.rule === rule || finding.severity !== 'info')).toMatchObject([
          { ...expected, ...(severity && { severity }), ...(related && { related }) },
        ]);
      });
    },
    quiet(policy, options) {
      it(`is quiet on ${title(policy, options)}`, () => {
        expect(findingsOf(filesOf(policy), { ...options, rule })).toEqual([]);
      });
    },
    fixes(policy, result, options) {
      it(`fixes ${title(policy)}`, () => {
        expect(fixed(filesOf(policy), rule, options)).toEqual(
          typeof result === 'string' ? { ...filesOf(policy), ...filesOf(result) } : result,
        );
      });
    },
    offersNoFix(policy, options) {
      it(`offers no fix for ${title(policy)}`, () => {
        expect(fixesOf(filesOf(policy), rule, options)).toEqual([]);
      });
    },
  };
}

/** A main file that includes these drop-ins. */
export function withDropIns(dropIns, main = '@includedir sudoers.d\n') {
  const entries = Object.entries(dropIns).map(([name, text]) => [`sudoers.d/${name}`, text]);
  return { sudoers: main, ...Object.fromEntries(entries) };
}

export function linesOf(count, line) {
  return Array.from({ length: count }, (_, index) => `${line(index)}\n`).join('');
}

export const PASSWD =
  'root:x:0:0::/root:/bin/sh\nmira:x:1000:100::/home/mira:/bin/sh\ntomas:x:1001:2100::/home/tomas:/bin/sh\n';
export const GROUP = 'root:x:0:\nusers:x:100:\ncrew:x:2100:mira\nops:x:2101:mira\n';
