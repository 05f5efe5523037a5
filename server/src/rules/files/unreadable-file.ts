import type { Rule } from '../rule';

export const unreadableFile: Rule = {
  id: 'unreadable-file',
  severity: 'error',
  check: (policy) =>
    policy.unreadable.map(({ path, reason }) => ({
      place: { path, start: 0, end: 0 },
      message: 'this file was not checked',
      help: reason,
    })),
};
