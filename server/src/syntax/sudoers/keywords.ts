import type { AliasKind, OptionName, Tag, TagFamily } from './tree';

const TAG_FAMILIES: readonly TagFamily[] = [
  'PASSWD',
  'EXEC',
  'SETENV',
  'LOG_INPUT',
  'LOG_OUTPUT',
  'MAIL',
  'FOLLOW',
  'INTERCEPT',
];

export const TAGS: ReadonlyMap<string, Pick<Tag, 'name' | 'family' | 'on'>> = new Map(
  TAG_FAMILIES.flatMap((family): [string, Pick<Tag, 'name' | 'family' | 'on'>][] => [
    [`NO${family}`, { name: `NO${family}`, family, on: false }],
    [family, { name: family, family, on: true }],
  ]),
);

/** Options whose names no alias can have. */
export const RESERVED_OPTIONS: ReadonlySet<string> = new Set<OptionName>([
  'CHROOT',
  'CWD',
  'TIMEOUT',
  'NOTBEFORE',
  'NOTAFTER',
  'ROLE',
  'TYPE',
]);

/** Options that most builds lacked before sudo 1.9.16. They read as options before a "=", and as aliases elsewhere. */
export const BUILD_OPTIONS: ReadonlySet<string> = new Set<OptionName>([
  'APPARMOR_PROFILE',
  'PRIVS',
  'LIMITPRIVS',
]);

export const ALIAS_KEYWORDS: ReadonlyMap<string, AliasKind> = new Map([
  ['User_Alias', 'User_Alias'],
  ['Runas_Alias', 'Runas_Alias'],
  ['Host_Alias', 'Host_Alias'],
  ['Cmnd_Alias', 'Cmnd_Alias'],
  ['Cmd_Alias', 'Cmnd_Alias'],
]);

/** What the mark after `Defaults` binds the line to. */
export const BINDING_MARKS: ReadonlyMap<string, AliasKind> = new Map([
  [':', 'User_Alias'],
  ['>', 'Runas_Alias'],
  ['@', 'Host_Alias'],
  ['!', 'Cmnd_Alias'],
]);

/** The length of each kind of digest, in bytes. */
export const DIGEST_BYTES: ReadonlyMap<string, number> = new Map([
  ['sha224', 28],
  ['sha256', 32],
  ['sha384', 48],
  ['sha512', 64],
]);
