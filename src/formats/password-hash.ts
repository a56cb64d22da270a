import {
  createHash,
  randomBytes,
  type ScryptOptions,
  scrypt,
  scryptSync,
  timingSafeEqual,
} from 'node:crypto';
import { COST } from './password-cost.ts';

const PREFIX = `$scrypt$ln=${COST.ln},r=${COST.r},p=${COST.p}$`;
const KEY_BYTES = 32;
const MAX_MEMORY = 160 * 1024 * 1024;
const HASH = /^\$scrypt\$ln=([1-9]\d?),r=([1-9]\d?),p=([1-9])\$([A-Za-z0-9+/]+)\$([A-Za-z0-9+/]{43})$/;

interface ScryptHash {
  options: ScryptOptions;
  salt: Buffer;
  key: Buffer;
}

/** A salted scrypt hash, as `$scrypt$ln=15,r=8,p=3$salt$key`. */
export function hashPassword(text: string): string {
  const salt = randomBytes(16);
  const key = scryptSync(text.normalize(), salt, KEY_BYTES, optionsOf(COST.ln, COST.r, COST.p));
  return writeHash(salt, key);
}

/** `hashPassword` without blocking. */
export async function hashPasswordAsync(text: string): Promise<string> {
  const salt = randomBytes(16);
  return writeHash(salt, await derive(text, salt, optionsOf(COST.ln, COST.r, COST.p)));
}

/** Checks a password against a hash of `hashPassword`, or of Structr with its salt, without blocking. */
export async function verifyPassword(text: string, hash: string, salt?: string | null): Promise<boolean> {
  const stored = readHash(hash);
  if (!stored) return matchesStructrHash(text, hash, salt);
  return timingSafeEqual(await derive(text, stored.salt, stored.options), stored.key);
}

/** `verifyPassword` for scripts, which cannot wait. */
export function verifyPasswordSync(text: string, hash: string, salt?: string | null): boolean {
  const stored = readHash(hash);
  if (!stored) return matchesStructrHash(text, hash, salt);
  return timingSafeEqual(scryptSync(text.normalize(), stored.salt, KEY_BYTES, stored.options), stored.key);
}

/** Whether a hash should be made anew at the next login. */
export function isOutdatedHash(hash: string): boolean {
  return !hash.startsWith(PREFIX);
}

function derive(text: string, salt: Buffer, options: ScryptOptions): Promise<Buffer> {
  return new Promise((resolve, reject) => {
    scrypt(text.normalize(), salt, KEY_BYTES, options, (error, key) =>
      error ? reject(error) : resolve(key),
    );
  });
}

function writeHash(salt: Buffer, key: Buffer): string {
  return PREFIX + [salt, key].map((bytes) => bytes.toString('base64').replaceAll('=', '')).join('$');
}

function optionsOf(ln: number, r: number, p: number): ScryptOptions {
  return { N: 2 ** ln, r, p, maxmem: MAX_MEMORY };
}

/** Undefined also for costs that scrypt would refuse. */
function readHash(hash: string): ScryptHash | undefined {
  const match = HASH.exec(hash);
  if (!match) return undefined;
  const [ln = 0, r = 0, p = 0] = match.slice(1, 4).map(Number);
  if (ln >= 16 * r || 128 * r * (2 ** ln + p + 2) > MAX_MEMORY) return undefined;
  const [salt = '', key = ''] = match.slice(4);
  return { options: optionsOf(ln, r, p), salt: Buffer.from(salt, 'base64'), key: Buffer.from(key, 'base64') };
}

function matchesStructrHash(text: string, hash: string, salt: string | null | undefined): boolean {
  if (!/^[0-9a-f]{128}$/.test(hash)) return false;
  const sha512 = (input: string): string => createHash('sha512').update(input).digest('hex');
  return timingSafeEqual(Buffer.from(salt ? sha512(sha512(text) + salt) : sha512(text)), Buffer.from(hash));
}
