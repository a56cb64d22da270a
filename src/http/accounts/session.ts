import { ANONYMOUS, signedIn } from '../../access/viewer.ts';
import { packValue, unpackValue } from '../../accounts/attributes.ts';
import { newSecret } from '../../accounts/secrets.ts';
import { changeSession, endSession, type SessionRecord, saveSession } from '../../accounts/sessions.ts';
import { keepTokens } from '../../accounts/tokens.ts';
import { passwordStamp } from '../../accounts/users.ts';
import type { Change } from '../../graph/change.ts';
import type { Node } from '../../graph/entity.ts';
import { CorbelError } from '../../problems/error.ts';
import type { VerifiedToken } from '../../script/outside/jwt.ts';
import type { ScriptSession } from '../../script/run.ts';
import type { ValueMap } from '../../values/value.ts';
import type { Exchange, Identity } from '../exchange.ts';
import { writeCookie } from './cookies.ts';
import { crossSiteError, sourceOf } from './cross-site.ts';
import { limitMail, limitSignIn } from './rate-limit.ts';

/** What a request has shown of who is asking. */
export interface Proof {
  via: Identity['via'];
  user?: Node | undefined;
  stored?: { id: string; record: SessionRecord } | undefined;
  token?: VerifiedToken | undefined;
}

/** Reading pages is no reason to write to the store more often than this. */
const TOUCH_EVERY = 60_000;

/** The session of one request. It gets an id and a cookie only once it has something to remember. */
export class RequestSession implements ScriptSession {
  readonly #exchange: Exchange;
  #proof: Proof;
  /** Of the password that the user had when this request last knew it. */
  #stamp: string | undefined;
  #hasNewPassword = false;
  #isSigningIn = false;
  #newId: string | undefined;
  #attributes: ValueMap | undefined;

  /** Makes the proof the request's identity. */
  constructor(exchange: Exchange, proof: Proof) {
    this.#exchange = exchange;
    this.#proof = proof;
    this.#adopt(proof);
    exchange.finishers.push((headers) => this.#save(headers));
  }

  get id(): string {
    if (this.#proof.stored) return this.#proof.stored.id;
    this.#newId ??= newSecret();
    return this.#newId;
  }

  get creationTime(): Date {
    return new Date(this.#proof.stored?.record.created ?? Date.now());
  }

  get lastAccessedTime(): Date {
    return new Date(this.#proof.stored?.record.accessed ?? Date.now());
  }

  get isNew(): boolean {
    return !this.#proof.stored;
  }

  get userId(): string | undefined {
    return this.#proof.user?.id;
  }

  /** The access token that the request came with. */
  get token(): VerifiedToken | undefined {
    return this.#proof.token;
  }

  get attributes(): ValueMap {
    const packed = this.#proof.stored?.record.attributes;
    const find = (id: string) => this.#exchange.scope('api').data.byId(id);
    this.#attributes ??= packed ? (unpackValue(packed, find) as ValueMap) : new Map();
    return this.#attributes;
  }

  /** The id changes, so that one that was planted or seen before is worthless. Another user's values stay behind. */
  signIn(userId: string): void {
    if (sourceOf(this.#exchange) !== 'trusted') throw crossSiteError();
    const kept = (this.userId ?? userId) === userId ? this.attributes : undefined;
    this.signOut();
    this.#adopt({ via: 'cookie', user: this.#exchange.site.engine.graph.get(userId) as Node });
    this.#attributes = kept;
    this.#isSigningIn = true;
  }

  /** Ends the session, and makes the rest of the request anonymous. */
  signOut(): void {
    if (this.#proof.stored) endSession(this.#exchange.site.engine, this.#proof.stored.id);
    this.#adopt({ via: 'none' });
    this.#newId = this.#attributes = undefined;
    this.#isSigningIn = this.#hasNewPassword = false;
  }

  /** A new password ends every login but the one that set it, also those with a request under way. */
  commit(changes: readonly Change[], save: () => void): void {
    const { user } = this.#proof;
    const first = changes.find(
      (each) => each.kind === 'set' && each.entity === user && each.key === 'password',
    );
    if (user && passwordStamp(user, first?.kind === 'set' ? first.before : undefined) !== this.#stamp)
      throw new CorbelError('login-ended', 'the password has changed; sign in again', { status: 401 });
    save();
    if (!user || !first) return;
    this.#stamp = passwordStamp(user);
    this.#hasNewPassword = true;
  }

  limitSignIn(identifier: string): () => void {
    return limitSignIn(this.#exchange, identifier);
  }

  limitMail(kind: string, eMail: string): void {
    limitMail(this.#exchange, kind, eMail);
  }

  #adopt(proof: Proof): void {
    const { user, via } = proof;
    this.#proof = proof;
    this.#stamp = user && passwordStamp(user);
    this.#exchange.identity = { viewer: user ? signedIn(user) : ANONYMOUS, via, session: this };
  }

  #save(headers: Headers): void {
    const { token, stored } = this.#proof;
    if (token && this.#stamp && this.#hasNewPassword)
      keepTokens(this.#exchange.site.engine, token, this.#stamp);
    if (stored) this.#update(stored.id, stored.record);
    else if (this.#isSigningIn || this.#newId || this.#attributes?.size) this.#start(headers);
  }

  #start(headers: Headers): void {
    if (sourceOf(this.#exchange) !== 'trusted') return;
    const { engine } = this.#exchange.site;
    const [user, stamp, now] = [this.userId, this.#stamp, Date.now()];
    const login = this.#isSigningIn && user && stamp ? { user, stamp } : null;
    const attributes = packValue(this.attributes);
    saveSession(engine, this.id, { created: now, accessed: now, attributes, login }, true);
    const lifetime = login ? engine.settings.accounts.lifetimes.session : undefined;
    writeCookie(this.#exchange, headers, 'session', this.id, lifetime);
  }

  /** Builds on the stored record, which another request may have changed or ended meanwhile. */
  #update(id: string, before: SessionRecord): void {
    const { engine } = this.#exchange.site;
    const attributes = this.#attributes ? packValue(this.#attributes) : before.attributes;
    const hasNewValues = JSON.stringify(attributes) !== JSON.stringify(before.attributes);
    const hasNews = hasNewValues || this.#hasNewPassword;
    const isDue =
      Date.now() - before.accessed >
      Math.min(TOUCH_EVERY, engine.settings.accounts.lifetimes.idleSession / 10);
    if (!hasNews && !isDue) return;
    const change = (record: SessionRecord): SessionRecord => {
      if (hasNewValues) record.attributes = attributes;
      if (record.login && this.#stamp && this.#hasNewPassword) record.login.stamp = this.#stamp;
      return { ...record, accessed: Date.now() };
    };
    try {
      changeSession(engine, id, change, hasNews);
    } catch (error) {
      // The time of access is not worth a failed read, and the next request tries again.
      if (hasNews || !(error instanceof CorbelError && error.status === 503)) throw error;
    }
  }
}

/** The session that `identifyRoute` gave a request. */
export function sessionOf(exchange: Exchange): RequestSession {
  const { session } = exchange.identity;
  return session instanceof RequestSession ? session : new RequestSession(exchange, { via: 'none' });
}
