import { createHash, randomBytes } from 'node:crypto';

/** 256 random bits, in letters and digits that no mail program takes for the end of a link. */
export function newSecret(): string {
  return randomBytes(32).toString('hex');
}

/** What is stored in place of a secret. A random secret needs no salt and no slow hash. */
export function digest(secret: string): string {
  return createHash('sha256').update(secret).digest('base64url');
}
