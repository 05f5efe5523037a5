import type { PlatformId } from '../facts/platforms';
import type { SourceFile } from './policy';

/** The platform that a policy's files show, if any. Stronger evidence comes first. */
export function detectPlatform(files: readonly SourceFile[], hasRoleHeader: boolean): PlatformId | undefined {
  const accounts = files.filter(
    ({ kind }) => kind === 'group' || kind === 'passwd' || kind === 'master.passwd',
  );
  const sudoers = files.filter(({ kind }) => kind === 'sudoers');

  const named = firstMatch(accounts, SYSTEM_COMMENTS);
  if (named) return named;
  if (hasRoleHeader || [...accounts, ...sudoers].some(mentionsRoleGroup)) return 'netbsd';
  if (accounts.some(hasShadowPasswords)) return 'linux';
  const stocked = firstMatch(accounts, STOCK_ACCOUNTS);
  if (stocked) return stocked;
  if (files.some(({ kind }) => kind === 'security.conf')) return 'netbsd';

  const shown = firstMatch(sudoers, SUDOERS_CLUES) ?? platformOfPaths(sudoers);
  // No Linux keeps a master.passwd, and none writes "*" for every password.
  return shown === 'linux' &&
    accounts.some(({ text }) => /^wheel:\*:0:|^root:[^:\n]*:0:0:[^:\n]*:0:0:/m.test(text))
    ? undefined
    : shown;
}

type Clues = readonly (readonly [PlatformId, RegExp])[];

const SYSTEM_COMMENTS: Clues = [
  ['macos', /^#.{0,120}(?:Open Directory|opendirectoryd)/m],
  ['freebsd', /^#.{0,20}\$FreeBSD/m],
  ['openbsd', /^#.{0,20}\$OpenBSD/m],
  ['netbsd', /^#.{0,20}\$NetBSD/m],
];

/** Accounts that one system ships and the others do not, or not with these ids. */
const STOCK_ACCOUNTS: Clues = [
  ['macos', /^(?:nobody:\*:-2|_(?:windowserver|spotlight|taskgated):\*:\d+):/m],
  ['freebsd', /^(?:_ypldap:\*:160|hast:\*:845|unbound:\*:59|_dhcp:\*:65|ftp:\*:14|audit:\*:77):/m],
  ['openbsd', /^(?:_shadow:\*:65|_(?:smtpd|pkgfetch|syspatch|unwind|slaacd|sndio):\*:\d+):/m],
  ['netbsd', /^(?:_(?:timedc|sdpd|rwhod):\*:\d+|maildrop:\*:11):/m],
  // Debian's master copies have "*" passwords, but only Linux calls group 0 "root".
  ['linux', /^root:[^:\n]*:0:[^:\n]*$|^www-data:\*:33:/m],
];

const SUDOERS_CLUES: Clues = [
  ['netbsd', /\/usr\/pkg\/(?:etc|s?bin)\b/],
  ['macos', /\/private\/etc\/sudoers|__CF_USER_TEXT_ENCODING|\/opt\/homebrew\/|\/bin\/launchctl\b/],
  ['openbsd', /\$OpenBSD|%wsrc\b|\/usr\/sbin\/(?:rcctl|syspatch)\b/],
  [
    'freebsd',
    /^[#@]includedir[ \t]+\/usr\/local\/etc\/sudoers|\/usr\/sbin\/(?:freebsd-update|sysrc|jexec)\b/m,
  ],
  [
    'linux',
    /^%sudo[ \t]|\/snap\/bin\b|\bmatch_group_by_gid\b|bin\/(?:systemctl|journalctl|apt|dpkg|dnf|yum|zypper|pacman)\b/m,
  ],
];

function firstMatch(files: readonly SourceFile[], clues: Clues): PlatformId | undefined {
  return clues.find(([, clue]) => files.some(({ text }) => clue.test(text)))?.[0];
}

function mentionsRoleGroup({ text }: SourceFile): boolean {
  return /[a-z\d]_role_\b|^netroot\*?:/m.test(text);
}

/** Whether most lines keep their password in a shadow file. One pasted line does not make a host Linux. */
function hasShadowPasswords(file: SourceFile): boolean {
  const count = (password: RegExp): number => file.text.match(password)?.length ?? 0;
  return count(/^[^:#\r\n]{0,64}:x:/gm) > count(/^[^:#\r\n]{0,64}:\*:/gm);
}

/** Each system's sudo package has its own prefix. */
function platformOfPaths(sudoers: readonly SourceFile[]): PlatformId | undefined {
  const under = (prefix: string): boolean => sudoers.some(({ path }) => path.includes(`${prefix}/sudoers`));
  if (under('/usr/pkg/etc')) return 'netbsd';
  if (under('/usr/local/etc')) return 'freebsd';
  return under('/private/etc') ? 'macos' : undefined;
}
