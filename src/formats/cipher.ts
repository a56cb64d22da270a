import { createCipheriv, createDecipheriv, createHash, type Decipher, randomBytes } from 'node:crypto';

const IV_BYTES = 12;
const TAG_BYTES = 16;
const BLOCK_BYTES = 16;
const BASE64 = /^[A-Za-z0-9+/]+={0,2}$/;

/** Structr's format: Base64 of a random IV, the AES-128-GCM cipher text and its tag. */
export function encrypt(text: string, secret: string): string {
  const iv = randomBytes(IV_BYTES);
  const cipher = createCipheriv('aes-128-gcm', keyOf(secret), iv);
  return Buffer.concat([iv, cipher.update(text), cipher.final(), cipher.getAuthTag()]).toString('base64');
}

/** Reverses `encrypt`, and reads the AES-128-ECB of older Structr data. Null if the secret does not fit. */
export function decrypt(text: string, secret: string): string | null {
  if (!looksEncrypted(text)) return null;
  const bytes = Buffer.from(text, 'base64');
  const key = keyOf(secret);
  return decryptGcm(bytes, key) ?? decipherText(createDecipheriv('aes-128-ecb', key, null), bytes);
}

/** Whether a text has the shape of a cipher text. It says nothing about the key. */
export function looksEncrypted(text: string): boolean {
  if (text.length % 4 !== 0 || !BASE64.test(text)) return false;
  const size = Buffer.byteLength(text, 'base64');
  return size >= IV_BYTES + TAG_BYTES || size === BLOCK_BYTES;
}

function keyOf(secret: string): Buffer {
  return createHash('md5').update(secret).digest();
}

function decryptGcm(bytes: Buffer, key: Buffer): string | null {
  if (bytes.length < IV_BYTES + TAG_BYTES) return null;
  const decipher = createDecipheriv('aes-128-gcm', key, bytes.subarray(0, IV_BYTES));
  decipher.setAuthTag(bytes.subarray(-TAG_BYTES));
  return decipherText(decipher, bytes.subarray(IV_BYTES, -TAG_BYTES));
}

/** ECB has no tag and its padding fits by chance now and then, so the result must also be valid UTF-8. */
function decipherText(decipher: Decipher, bytes: Buffer): string | null {
  try {
    const clear = Buffer.concat([decipher.update(bytes), decipher.final()]);
    return new TextDecoder('utf-8', { fatal: true, ignoreBOM: true }).decode(clear);
  } catch {
    return null;
  }
}
