import type { Node } from '../graph/entity.ts';
import { randomId } from '../graph/ids.ts';
import type { Engine } from '../script/engine.ts';
import { signToken, type TokenKind, type VerifiedToken, verifyToken } from '../script/outside/jwt.ts';
import { type Records, recordsOf } from '../store/records.ts';
import { passwordStamp } from './users.ts';

/** What `POST /token` gives. */
export interface TokenPair {
  user: Node;
  access: string;
  refresh: string;
  expires: Date;
}

const ledgerOf = (engine: Engine): Records => recordsOf(engine, 'tokens');

/** An access token, and a refresh token to get the next pair with. */
export function issueTokens(engine: Engine, user: Node, login = randomId()): TokenPair {
  const { accessToken, refreshToken } = engine.settings.accounts.lifetimes;
  const expires = new Date(Date.now() + accessToken);
  return {
    user,
    access: signToken(engine, user, 'access', expires, login),
    refresh: signToken(engine, user, 'refresh', new Date(Date.now() + refreshToken), login),
    expires,
  };
}

/** What a token says, unless it is invalid or was revoked. */
export function acceptToken(engine: Engine, text: string, kind: TokenKind): VerifiedToken | undefined {
  const ledger = ledgerOf(engine);
  const token = verifyToken(
    engine,
    text,
    kind,
    (login, user) => ledger.get(`kept ${login}`) === passwordStamp(user),
  );
  return token && !ledger.get(`ended ${token.login}`) ? token : undefined;
}

/** Trades a refresh token for a new pair, once. */
export function renewTokens(engine: Engine, text: string): TokenPair | undefined {
  const ledger = ledgerOf(engine);
  const token = acceptToken(engine, text, 'refresh');
  if (!token || token.issued.getTime() < Number(ledger.get(`signed out ${token.user.id}`))) return undefined;
  const expires = token.expires.getTime();
  const isFirstUse = ledger.update(`used ${token.id}`, (used) => (used ? undefined : true), { expires });
  return isFirstUse ? issueTokens(engine, token.user, token.login) : undefined;
}

/** Lets the tokens of one login go on under the password that it has just set. */
export function keepTokens(engine: Engine, token: VerifiedToken, stamp: string): void {
  ledgerOf(engine).put(`kept ${token.login}`, stamp, { expires: latestEnd(engine, token) });
}

/** Revokes the tokens of one login. */
export function endTokens(engine: Engine, token: VerifiedToken): void {
  ledgerOf(engine).put(`ended ${token.login}`, true, { expires: latestEnd(engine, token) });
}

/** Revokes all refresh tokens that a user has now. */
export function endRefreshTokens(engine: Engine, user: Node): void {
  ledgerOf(engine).put(`signed out ${user.id}`, Date.now());
}

function latestEnd({ settings }: Engine, token: VerifiedToken): number {
  const { accessToken, refreshToken } = settings.accounts.lifetimes;
  return Math.max(token.expires.getTime(), Date.now() + Math.max(accessToken, refreshToken) + 1000);
}
