/** The same text as UTF-8 with no byte-order mark and LF endings. Bytes that are not UTF-8 stay as they are. */
export function toPlainUtf8(bytes: Uint8Array): Uint8Array {
  const encoding = utf16EncodingOf(bytes);
  const utf8 = encoding ? Buffer.from(new TextDecoder(encoding).decode(bytes)) : Buffer.from(bytes);
  // Latin-1 maps each byte to one character and back.
  const text = utf8.toString('latin1').replace(/^(?:\xef\xbb\xbf)+/, '');
  return Buffer.from(text.replace(/\r+\n?/g, toLineFeeds), 'latin1');
}

/** Converting a file to CRLF twice gives CR CR LF, which is still one ending. */
function toLineFeeds(ending: string): string {
  return ending.endsWith('\n') ? '\n' : '\n'.repeat(ending.length);
}

/** Without a mark, the zero half of a first ASCII character shows the byte order. */
function utf16EncodingOf([first, second]: Uint8Array): string | undefined {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return undefined;
}
