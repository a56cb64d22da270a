import { createHmac, hkdfSync, timingSafeEqual } from 'node:crypto';
import { Node } from '../../graph/entity.ts';
import { randomId } from '../../graph/ids.ts';
import { CorbelError } from '../../problems/error.ts';
import type { Engine } from '../engine.ts';

/** An access token stands for its user. A refresh token is only good for getting new tokens. */
export type TokenKind = 'access' | 'refresh';

/** What a valid token says. */
export interface VerifiedToken {
  user: Node;
  /** Unique to the token, so that a server can keep a list of revoked ones. */
  id: string;
  expires: Date;
}

interface Claims {
  iss: string;
  sub: string;
  jti: string;
  iat: number;
  exp: number;
  kind: TokenKind;
  /** Changes with the user's password. */
  stamp: string;
}

const HEADER = encode({ alg: 'HS256', typ: 'JWT' });

/** A JSON Web Token for a user. Throws without `CORBEL_SECRET`. */
export function signToken(engine: Engine, user: Node, kind: TokenKind, expires: Date): string {
  const claims: Claims = {
    iss: 'corbel',
    sub: user.id,
    jti: randomId(),
    iat: Math.floor(Date.now() / 1000),
    exp: Math.ceil(expires.getTime() / 1000),
    kind,
    stamp: stampOf(engine, user),
  };
  return withSignature(engine, encode(claims));
}

/**
 * Who a token stands for. Undefined unless this site signed it, it is of that kind and has not expired,
 * and its user still exists, is not blocked and has the same password.
 */
export function verifyToken(
  engine: Engine,
  token: string,
  kind: TokenKind = 'access',
): VerifiedToken | undefined {
  if (!engine.env.CORBEL_SECRET) return undefined;
  const payload = token.split('.')[1] ?? '';
  // Comparing the whole token also pins its header, and with that the algorithm.
  const [given, expected] = [Buffer.from(token), Buffer.from(withSignature(engine, payload))];
  if (given.length !== expected.length || !timingSafeEqual(given, expected)) return undefined;
  const claims: Claims = JSON.parse(Buffer.from(payload, 'base64url').toString());
  const user = engine.graph.get(claims.sub);
  if (claims.kind !== kind || claims.exp * 1000 <= Date.now() || !(user instanceof Node)) return undefined;
  if (user.stored('blocked') === true || claims.stamp !== stampOf(engine, user)) return undefined;
  return { user, id: claims.jti, expires: new Date(claims.exp * 1000) };
}

function withSignature(engine: Engine, payload: string): string {
  const signed = `${HEADER}.${payload}`;
  return `${signed}.${sign(engine, 'token', signed)}`;
}

function stampOf(engine: Engine, user: Node): string {
  return sign(engine, 'token stamp', `${user.id} ${user.stored('password')}`).slice(0, 16);
}

function sign({ env }: Engine, purpose: string, text: string): string {
  if (!env.CORBEL_SECRET) {
    throw new CorbelError('missing-secret', 'tokens cannot be signed without a secret', {
      status: 500,
      hint: 'Set the environment variable CORBEL_SECRET to a long random text.',
    });
  }
  const key = Buffer.from(hkdfSync('sha256', env.CORBEL_SECRET, '', `corbel ${purpose}`, 32));
  return createHmac('sha256', key).update(text).digest('base64url');
}

function encode(part: object): string {
  return Buffer.from(JSON.stringify(part)).toString('base64url');
}
