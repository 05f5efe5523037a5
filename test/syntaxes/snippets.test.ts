import { describe, expect, it } from 'vitest';
import manifest from '../../package.json';
import { problemsOf } from '../support/policy';
import { readContribution } from './tokenize';

/** The body with each placeholder left at its default. */
const expand = (body) => `${body.replace(/\$\{\d+:([^}]*)\}|\$0/g, '$1')}\n`;

/** Where a snippet of each language goes, with what its defaults refer to. */
const FILES = {
  sudoers: (text) => ({ sudoers: `root ALL = (ALL) ALL\n${text}` }),
  group: (text) => ({ group: text }),
  mtree: (text) => ({
    'base.mtree': `. type=dir\n${text.includes('type=file') ? './sbin type=dir\n' : ''}${text}`,
  }),
  c: (text) => ({
    'rbac.h':
      (text.includes('|') ? '#define RBAC_NET_ALTQ 0x30000001\n#define RBAC_NET_ROUTE 0x30000080\n' : '') +
      text,
  }),
};

describe.each(manifest.contributes.snippets.filter(({ language }) => language !== 'cpp'))(
  '$language',
  ({ language, path }) => {
    it.each(Object.entries(readContribution(path)))('%s is valid as it is inserted', (_, { body }) => {
      // An alias has no use yet, a moment after it is defined.
      const problems = problemsOf(FILES[language](expand(body))).filter(
        (problem) => !/unused-alias/.test(problem),
      );
      expect(problems).toEqual([]);
    });
  },
);
