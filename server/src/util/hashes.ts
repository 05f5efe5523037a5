// Masks keep the text's length, so that offsets still point at the right characters.

/** The modular crypt format: "$6$salt$hash", "$2b$10$...", "$argon2id$v=19$...". */
const MODULAR = /\$(?:\d[a-z]?|g?y|sha1|md5|apr1|argon2\w*)[$,][\w./$=,+-]{4,}/g;

/** Masks what is plainly a password hash, in any text. */
export function hideHashes(text: string): string {
  return text.includes('$') ? text.replace(MODULAR, mask) : text;
}

/** Masks the password on a line of a group or passwd file, even where a lost colon has moved it. */
export function hidePassword(line: string): string {
  const fields = hideHashes(line).split(':');
  const [name = '', password] = fields;
  // A number here is the gid of a line that lacks its password field.
  if (password !== undefined && !/^(.{0,2}|\s*[+-]?\d{1,12}|0x[\da-f]{1,10})$/i.test(password))
    fields[1] = mask(password);
  // A traditional hash is 13 characters long, and may have run into the name.
  else if (fields.length < 4 || /^\d+$/.test(password ?? ''))
    fields[0] = name.replace(/[A-Za-z\d./]{13}(?=\s*$)/, maskIfMixed);
  return fields.join(':');
}

function mask(text: string): string {
  return '*'.repeat(text.length);
}

function maskIfMixed(text: string): string {
  return /[A-Z./]/.test(text) ? mask(text) : text;
}
