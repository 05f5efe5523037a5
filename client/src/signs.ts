// Cheap tests of whether a document is worth the server's time. The server decides what it really holds.
import type { TextDocument, TextDocumentChangeEvent } from 'vscode';
import { canBeChecked, CARRIER_LANGUAGES } from './documents';

/** Extensions give these any language id. JSON is here too: as a language, it would wake us in every window. */
const CARRIER_NAME = /(?:\.(?:j2|jinja2?|erb|epp|tmpl|tpl|gotmpl|in|pp|sls|ks|cfg|json|ya?ml)|\/user-data)$/i;
const SUDOERS_NAME = /sudoers[^/]*$|\/sudoers\.d\/[^/]+$|\.sudo$/i;

/** `sudo: true` is a switch of Travis and of old Ansible, and holds no rule. */
const RULE_TEXT =
  /sudoers|NOPASSWD|\bALL\s*=\s*(?:[(/]|ALL\b)|\b(?:Cmnd|User|Runas|Host)_Alias\b|\bsudo"?:(?![ \t]*(?:true|false|yes|no|required)\b)/;

/** In characters. Larger documents are logs and data. */
const LARGEST = 1_000_000;

/** Whether a document of a language that is not ours may hold sudo rules, by its name or its text. */
export function mayCarryRules(document: TextDocument): boolean {
  return (
    canCarryRules(document) && (SUDOERS_NAME.test(document.uri.path) || RULE_TEXT.test(document.getText()))
  );
}

/** Whether an edit may have brought rules in. For a keystroke, it reads one line. */
export function mayAddRules({ document, contentChanges }: TextDocumentChangeEvent): boolean {
  const [change] = contentChanges;
  if (!change || !canCarryRules(document)) return false;
  const isInOneLine = contentChanges.length === 1 && !change.text.includes('\n');
  return RULE_TEXT.test(isInOneLine ? document.lineAt(change.range.start.line).text : document.getText());
}

function canCarryRules(document: TextDocument): boolean {
  const { uri, languageId, lineCount } = document;
  return (
    canBeChecked(uri) &&
    (CARRIER_LANGUAGES.includes(languageId) || CARRIER_NAME.test(uri.path)) &&
    document.offsetAt(document.lineAt(lineCount - 1).range.end) <= LARGEST
  );
}
