export const DEFAULT_SUDO_VERSION = '1.9.17';

const VERSION = /^(1)\.(\d{1,2})(?:\.(\d{1,2})(?:p(\d{1,2}))?)?$/;

/** "1.9.13p3", "1.9.13" or "1.8". */
export function isSudoVersion(text: string): boolean {
  return VERSION.test(text);
}

/** A part that `version` leaves out stands for the last of its series: "1.8" has all that came in 1.8.x. */
export function sudoAtLeast(version: string, needed: string): boolean {
  return rankOf(version, 99) >= rankOf(needed, 0);
}

function rankOf(version: string, absent: number): number {
  const parts: (string | undefined)[] = VERSION.exec(version)?.slice(1) ?? [];
  return parts.reduce((rank, part) => rank * 100 + (part === undefined ? absent : Number(part)), 0);
}
