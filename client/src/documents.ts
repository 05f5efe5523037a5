import type { Uri } from 'vscode';

/** The languages that this extension defines. */
export const POLICY_LANGUAGES = ['sudoers', 'group', 'passwd', 'mtree'];

/** A header opens as either, as the user's C extension and settings decide. */
export const C_LANGUAGES = ['c', 'cpp'];

/** Others' languages in which people keep sudo rules. The same ids activate the extension in package.json. */
export const CARRIER_LANGUAGES = [
  'plaintext',
  'yaml',
  'ansible',
  'ansible-jinja',
  'dockercompose',
  'helm',
  'sls',
  'dockerfile',
  'shellscript',
  'makefile',
  'puppet',
  'ruby',
  'erb',
  'jinja',
  'jinja-html',
  'jinja-yaml',
  'jinja-shell',
  'jinja-dockerfile',
  'terraform',
  'hcl',
  'properties',
];

/** Other schemes hold old revisions, which would look like duplicates, or files that the server cannot read. */
export const SCHEMES = ['file', 'untitled'];

export function canBeChecked(uri: Uri): boolean {
  return SCHEMES.includes(uri.scheme);
}

/** The file in the work tree for one of its revisions, as a side of a diff editor shows them. */
export function workingFileOf(uri: Uri): Uri {
  return uri.scheme === 'git' ? uri.with({ scheme: 'file', query: '' }) : uri;
}
