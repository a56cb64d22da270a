import type { ServerResponse } from 'node:http';
import type { Site, SiteOptions } from '../core.ts';
import type { Incoming } from '../http/node.ts';
import { hasPageAt, healthOf, healthPathOf, hiddenByHealth } from './health.ts';
import type { LiveSite } from './live-site.ts';
import { logStyleOf, RequestLog } from './request-log.ts';

/** What a server does before its site gets a request: it logs it, or answers a health check. */
export class Front {
  readonly log: RequestLog;
  /** Below the base. */
  readonly healthPath: string | undefined;
  readonly #live: LiveSite;
  #healthUrl: string | undefined;

  /** `isHosts` says whether a host such as Astro has something of its own at a path. Throws for a bad option. */
  constructor(live: LiveSite, options: SiteOptions, isHosts: (path: string) => boolean = () => false) {
    const style = options.requestLog ?? (live.site.engine.env.CORBEL_LOG || 'errors');
    this.log = new RequestLog(logStyleOf(style));
    this.healthPath = healthPathOf(options.health);
    this.#live = live;
    live.forEachSite((site) => this.#adopt(site, isHosts));
  }

  /** Says whether the request is answered. A health check waits for no reload, and is not logged. */
  takes(incoming: Incoming, outgoing: ServerResponse): boolean {
    if (!this.#asksForHealth(incoming)) {
      this.log.follow(incoming, outgoing);
      return false;
    }
    const health = healthOf(this.#live);
    const headers = { 'Content-Type': 'application/json', 'Cache-Control': 'no-store' };
    outgoing.writeHead(health.status === 'fail' ? 503 : 200, headers).end(JSON.stringify(health));
    return true;
  }

  #asksForHealth({ method, originalUrl, url = '' }: Incoming): boolean {
    const [target, own] = [originalUrl ?? url, this.#healthUrl];
    if (own === undefined || !target.startsWith(own)) return false;
    return /^\/?(\?|$)/.test(target.slice(own.length)) && (method === 'GET' || method === 'HEAD');
  }

  #adopt(site: Site, isHosts: (path: string) => boolean): void {
    const path = this.healthPath;
    if (path === undefined) return;
    this.#healthUrl = encodeURI(site.engine.settings.base) + path;
    if (isHosts(path) || hasPageAt(site, path)) site.engine.report(hiddenByHealth(path));
  }
}
