import { ALIAS_KEYWORDS, DIGEST_BYTES } from './keywords';

/** A user or group name as sudoers must spell it. `prefix` is the "%" of a group. */
export function asSudoersName(name: string, prefix = ''): string {
  const readsAsOther =
    /^[A-Z][A-Z0-9_]*$|^(Defaults|sudoedit)$|^[\d.]+$|^[%+]/.test(name) ||
    ALIAS_KEYWORDS.has(name) ||
    DIGEST_BYTES.has(name);
  const needsQuotes = /[\s#>!=:,()"\\]/.test(name) || (prefix === '' && readsAsOther);
  return needsQuotes ? `"${prefix}${name.replaceAll('"', '\\"')}"` : prefix + name;
}
