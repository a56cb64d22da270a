import { decrypt, encrypt, looksEncrypted } from '../../formats/cipher.ts';
import { CorbelError } from '../../problems/error.ts';
import { type PropertyType, Rejection } from './property-type.ts';
import { parseText } from './string.ts';

const SET_SECRET = 'Set the environment variable CORBEL_SECRET.';

/** Files and the store hold only the cipher text. No message here may quote the value. */
export const encryptedType: PropertyType = {
  name: 'Encrypted',
  aliases: ['EncryptedString'],
  isSecret: true,
  bind: ({ name }, environment) => ({
    parse(input, origin) {
      const text = parseText(input, environment);
      if (origin === 'stored' || (origin === 'file' && looksEncrypted(text))) return text;
      if (origin === 'file') {
        throw new Rejection('must_be_encrypted', 'is Encrypted, but stands here in clear', {
          hint: `Replace it with the output of: corbel eval '\${encrypt("…")}'.`,
        });
      }
      if (environment.secret) return encrypt(text, environment.secret);
      throw new Rejection('no_encryption_key', 'cannot be encrypted without a key', { hint: SET_SECRET });
    },
    read(stored) {
      const clear = environment.secret ? decrypt(String(stored), environment.secret) : null;
      if (clear !== null) return clear;
      throw new CorbelError('cannot-decrypt', `"${name}" cannot be decrypted`, {
        hint: environment.secret ? 'CORBEL_SECRET is not the key that it was encrypted with.' : SET_SECRET,
      });
    },
  }),
};
