import { createHash } from 'node:crypto';
import { expect, test } from 'vitest';
import {
  hashPassword,
  isOutdatedHash,
  verifyPassword,
  verifyPasswordSync,
} from '../../src/formats/password-hash.ts';

const sha512 = (text) => createHash('sha512').update(text).digest('hex');

test('a hash names its costs and fits only its password, however that is composed', async () => {
  const hash = hashPassword('caf\u00e9');
  expect(hash).toMatch(/^\$scrypt\$ln=\d+,r=\d+,p=\d+\$/);
  expect(isOutdatedHash(hash)).toBe(false);
  expect(await verifyPassword('cafe\u0301', hash)).toBe(true);
  expect(verifyPasswordSync('cafe', hash)).toBe(false);
});

test("Structr's hashes are verified, and count as outdated", async () => {
  const salted = sha512(`${sha512('tulip')}grain`);
  expect(await verifyPassword('tulip', salted, 'grain')).toBe(true);
  expect(await verifyPassword('tulip', salted)).toBe(false);
  expect(verifyPasswordSync('tulip', sha512('tulip'))).toBe(true);
  expect(isOutdatedHash(salted)).toBe(true);
});

test.each(['', 'tulip', `$scrypt$ln=40,r=8,p=1$AAAA$${'A'.repeat(43)}`])(
  'nothing fits the broken hash %j',
  (hash) => {
    expect(verifyPasswordSync('tulip', hash)).toBe(false);
  },
);
