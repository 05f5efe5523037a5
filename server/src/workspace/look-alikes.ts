// Files that have the name of a policy's file, and are something else: PAM's passwd, Apache's security.conf.
import { isPlainlyEntry } from '../carriers/shapes';
import type { FileKind } from '../policy/policy';
import { baseName, join, parentOf } from '../util/paths';
import { DROP_IN_FOLDER, kindOf, MAIN_FILES } from './file-kinds';
import { isUnreadable } from './file-system';
import type { Reader } from './reader';

const PAM =
  /^#%PAM|^-?(?:auth|account|password|session)\s+(?:\[|required|requisite|sufficient|optional|include|substack)|^@include\s+common-/m;

const DOVECOT = /^[^#:\n]+:\{[A-Z][A-Z\d.-]+\}/m;

/** Words with no colon, or a line of htpasswd. */
const OTHER_LINE = /^(?![^:\n]*:)[^#\n]*\w[ \t=]+\S|^[\w.-]+:[^:\s]{13,}$/m;

/** What a file is by its name, unless its text shows that the name misleads. */
export function kindAt(reader: Reader, path: string): FileKind | undefined {
  const kind = kindOf(path);
  return kind && isLookAlike(reader, path, kind) ? undefined : kind;
}

function isLookAlike(reader: Reader, path: string, kind: FileKind): boolean {
  const folder = baseName(parentOf(path));
  if (kind === 'config' || kind === 'header' || kind === 'mtree') return false;
  if (folder === DROP_IN_FOLDER || folder === 'rc.conf.d') return false;
  const content = reader.read(path);
  if (!content || isUnreadable(content)) return false;
  const { text } = content;
  const isScript = /^#!\s*\//.test(text);
  if (kind === 'sudoers')
    return isScript && (/sudoers\.d\/|>/.test(text) || !text.split('\n', 500).some(isPlainlyEntry));

  if (kind === 'rc.conf' || kind === 'security.conf')
    return !/^\W?\s*(?:\w+=|\.\s+\/)/m.test(text) && !isAmongHostFiles(reader, path);
  if (DOVECOT.test(text)) return true;
  if (/^[^#:\n]*:[^\s:]*:/m.test(text) && !isScript) return false;
  // A host's own file, however broken, is still that host's.
  return isScript || PAM.test(text) || (OTHER_LINE.test(text) && !isAmongHostFiles(reader, path));
}

function isAmongHostFiles(reader: Reader, path: string): boolean {
  const parent = parentOf(path);
  const folder = baseName(parent) === 'defaults' ? parentOf(parent) : parent;
  const others = [...MAIN_FILES, 'rbac-policy.json', 'rbac.h'].filter((name) => name !== baseName(path));
  return baseName(folder) === 'etc' || others.some((name) => reader.hasFile(join(folder, name)));
}
