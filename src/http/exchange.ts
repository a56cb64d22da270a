import { ANONYMOUS, type Viewer } from '../access/viewer.ts';
import { decodePath, withoutBase } from '../render/urls/address.ts';
import type { RunOptions, ScriptRequest, ScriptSession } from '../script/run.ts';
import type { Scope } from '../script/scope.ts';
import { startRun } from '../script/start.ts';
import type { LoadedSite } from '../site/loaded-site.ts';
import { addressOf } from './light/request.ts';

/** What the server knows of a request besides the request itself. */
export interface Connection {
  /** The peer's address. */
  remoteAddress?: string | undefined;
}

/** Who is asking. */
export interface Identity {
  viewer: Viewer;
  /** A cookie is sent by the browser unasked, so such a request needs protection from other sites. */
  via: 'none' | 'cookie' | 'token' | 'header';
  session?: ScriptSession | undefined;
}

/** Answers the requests that are its own, and gives undefined for all others. It may throw a `CorbelError`. */
export type Route = (exchange: Exchange) => Response | undefined | Promise<Response | undefined>;

/** One request on its way through the handler. */
export class Exchange {
  readonly site: LoadedSite;
  readonly request: Request;
  readonly connection: Connection;
  readonly url: URL;
  /** Decoded and without the base. Undefined for a URL outside of the base. */
  readonly path: string | undefined;
  identity: Identity = { viewer: ANONYMOUS, via: 'none' };
  /** Each gets the headers of the finished response, such as to add a cookie. */
  readonly finishers: ((headers: Headers, status: number) => void)[] = [];
  /** Set while a page is rendered for the cache, to see what scripts take from the request. */
  watch: { wrap(request: ScriptRequest): ScriptRequest } | undefined;

  constructor(site: LoadedSite, request: Request, connection: Connection) {
    this.site = site;
    this.request = request;
    this.connection = connection;
    this.url = addressOf(request);
    this.path = withoutBase(site.engine.settings, decodePath(this.url.pathname));
  }

  /** Whether the method is one that may be repeated without harm. */
  get isRead(): boolean {
    const { method } = this.request;
    return method === 'GET' || method === 'HEAD' || method === 'OPTIONS';
  }

  /** Starts a run as whoever is asking. `params` replace the URL's query. */
  scope(purpose: RunOptions['purpose'], locale?: string, params = this.url.searchParams): Scope {
    const { viewer, session } = this.identity;
    const { remoteAddress } = this.connection;
    const request = { url: this.url, params, headers: this.request.headers, remoteAddress, session };
    return startRun(this.site.engine, viewer, {
      purpose,
      locale,
      mayRepeat: this.isRead,
      request: this.watch?.wrap(request) ?? request,
    });
  }
}
