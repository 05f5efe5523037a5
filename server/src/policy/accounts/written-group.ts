import { sliceField, trimField } from '../../syntax/accounts/parse';
import type { AccountLine, Field } from '../../syntax/accounts/tree';
import { endBeforeReturn } from '../../util/text';
import { writtenId } from './ids';

/** What a line of the group file was plainly meant to say, whatever libc makes of it. */
export interface WrittenGroup {
  /** Without blanks, a byte-order mark or the `*` of `name*:gid:`. */
  readonly name: Field;
  readonly password: string;
  /** Undefined if the field is absent, empty or no number. It may be out of range. */
  readonly gid: bigint | undefined;
  /** Without blanks. */
  readonly gidField: Field | undefined;
  /** The names alone, however they are separated. */
  readonly members: readonly Field[];
  /** Everything after the colon that follows the gid, without the CR of a CRLF ending. */
  readonly memberList: Field | undefined;
  readonly shape: GroupShape;
}

export type GroupShape =
  | 'whole'
  /** `name*:20:` */
  | 'no-colon-after-name'
  /** `name:20:` */
  | 'no-password'
  /** `name:*20:` */
  | 'no-colon-after-password'
  /** `name:*:20` */
  | 'no-colon-after-gid'
  /** `name:*:20:ann:bob` */
  | 'extra-colons'
  | 'unknown';

export function writtenGroup(text: string, line: AccountLine): WrittenGroup {
  const { name, password, gid, list, shape } = partsOf(line);
  const gidField = gid && trimField(gid);
  const end = endBeforeReturn(text, line);
  const memberList = list && { start: list.start, end, text: text.slice(list.start, end) };
  return {
    name: trimField(name),
    password,
    gid: gidField && writtenId(gidField.text),
    gidField,
    members: memberList ? namesIn(memberList) : [],
    memberList,
    shape,
  };
}

interface Parts {
  readonly name: Field;
  readonly password: string;
  readonly gid?: Field;
  readonly list?: Field;
  readonly shape: GroupShape;
}

function partsOf({ fields, start }: AccountLine): Parts {
  const [name = { start, end: start, text: '' }, second, third, fourth] = fields;
  if (!second) return { name: withoutPassword(name), password: '', shape: 'unknown' };
  const password = second.text;
  if (fourth) {
    if (fields.length === 4) return { name, password, gid: third, list: fourth, shape: 'whole' };
    // With a stray colon before the gid, the later fields are anybody's guess.
    if (isNumber(third)) return { name, password, gid: third, list: fourth, shape: 'extra-colons' };
    return { name, password, shape: 'unknown' };
  }
  if (isNumber(third)) return { name, password, gid: third, shape: 'no-colon-after-gid' };
  if (third && isNumber(second)) {
    const alone = withoutPassword(name);
    const shape = alone === name ? 'no-password' : 'no-colon-after-name';
    return { name: alone, password: name.text.slice(alone.text.length), gid: second, list: third, shape };
  }
  if (third && /^[*x!]\d+$/.test(password))
    return { name, password: '*', gid: sliceField(second, 1), list: third, shape: 'no-colon-after-password' };
  return { name: withoutPassword(name), password, shape: 'unknown' };
}

/** The name in a first field that a lost colon may have joined to a `*`, a `!` or a hash. */
export function withoutPassword(field: Field): Field {
  const password = field.text.search(/[*!]|\$./);
  return password < 0 ? field : sliceField(field, 0, password);
}

function isNumber(field: Field | undefined): boolean {
  return field !== undefined && writtenId(field.text) !== undefined;
}

/** Where a remark such as ` # on leave` starts in a member list, or the list's length. */
export function remarkIn(list: Field): number {
  const found = list.text.search(/(?:^|\s)#/);
  return found < 0 ? list.text.length : found;
}

function namesIn(list: Field): Field[] {
  if (list.text === '') return [];
  const names: Field[] = [];
  const name = /[^\s,:]+/g;
  const text = list.text.slice(0, remarkIn(list));
  for (let match = name.exec(text); match; match = name.exec(text))
    names.push({ start: list.start + match.index, end: list.start + name.lastIndex, text: match[0] });
  return names;
}
