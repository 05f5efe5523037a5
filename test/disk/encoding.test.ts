import fc from 'fast-check';
import { expect, it } from 'vitest';
import { decode, encode } from '../../server/src/disk/encoding';

it('gives back the very bytes that it read', () => {
  const piece = fc.oneof(
    fc.string({ unit: 'grapheme' }).map((text) => Buffer.from(text.replaceAll('\0', ''))),
    fc.uint8Array({ min: 1 }),
  );
  const roundTrip = fc.property(fc.array(piece), (pieces) => {
    const bytes = Buffer.concat(pieces);
    expect(encode(decode(bytes))).toEqual(bytes);
  });
  fc.assert(roundTrip, { seed: 1, numRuns: 500 });
});

it.each(['\uFEFFroot ALL\n', 'root ALL\n'])('reads %j in UTF-16 of either order', (text) => {
  expect(decode(Buffer.from(text, 'utf16le'))).toEqual({ text, encoding: 'utf-16le' });
  expect(decode(Buffer.from(text, 'utf16le').swap16())).toEqual({ text, encoding: 'utf-16be' });
});

it('refuses binary data', () => {
  expect(decode(Buffer.from('\x7fELF\x02\x01\x01\0'))).toEqual({
    reason: 'it is binary, not text (byte 8 is NUL)',
  });
});
