import fc from 'fast-check';
import { expect, it } from 'vitest';
import { parseAccounts } from '../../../server/src/syntax/accounts/parse';

const fieldsOf = (text) => parseAccounts(text).lines.map(({ fields }) => fields.map((field) => field.text));

it('keeps empty fields, blank lines, the CR and the byte-order mark', () => {
  expect(fieldsOf('\uFEFFa::1:\r\n\nb')).toEqual([['\uFEFFa', '', '1', '\r'], [''], ['b']]);
  expect(fieldsOf('')).toEqual([]);
});

it('gives spans from which the text can be put together again', () => {
  const texts = fc.string({
    unit: fc.constantFrom('a', ':', '\n', '\r', ',', '😀', '\udc80'),
    maxLength: 40,
  });
  const property = fc.property(texts, (text) => {
    const lines = parseAccounts(text).lines.map(({ fields, start, end, terminated }) => {
      expect(fields.map((field) => text.slice(field.start, field.end)).join(':')).toBe(
        text.slice(start, end),
      );
      return fields.map((field) => field.text).join(':') + (terminated ? '\n' : '');
    });
    expect(lines.join('')).toBe(text);
  });
  fc.assert(property, { seed: 1, numRuns: 500 });
});
