import type { KauthEntry } from '../../facts/kauth';
import type { Annotation } from '../../syntax/header/tree';
import type { Span } from '../../util/text';
import type { HeaderFile, Place } from '../policy';

/** Something that is meant as a role, whether or not its value makes it one. */
export interface RoleCandidate {
  /** "RBAC_SYS_MKNOD". Without a header, the constant that the group's name stands for. */
  readonly constant: string;
  /** The constant in lower case, without the prefix: "sys_mknod". */
  readonly name: string;
  /** The constant's name in its header or, without a header, the group's name in the group file. */
  readonly place: Place;
  /** The definition that counts. Absent for a role that was decoded from the group file. */
  readonly definition: Definition | undefined;
  /** Earlier definitions of the constant, with no `#undef` after them. */
  readonly redefines: readonly Definition[];
  /**
   * `overflow` is negative or has bit 31 or above set; `no-scope` is below 0x01000000; `no-bits` has a scope byte
   * alone, as a 25th role has.
   */
  readonly status: 'valid' | 'overflow' | 'no-scope' | 'no-bits' | 'unevaluable';
  /** Exact. Absent if unevaluable: then `definition.failure` says why. */
  readonly value: bigint | undefined;
  readonly group: string;
  /** The name after `@group`, if that is where the group's name comes from. */
  readonly groupPlace: Place | undefined;
  readonly groupSource: 'constant' | 'annotation' | 'group-file';
  /** The actions and requests that it allows. An action stands for all its requests. */
  readonly kauth: readonly KauthEntry[];
  readonly kauthSource: 'annotated' | 'inferred' | 'none';
  /** Names after `@kauth` that the catalogue lacks. */
  readonly unknownKauth: readonly Annotation[];
}

export interface Role extends RoleCandidate {
  readonly status: 'valid';
  readonly value: bigint;
  readonly gid: number;
  /** The scope byte, 1 to 0x7f. */
  readonly scope: number;
  /** The low 24 bits. */
  readonly bits: number;
  /** A super-role is known by its name, an aggregate by having several bits. */
  readonly kind: 'single' | 'aggregate' | 'super';
}

/** One `#define` of an object-like macro, or one enumerator. Spans are offsets into `file`. */
export interface Definition {
  readonly constant: string;
  readonly file: HeaderFile;
  readonly form: 'define' | 'enumerator';
  /** An enumerator that a macro writes. Its spans cover that macro's call, so they must not be edited. */
  readonly generated: boolean;
  readonly nameSpan: Span;
  /** Absent for an empty macro, and for an enumerator that counts on from the one before. */
  readonly valueSpan: Span | undefined;
  /** From the "#" or the enumerator's name to the end of the value or its comma, without comments. */
  readonly span: Span;
  /** The comments directly above it and those on its own line, in text order. */
  readonly comments: readonly Span[];
  /** What the comments say, without their annotations. */
  readonly description: string;
  readonly annotations: readonly Annotation[];
  /** The identifiers written in the value. */
  readonly references: readonly string[];
  readonly value: bigint | undefined;
  /** The values that "|" joins, if that is the outermost operator. */
  readonly operands: readonly bigint[];
  readonly failure: Failure | undefined;
}

/** Why a value cannot be evaluated. Constants that fail for one mistake share its place. */
export interface Failure {
  /** A clause: `"FOO" is not defined`. */
  readonly reason: string;
  readonly place: Place;
}

export function isRole(candidate: RoleCandidate): candidate is Role {
  return candidate.status === 'valid';
}
