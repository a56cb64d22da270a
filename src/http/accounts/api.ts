import { issueTokens, renewTokens, type TokenPair } from '../../accounts/tokens.ts';
import { CorbelError } from '../../problems/error.ts';
import type { Value, ValueMap } from '../../values/value.ts';
import { apiPath, errorResponse, resultResponse } from '../api/envelope.ts';
import { answerByVerb } from '../api/verbs.ts';
import type { Exchange, Route } from '../exchange.ts';
import { register, requestPasswordReset, signIn, signOut } from './actions.ts';
import { cookieOf, writeCookie } from './cookies.ts';
import { sourceOf } from './cross-site.ts';
import { demandOffered } from './gate.ts';
import { readInput, textIn } from './input.ts';
import { admit, noteLogin } from './login.ts';

type Endpoint = (exchange: Exchange, input: ValueMap) => Promise<Value> | Promise<void>;

const ENDPOINTS = new Map<string, Endpoint>([
  ['login', signIn],
  ['logout', logout],
  ['token', token],
  ['registration', register],
  ['reset-password', requestPasswordReset],
]);

/** Answers `/login`, `/logout`, `/token`, `/registration` and `/reset-password` below the API's roots. */
export const accountApiRoute: Route = (exchange) => {
  const name = apiPath(exchange)?.join('/') ?? '';
  const endpoint = ENDPOINTS.get(name);
  if (!endpoint) return undefined;
  return answerByVerb(exchange, ['POST'], async () => {
    try {
      const result = await endpoint(exchange, (await readInput(exchange.request)).input);
      return resultResponse(exchange.scope('api'), result ?? [], {
        status: name === 'registration' ? 201 : 200,
      });
    } catch (thrown) {
      return errorResponse(exchange, thrown);
    }
  });
};

async function logout(exchange: Exchange): Promise<void> {
  demandOffered(exchange, 'logout');
  signOut(exchange);
}

async function token(exchange: Exchange, input: ValueMap): Promise<Value> {
  const pair = await tokensFor(exchange, input);
  const { accessToken, refreshToken } = exchange.site.engine.settings.accounts.lifetimes;
  if (sourceOf(exchange) === 'trusted') {
    exchange.finishers.push((headers) => {
      writeCookie(exchange, headers, 'access', pair.access, accessToken);
      writeCookie(exchange, headers, 'refresh', pair.refresh, refreshToken);
    });
  }
  return new Map([
    ['access_token', pair.access],
    ['refresh_token', pair.refresh],
    ['expiration_date', String(pair.expires.getTime())],
    ['token_type', 'Bearer'],
  ]);
}

async function tokensFor(exchange: Exchange, input: ValueMap): Promise<TokenPair> {
  const { site, request } = exchange;
  const cookie = !input.has('password') && sourceOf(exchange) === 'trusted' && cookieOf(exchange, 'refresh');
  const refresh = textIn(input, 'refresh_token') || request.headers.get('Refresh-Token') || cookie;
  if (refresh) {
    const pair = renewTokens(site.engine, refresh);
    if (pair) return pair;
    throw new CorbelError('bad-token', 'the refresh token is not valid, or no longer', { status: 401 });
  }
  const user = await admit(exchange, input, 'token');
  noteLogin(exchange, user);
  return issueTokens(site.engine, user);
}
