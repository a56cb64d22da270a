import { createHmac, hkdfSync, timingSafeEqual } from 'node:crypto';
import { Node } from '../../graph/entity.ts';
import { randomId } from '../../graph/ids.ts';
import type { Engine } from '../engine.ts';

/** An access token stands for its user. A refresh token is only good for getting new tokens. */
export type TokenKind = 'access' | 'refresh';

/** What a valid token says. */
export interface VerifiedToken {
  user: Node;
  /** Unique to the token, so that a server can keep a list of revoked ones. */
  id: string;
  /** Shared by the tokens that were made together, and by those that they are renewed with. */
  login: string;
  issued: Date;
  expires: Date;
}

interface Claims {
  iss: string;
  sub: string;
  jti: string;
  sid: string;
  /** `iat` in milliseconds. */
  made: number;
  iat: number;
  exp: number;
  kind: TokenKind;
  /** Changes with the user's password. */
  stamp: string;
}

const HEADER = encode({ alg: 'HS256', typ: 'JWT' });

/** A JSON Web Token for a user. */
export function signToken(
  engine: Engine,
  user: Node,
  kind: TokenKind,
  expires: Date,
  login = randomId(),
): string {
  const claims: Claims = {
    iss: 'corbel',
    sub: user.id,
    jti: randomId(),
    sid: login,
    made: Date.now(),
    iat: Math.floor(Date.now() / 1000),
    exp: Math.ceil(expires.getTime() / 1000),
    kind,
    stamp: stampOf(engine, user),
  };
  return withSignature(engine, encode(claims));
}

/**
 * Who a token stands for. Undefined unless this site signed it, it is of that kind and has not expired,
 * and its user still exists, is confirmed, is not blocked and has the same password, unless `outlivesPassword`.
 */
export function verifyToken(
  engine: Engine,
  token: string,
  kind: TokenKind = 'access',
  outlivesPassword?: (login: string, user: Node) => boolean,
): VerifiedToken | undefined {
  const payload = token.split('.')[1] ?? '';
  // Comparing the whole token also pins its header, and with that the algorithm.
  const [given, expected] = [Buffer.from(token), Buffer.from(withSignature(engine, payload))];
  if (given.length !== expected.length || !timingSafeEqual(given, expected)) return undefined;
  const claims: Claims = JSON.parse(Buffer.from(payload, 'base64url').toString());
  const user = engine.graph.get(claims.sub);
  if (claims.kind !== kind || claims.exp * 1000 <= Date.now() || !(user instanceof Node)) return undefined;
  if (user.stored('blocked') === true || user.stored('confirmationKey') !== null) return undefined;
  if (claims.stamp !== stampOf(engine, user) && !outlivesPassword?.(claims.sid, user)) return undefined;
  return {
    user,
    id: claims.jti,
    login: claims.sid,
    issued: new Date(claims.made),
    expires: new Date(claims.exp * 1000),
  };
}

function withSignature(engine: Engine, payload: string): string {
  const signed = `${HEADER}.${payload}`;
  return `${signed}.${sign(engine, 'token', signed)}`;
}

function stampOf(engine: Engine, user: Node): string {
  return sign(engine, 'token stamp', `${user.id} ${user.stored('password')}`).slice(0, 16);
}

function sign(engine: Engine, purpose: string, text: string): string {
  const key = Buffer.from(hkdfSync('sha256', engine.secret(), '', `corbel ${purpose}`, 32));
  return createHmac('sha256', key).update(text).digest('base64url');
}

function encode(part: object): string {
  return Buffer.from(JSON.stringify(part)).toString('base64url');
}
