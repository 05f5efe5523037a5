// What the lines of group and passwd files are read as.
import type { AccountLine, Field } from '../../syntax/accounts/tree';
import type { PasswdFile, Place } from '../policy';
import type { DropReason, LibcGroup } from './libc-group';
import type { WrittenGroup } from './written-group';

/** A line that is meant as a group, or that libc takes for one. Its own fields say what was meant. */
export interface GroupLine extends Place, WrittenGroup {
  /** What libc reads, which alone decides access. Undefined if it skips the line. */
  readonly live: Group | undefined;
  readonly dropped: DropReason | undefined;
  /** It starts with `#`, but libc reads it all the same. */
  readonly commentedOut: boolean;
  /** It is read as it is written, and its form has no fault. */
  readonly plain: boolean;
  readonly source: AccountLine;
}

/** One line as libc reads it. A group that is split over lines has several. */
export interface Group extends LibcGroup {
  readonly line: GroupLine;
}

/** A line of passwd or master.passwd that is meant as a user. */
export interface UserLine extends Place {
  readonly file: PasswdFile;
  /** Without blanks or a byte-order mark. */
  readonly name: Field;
  /** Absent where a colon is missing or extra, so that the field might hold a password. */
  readonly uidField: Field | undefined;
  readonly gidField: Field | undefined;
  /** What the system reads. Undefined if it refuses the line. */
  readonly live: User | undefined;
  /** It is read as it is written, and its form has no fault. */
  readonly plain: boolean;
  readonly source: AccountLine;
}

export interface User {
  readonly name: string;
  readonly uid: bigint;
  /** The primary group. */
  readonly gid: bigint;
  readonly gidPlace: Place;
  readonly line: UserLine;
}
