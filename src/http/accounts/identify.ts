import { findSession } from '../../accounts/sessions.ts';
import { acceptToken } from '../../accounts/tokens.ts';
import { activeUser } from '../../accounts/users.ts';
import { CorbelError } from '../../problems/error.ts';
import { apiPath, errorResponse } from '../api/envelope.ts';
import type { Exchange, Route } from '../exchange.ts';
import { authenticate } from './authenticate.ts';
import { cookieOf } from './cookies.ts';
import { crossSiteError, sourceOf } from './cross-site.ts';
import { type Proof, RequestSession } from './session.ts';

/** All that `proofInHeaders` reads. */
const PROOF_HEADERS = ['Authorization', 'X-StructrSessionToken', 'X-User', 'X-Password'];

/** Finds out who is asking. Refuses wrong credentials in headers, and writes that another site set off. */
export const identifyRoute: Route = (exchange) => {
  const { method, headers } = exchange.request;
  const hasProof = PROOF_HEADERS.some((name) => headers.has(name));
  if (method !== 'GET' || hasProof) return identify(exchange);
  // A GET with cookies at most is never refused, and has no password to wait for.
  new RequestSession(exchange, proofInCookies(exchange));
  return undefined;
};

/** Whether a request claims to come from a session or a user, rightly or not. */
export function hasCredentials(exchange: Exchange): boolean {
  const hasCookie = !!(cookieOf(exchange, 'session') || cookieOf(exchange, 'access'));
  return hasCookie || PROOF_HEADERS.some((name) => exchange.request.headers.has(name));
}

async function identify(exchange: Exchange): Promise<Response | undefined> {
  try {
    new RequestSession(exchange, (await proofInHeaders(exchange)) ?? proofInCookies(exchange));
    return undefined;
  } catch (thrown) {
    if (apiPath(exchange) || /^\/(structr|admin\/api)\//.test(exchange.path ?? ''))
      return errorResponse(exchange, thrown);
    throw thrown;
  }
}

/** A page of another site cannot make a browser send these unasked, so their origin does not matter. */
async function proofInHeaders(exchange: Exchange): Promise<Proof | undefined> {
  const { headers } = exchange.request;
  const bearer = /^Bearer +(.*)$/i.exec(headers.get('Authorization') ?? '')?.[1];
  if (bearer !== undefined) return fromToken(exchange, bearer, 'token') ?? refuse(exchange, 'access token');
  const id = headers.get('X-StructrSessionToken');
  if (id) return fromSession(exchange, id, 'header') ?? refuse(exchange, 'session token');
  const [name, password] = [headers.get('X-User'), headers.get('X-Password')];
  if (name === null && password === null) return undefined;
  return { via: 'header', user: await authenticate(exchange, decode(name ?? ''), decode(password ?? '')) };
}

/** A stale cookie is no mistake of the visitor's, who is then simply not signed in. */
function proofInCookies(exchange: Exchange): Proof {
  const [id, access] = [cookieOf(exchange, 'session'), cookieOf(exchange, 'access')];
  const session = id ? fromSession(exchange, id, 'cookie') : undefined;
  const token = access && !session?.user ? fromToken(exchange, access, 'cookie') : undefined;
  const source = sourceOf(exchange);
  if (source === 'foreign' || (source === 'guest' && (session || token))) throw crossSiteError();
  return { via: 'none', ...session, ...token };
}

function fromToken({ site }: Exchange, text: string, via: Proof['via']): Proof | undefined {
  const token = acceptToken(site.engine, text, 'access');
  return token && { via, user: token.user, token };
}

function fromSession({ site: { engine } }: Exchange, id: string, via: Proof['via']): Proof | undefined {
  const record = findSession(engine, id);
  if (!record) return undefined;
  return {
    via,
    user: record.login ? activeUser(engine.graph, record.login.user) : undefined,
    stored: { id, record },
  };
}

/** Clients tend to send their expired token along when they ask for a new one. */
function refuse(exchange: Exchange, what: string): undefined {
  if (['login', 'token'].includes(apiPath(exchange)?.join('/') ?? '')) return undefined;
  exchange.finishers.push((headers) => headers.set('WWW-Authenticate', 'Bearer error="invalid_token"'));
  throw new CorbelError('bad-token', `the ${what} is not valid, or no longer`, { status: 401 });
}

/** Headers arrive as Latin-1, but most clients send UTF-8. */
function decode(header: string): string {
  const text = Buffer.from(header, 'latin1').toString();
  return text.includes('\uFFFD') ? header : text;
}
