import { createHash, createHmac } from 'node:crypto';
import { decrypt, encrypt } from '../../formats/cipher.ts';
import { CorbelError } from '../../problems/error.ts';
import { chooseFrom } from '../../problems/suggest.ts';
import type { Value } from '../../values/value.ts';
import { SoftFailure, type Topic } from '../function.ts';
import type { Scope } from '../scope.ts';
import { textOrBytes } from './plain-arguments.ts';

const ALGORITHMS =
  'MD5 SHA-1 SHA-224 SHA-256 SHA-384 SHA-512 SHA-512/224 SHA-512/256 SHA3-224 SHA3-256 SHA3-384 SHA3-512'.split(
    ' ',
  );

const chosenKey = (): { secret: string | undefined } => ({ secret: undefined });

/** Digests and encryption. */
export const hashingTopic: Topic = {
  title: 'Hashing and encryption',
  functions: [
    {
      name: 'md5',
      params: 'text',
      returns: 'String',
      summary: 'The MD5 digest of a text or of bytes, in lower-case hexadecimal.',
      onNull: 'null',
      run: (scope, text) => createHash('md5').update(textOrBytes(scope, text)).digest('hex'),
    },
    {
      name: 'hash',
      params: 'algorithm, text',
      returns: 'String',
      summary:
        'The digest of a text or of bytes, in lower-case hexadecimal. The algorithm is `MD5`, `SHA-1`, or one like `SHA-256` or `SHA3-512`.',
      onNull: 'usage',
      run: (scope, algorithm, text) =>
        createHash(toAlgorithm(scope, algorithm)).update(textOrBytes(scope, text)).digest('hex'),
    },
    {
      name: 'hmac',
      params: "text, secret, algorithm = 'SHA256', raw?",
      summary:
        'The HMAC of a text, in lower-case hexadecimal. With a fourth argument of any value, it is given as bytes.',
      onNull: 'usage',
      run(scope, text, secret, algorithm = 'SHA256', raw = null) {
        const mac = createHmac(toAlgorithm(scope, algorithm), textOrBytes(scope, secret)).update(
          textOrBytes(scope, text),
        );
        return raw === null ? mac.digest('hex') : new Uint8Array(mac.digest());
      },
    },
    {
      name: 'encrypt',
      params: 'text, secret?',
      returns: 'String',
      summary:
        'The text encrypted with AES-128-GCM, as Base64 that differs on every call. The default secret is the one of `setEncryptionKey`, or else `CORBEL_SECRET`.',
      onNull: 'empty',
      run: (scope, text, secret = null) => encrypt(scope.text(text), toSecret(scope, secret)),
    },
    {
      name: 'decrypt',
      params: 'text, secret?',
      returns: 'String',
      summary:
        'The clear text of a result of `encrypt`, also of one from an older Structr. Null if the secret is not the right one.',
      onNull: 'empty',
      run: (scope, text, secret = null) => decrypt(scope.text(text), toSecret(scope, secret)),
    },
    {
      name: 'setEncryptionKey',
      params: 'secret',
      summary:
        'Sets the default secret of `encrypt` and `decrypt` for as long as the site is open; null goes back to `CORBEL_SECRET`. Encrypted properties always use `CORBEL_SECRET`.',
      run(scope, secret) {
        scope.engine.shared(chosenKey).secret = secret === null ? undefined : scope.text(secret);
        return null;
      },
    },
  ],
};

/** Node's name for one of Java's, which may lack its dash. */
function toAlgorithm(scope: Scope, value: Value): string {
  const written = scope.text(value);
  const bare = (name: string): string => name.toLowerCase().replace(/^sha-/, 'sha');
  if (ALGORITHMS.some((name) => bare(name) === bare(written))) return bare(written).replace('/', '-');
  throw new SoftFailure('unknown-algorithm', `there is no hash algorithm "${written}"`, {
    result: null,
    hint: chooseFrom(written, ALGORITHMS),
  });
}

function toSecret(scope: Scope, given: Value): string {
  if (given !== null) return scope.text(given);
  const secret = scope.engine.shared(chosenKey).secret ?? scope.engine.env.CORBEL_SECRET;
  if (secret) return secret;
  throw new CorbelError('no-encryption-key', 'there is no secret to encrypt or decrypt with', {
    hint: 'Set the environment variable CORBEL_SECRET, or pass a secret as the second argument.',
  });
}
