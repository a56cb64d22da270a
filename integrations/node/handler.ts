import { restoreSize, type SavedSize } from '../../src/build/saved-sizes.ts';
import { printFailure } from '../../src/cli/report.ts';
import type { Site } from '../../src/core.ts';
import { Node } from '../../src/graph/entity.ts';
import type { Front } from '../../src/host/front.ts';
import type { LiveSite } from '../../src/host/live-site.ts';
import { type Incoming, plainResponse, send, sendFailure, toRequest } from '../../src/http/node.ts';
import { answerIfOwn, isRead, pathIn, routesAt } from '../ownership.ts';
import type { Handler } from './adapter.ts';
import type { ClientFolder } from './client-folder.ts';
import type { Manifest } from './manifest.ts';

interface Parts {
  live: LiveSite;
  front: Front;
  manifest: Manifest;
  folder: ClientFolder;
  astro: Handler;
}

/** A request with one of these may come from somebody for whom a page differs. */
const PERSONAL_HEADERS = ['Cookie', 'Authorization', 'X-User', 'X-StructrSessionToken'];

/** Answers Corbel's URLs, and hands the others to the adapter. */
export function createHandler(parts: Parts): Handler {
  const sizes = new Map<string | undefined, SavedSize>(parts.manifest.sizes.map((size) => [size.path, size]));
  // Express tells middleware from error handlers by the number of parameters.
  return async (...args) => {
    const [incoming, outgoing, next] = args;
    try {
      if (parts.front.takes(incoming, outgoing)) return undefined;
      const request = toRequest(incoming);
      if (request instanceof Response) return await send(request, outgoing);
      const response = await parts.live.use((site) => {
        const size = sizes.get(pathIn(site, request));
        if (size) restoreSize(site.engine, size);
        return answer(parts, site, { request, incoming, hasNext: next !== undefined });
      });
      return await (response ? send(response, outgoing) : parts.astro(...args));
    } catch (error) {
      printFailure(error);
      return sendFailure(outgoing);
    }
  };
}

async function answer(
  { manifest: { routes }, folder }: Parts,
  site: Site,
  { request, incoming, hasNext }: { request: Request; incoming: Incoming; hasNext: boolean },
): Promise<Response | undefined> {
  const connection = { remoteAddress: incoming.socket.remoteAddress };
  const { base } = site.engine.settings;
  const files = folder.at(incoming.url ?? '/', base);
  const copies = files.filter((file) => file.owner === 'corbel');
  if (copies.length > 0) {
    // The adapter must not get this request, unless it may serve the copy.
    return copies.every(({ ids }) => ids && isFit(site, request, ids))
      ? undefined
      : site.fetch(request, connection);
  }
  if (files.length > 0) return undefined;

  const onDemand = routes.filter(({ isPrerendered }) => !isPrerendered);
  const matching = routesAt(onDemand, pathIn(site, request));
  const response = await answerIfOwn(site, onDemand, request, connection);
  if (response) return response;
  if (folder.isReadThrough(new URL(request.url), base)) return plainResponse(404, 'Not found');
  if (hasNext || matching.length > 0) return undefined;
  const hasAstro404 = routesAt(routes, '/404').some(({ hasParameters }) => !hasParameters);
  return hasAstro404 && isRead(request) ? undefined : site.fetch(request, connection);
}

/** Whether a copy may answer a request. One that stands for no node, such as the sitemap, has no live form. */
function isFit(site: Site, request: Request, ids: string[]): boolean {
  const isPersonal = request.url.includes('?') || PERSONAL_HEADERS.some((name) => request.headers.has(name));
  if (!isRead(request) || (isPersonal && ids.length > 0)) return false;
  const { data } = site.scope({ purpose: 'page' });
  return ids.every((id) => {
    const entity = data.byId(id);
    return entity instanceof Node && data.rights.sees(entity);
  });
}
