import { deleteLinesIn, editIn } from '../../edits/change';
import { accountsOf } from '../../policy/accounts/accounts';
import { stopsReading } from '../../policy/accounts/group-lines';
import { placeIn } from '../../policy/policy';
import { lastAtOrBefore } from '../../util/collections';
import { endBeforeReturn, textOf } from '../../util/text';
import { countOf, quote } from '../../util/wording';
import type { Rule } from '../rule';
import { isNisExclusion } from './parts/lines';

export const nisEntry: Rule = {
  id: 'nis-entry',
  severity: 'error',
  *check(policy) {
    const { group: file } = policy;
    if (!file || policy.platform !== 'netbsd') return;
    const { nisLines, groupLines } = accountsOf(policy);

    for (const line of nisLines) {
      if (!stopsReading(textOf(file.text, line))) continue;
      const entry = textOf(file.text, line).trimEnd();
      const later = groupLines.length - 1 - lastAtOrBefore(groupLines, line.start, ({ start }) => start);
      const hidden = later > 0 ? `, and never sees ${countOf(later, 'group line')} below` : '';
      const end = line.start + entry.length;
      const edit = {
        start: end,
        end: endBeforeReturn(file.text, line),
        newText: ':*::',
      };
      yield {
        place: placeIn(file, { start: line.start, end }),
        message: `NIS entry ${quote(entry)} has no colon`,
        help: `NetBSD stops reading the file here${hidden}; write ${quote(`${entry}:*::`)}`,
        fixes: () => [
          {
            title: 'Add the colons (puts this entry and all later lines into effect)',
            safe: false,
            changes: [editIn(file, edit)],
          },
        ],
      };
    }

    for (const line of groupLines) {
      if (!isNisExclusion(policy, line)) continue;
      const fate = line.live
        ? `a group named ${quote(line.live.name)} with gid ${line.live.gid}`
        : 'a bad line, and skips it';
      yield {
        place: placeIn(line, line.name),
        severity: line.live ? 'error' : 'warning',
        message: `${quote(line.name.text)} keeps no NIS group out`,
        help: `NetBSD takes it for ${fate}; list the wanted groups as "+name:*::" instead`,
        fixes: () => [
          {
            title: line.live
              ? `Remove the line (takes gid ${line.live.gid} from its members)`
              : 'Remove the line',
            safe: false,
            changes: [deleteLinesIn(file, line)],
          },
        ],
      };
    }
  },
};
