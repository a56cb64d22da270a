import { createCipheriv, createHash } from 'node:crypto';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decrypt, encrypt, looksEncrypted } from '../../src/formats/cipher.ts';

test('only the same secret gives the text back', () => {
  const roundTrip = fc.property(fc.string({ unit: 'grapheme' }), (text) => {
    const sealed = encrypt(text, 'right');
    expect([looksEncrypted(sealed), decrypt(sealed, 'right'), decrypt(sealed, 'wrong')]).toEqual([
      true,
      text,
      null,
    ]);
  });
  fc.assert(roundTrip, { seed: 17 });
});

test('the older ECB form is read', () => {
  const cipher = createCipheriv('aes-128-ecb', createHash('md5').update('key').digest(), null);
  expect(decrypt(Buffer.concat([cipher.update('öld'), cipher.final()]).toString('base64'), 'key')).toBe(
    'öld',
  );
});

test('clear text does not look encrypted', () => {
  expect(['', 'password', 'a sentence that is long enough to be one!'].filter(looksEncrypted)).toEqual([]);
});
