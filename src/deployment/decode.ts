import { hash } from 'node:crypto';

export { decodeText } from '../formats/decode.ts';

/** Tells whether a file's bytes are still the same. */
export function digestOf(bytes: Buffer): string {
  return hash('sha1', bytes, 'base64');
}
