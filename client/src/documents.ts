import type { Uri } from 'vscode';

/** The languages that this extension defines. */
export const POLICY_LANGUAGES = ['sudoers', 'group', 'passwd', 'mtree'];

/** A header opens as either, as the user's C extension and settings decide. */
export const C_LANGUAGES = ['c', 'cpp'];

/** Other schemes hold old revisions, which would look like duplicates, or files that the server cannot read. */
export const SCHEMES = ['file', 'untitled'];

export function canBeChecked(uri: Uri): boolean {
  return SCHEMES.includes(uri.scheme);
}
