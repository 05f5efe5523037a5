import { posix, relative, resolve, win32 } from 'node:path';

const WINDOWS = process.platform === 'win32';

/** A path of this system as the engine spells it. */
export function toEnginePath(path: string, windows = WINDOWS): string {
  if (!windows) return posix.resolve(path);
  return win32
    .resolve(path)
    .replaceAll('\\', '/')
    .replace(/^[A-Z]:/, (drive) => drive.toLowerCase());
}

/** A path as output shows it: from the working directory, with "/" on every system. */
export function toShownPath(path: string): string {
  const shown = relative(process.cwd(), resolve(path)) || '.';
  return WINDOWS ? shown.replaceAll('\\', '/') : shown;
}
