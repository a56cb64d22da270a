import { resumeMail } from './accounts/mail-queue.ts';
import { adminRoute } from './admin/route.ts';
import type { Connection } from './http/exchange.ts';
import { handleRequest, respond, type Soon } from './http/handler.ts';
import { realResponse } from './http/light/response.ts';
import { routesWith } from './http/routes.ts';
import { LoadedSite } from './site/loaded-site.ts';
import type { SiteOptions } from './site/options.ts';
import { SiteError } from './site/site-error.ts';

export * from './application.ts';
export { type BuildOptions, type BuildResult, buildSite, checkSite } from './build/build.ts';
export { type SchemaScript, type SchemaSettings, schemaScript } from './cli/schema-script/builder.ts';
export { CorbelError } from './problems/error.ts';
export { formatProblem, type Location, type Problem } from './problems/problem.ts';
export type { SiteFunctions } from './script/user-functions.ts';
export * from './site/editorial.ts';
export type { ComponentOptions, ViewOptions } from './site/loaded-site.ts';
export * from './structure/exchange/index.ts';
export * from './structure/library.ts';
export { SiteError, type SiteOptions };

const ROUTES = routesWith(adminRoute);

/** An open site. */
export class Site extends LoadedSite {
  /** Answers a request, with the site's error page if nothing is at its URL. */
  async fetch(request: Request, connection?: Connection): Promise<Response> {
    return realResponse(await this.answer(request, connection));
  }

  /** Answers a request, or gives undefined if nothing is at its URL, so that a host can try its own routes. */
  async handle(request: Request, connection?: Connection): Promise<Response | undefined> {
    const response = await this.answerIfFound(request, connection);
    return response && realResponse(response);
  }

  /** `fetch` for Corbel's own servers: it may answer at once, and with a stand-in that `send` takes. */
  answer(request: Request, connection?: Connection): Soon<Response> {
    return respond(ROUTES, this, request, connection);
  }

  /** The same for `handle`. */
  answerIfFound(request: Request, connection?: Connection): Soon<Response | undefined> {
    return handleRequest(ROUTES, this, request, connection);
  }
}

/** Opens a project or a deployment folder. Rejects with a `SiteError` if loading finds errors. */
export async function openSite(dir: string, options: SiteOptions = {}): Promise<Site> {
  const site = await loadSite(dir, options);
  if (site.problems.some(({ level }) => level === 'error')) {
    await site.close();
    throw new SiteError(site.problems);
  }
  if (options.store !== 'read' && options.store !== 'on-write') resumeMail(site.engine);
  return site;
}

/** Opens a site whatever its mistakes, which are then in `problems`. For tools that show them. */
export async function loadSite(dir: string, options: SiteOptions = {}): Promise<Site> {
  return new Site(dir, options);
}
