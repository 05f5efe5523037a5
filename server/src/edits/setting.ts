import { applyEdits, modify } from 'jsonc-parser';
import type { Policy } from '../policy/policy';
import { CONFIG_FILE_NAME } from '../syntax/config/parse';
import { join } from '../util/paths';
import { lineEndingOf } from '../util/text';
import { editIn, type Change } from './change';

/**
 * Sets one key of rbac-policy.json, keeping its comments, or creates the file. A last segment of -1 appends
 * to a list, and an undefined value removes the key. Gives nothing where the file cannot be edited safely.
 */
export function setSetting(policy: Policy, key: (string | number)[], value: unknown): Change[] {
  const { config } = policy;
  const text = config?.text ?? '{}\n';
  if (config ? !config.tree.wellFormed : policy.loose) return [];

  const formattingOptions = { insertSpaces: !/^\t/m.test(text), tabSize: 2, eol: lineEndingOf(text) };
  let edits;
  try {
    edits = modify(text, key, value, { formattingOptions });
  } catch {
    // A key on the way holds a value of the wrong type, which has its own finding.
    return [];
  }
  if (!config)
    return [{ kind: 'create', path: join(policy.root, CONFIG_FILE_NAME), text: applyEdits(text, edits) }];
  return edits.map(({ offset, length, content }) =>
    editIn(config, { start: offset, end: offset + length, newText: content }),
  );
}
