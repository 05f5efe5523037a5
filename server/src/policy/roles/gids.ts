import { ROLES_PER_SCOPE } from '../../facts/roles';

const FIRST_SCOPED_GID = 0x01000000;
const LAST_SCOPED_GID = 0x7fffffff;
const ROLE_BITS = 0x00ffffff;

/** Whether a number has a scope byte and bit 31 clear, so that the kernel reads role bits from it. */
export function inRoleRange(gid: number | bigint): boolean {
  return gid >= FIRST_SCOPED_GID && gid <= LAST_SCOPED_GID;
}

/** The scope byte of a gid in the role range. */
export function scopeOf(gid: number | bigint): number {
  return Number(gid) >>> ROLES_PER_SCOPE;
}

/** The role bits of a gid in the role range. */
export function bitsOf(gid: number | bigint): number {
  return Number(gid) & ROLE_BITS;
}

export function gidOf(scope: number, bits: number): number {
  return scope * FIRST_SCOPED_GID + bits;
}

/** The numbers of the role bits that are set, from 0. */
export function bitNumbers(bits: number): number[] {
  return Array.from({ length: ROLES_PER_SCOPE }, (_, bit) => bit).filter((bit) => bits & (1 << bit));
}

/** "0x30000040". */
export function hex(value: number | bigint, digits = 8): string {
  return `${value < 0 ? '-' : ''}0x${value.toString(16).replace('-', '').padStart(digits, '0')}`;
}

/** The gid of an aggregate of roles of one scope. */
export function joinedGid(parts: readonly { readonly gid: number }[]): number {
  return parts.reduce((sum, part) => sum | part.gid, 0);
}
