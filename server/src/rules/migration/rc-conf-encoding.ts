import { conversionFix } from '../../edits/change';
import { placeIn } from '../../policy/policy';
import { BYTE_ORDER_MARK } from '../../util/text';
import type { Rule } from '../rule';

export const rcConfEncoding: Rule = {
  id: 'rc-conf-encoding',
  severity: 'error',
  *check(policy) {
    for (const file of [...policy.rcConf, ...policy.securityConf].filter(
      ({ encoding }) => encoding === 'utf-8',
    )) {
      const { text, tree } = file;
      const spoilt = tree.assignments.find(({ end }) => text[end - 1] === '\r');
      const loneReturn = text.includes('\n') ? -1 : text.indexOf('\r');
      const start = text.startsWith(BYTE_ORDER_MARK) ? 0 : spoilt ? spoilt.end - 1 : loneReturn;
      if (start < 0) continue;
      const wording = text.startsWith(BYTE_ORDER_MARK)
        ? {
            message: 'this file starts with a byte-order mark',
            help: 'the shell takes its first line for a command, so save it without one',
          }
        : {
            message: 'lines end in a carriage return',
            help: 'the shell keeps it in the value, where "YES" is then not YES, so save the file with LF endings',
          };
      yield {
        place: placeIn(file, { start, end: start + 1 }),
        ...wording,
        fixes: () => [conversionFix(file)],
      };
    }
  },
};
