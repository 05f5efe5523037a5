// Makes each hole of a line of a group or passwd file stand for what its field holds.
import { hasHole, HOLES } from '../util/holes';
import type { Span } from '../util/text';
import type { Filled } from './fill-sudoers';
import type { Traced } from './traced';

export type AccountKind = 'group' | 'passwd' | 'master.passwd';

export const FIELD_COUNTS: Record<AccountKind, number> = { group: 4, passwd: 7, 'master.passwd': 10 };

const NUMBER_FIELDS: Record<AccountKind, readonly number[]> = {
  group: [2],
  passwd: [2, 3],
  'master.passwd': [2, 3, 5, 6],
};

/** Undefined for a line whose holes may hold several fields, or whole lines. */
export function fillAccounts(line: Traced, kind: AccountKind): Filled | undefined {
  const { text } = line;
  const fields = text.split(':').length;
  const isComment = text.startsWith('#') && fields === 1;
  if (!isComment && fields < FIELD_COUNTS[kind] && hasHole(text)) return undefined;
  const holes: Span[] = [];
  let [shift, field, done] = [0, 0, 0];
  const filled = line.replace(HOLES, ({ 0: hole, index }) => {
    field += text.slice(done, index).split(':').length - 1;
    done = index;
    const filling = NUMBER_FIELDS[kind].includes(field) ? '1' : field === 1 ? 'x' : hole;
    holes.push({ start: index + shift, end: index + shift + filling.length });
    shift += filling.length - hole.length;
    return filling;
  });
  return { text: filled, holes, broken: !isComment && text.trim() !== '' && fields !== FIELD_COUNTS[kind] };
}
