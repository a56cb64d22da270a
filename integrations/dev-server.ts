import { statSync } from 'node:fs';
import type { ServerResponse } from 'node:http';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { AstroConfig } from 'astro';
import type { Watcher } from '../src/cli/watch.ts';
import type { Connection } from '../src/http/exchange.ts';
import { type Incoming, send, toRequest } from '../src/http/node.ts';
import { errorsIn } from '../src/problems/problem.ts';
import { errorPage } from './error-page.ts';
import { type AstroRoute, answerIfOwn, isRead, pathIn, routesAt } from './ownership.ts';
import { deniedPatterns, isPrivateModule } from './private-folders.ts';
import type { Project } from './project.ts';

type VitePlugin = NonNullable<AstroConfig['vite']['plugins']>[number];

/** What the dev server needs, as it is at the time of a request. */
export interface DevState {
  project: Project;
  routes: AstroRoute[];
  watcher: Watcher | undefined;
}

/** Gives a response, or leaves the request to the next in line. */
type Step = (state: DevState, request: Request, connection: Connection) => Promise<Response | undefined>;

const VITE_URL = /^\/(@(vite|fs|id)\/|__|node_modules\/|\.astro\/)/;

/** Puts Corbel's URLs before the middleware of Vite and Astro, and its 404 page after that of Vite. */
export function devServerPlugins(current: () => DevState): VitePlugin {
  return [
    {
      name: 'astro-corbel:last',
      // Astro's handler answers every request that reaches it, so this plugin has to register first.
      enforce: 'pre',
      config: () => ({ server: { fs: { deny: deniedPatterns(current().project.site) } } }),
      load: {
        order: 'pre',
        handler(id) {
          if (this.environment.name === 'client' && isPrivateModule(current().project.site, id))
            this.error("Browsers cannot load files from Corbel's content, schema and state folders.");
        },
      },
      configureServer: (server) => () => void server.middlewares.use(middleware(current, answerLeftOver)),
    },
    {
      name: 'astro-corbel:first',
      // Astro moves its rules for slashes and origins to the front, and the last to do so wins.
      enforce: 'post',
      configureServer:
        ({ middlewares: { stack } }) =>
        () => {
          // Vite's check of the Host header keeps other sites out, so it runs before Corbel too.
          const hostCheck = stack.filter(({ handle }) => 'name' in handle && /hostValid/i.test(handle.name));
          stack.unshift(...hostCheck, { route: '', handle: middleware(current, answerOwnUrl) });
        },
    },
  ];
}

const answerOwnUrl: Step = async ({ project, routes }, request, connection) => {
  const path = pathIn(project.site, request);
  if (path === undefined || isPublicFile(project, path)) return undefined;
  const errors = errorsIn(project.live.problems);
  const isAstros = routesAt(routes, path).some(({ hasParameters }) => !hasParameters);
  if (errors.length > 0 && !isAstros && isRead(request) && wantsPage(request))
    return errorPage(errors, project.site.projectDir);
  if (!project.live.isSound) return undefined;
  return project.live.use((site) => answerIfOwn(site, routes, request, connection));
};

const answerLeftOver: Step = async ({ project, routes }, request, connection) => {
  // Astro's dev server also finds its pages without the base.
  const path = pathIn(project.site, request) ?? new URL(request.url).pathname;
  if (routesAt(routes, path).length > 0) return undefined;
  const errors = errorsIn(project.live.problems);
  if (errors.length > 0 && (isRead(request) || !project.live.isSound))
    return errorPage(errors, project.site.projectDir);
  if (isRead(request) && routesAt(routes, '/404').length > 0) return undefined;
  return project.live.use((site) => site.fetch(request, connection));
};

function middleware(current: () => DevState, step: Step) {
  return async (incoming: Incoming, outgoing: ServerResponse, next: (error?: unknown) => void) => {
    try {
      const state = current();
      const request = toRequest(incoming);
      if (request instanceof Response) return await send(request, outgoing);
      if (VITE_URL.test(pathIn(state.project.site, request) ?? incoming.url ?? '')) return next();
      // A page that loads during a refresh would be stale, and not yet listening when told to reload.
      if (isRead(request)) await state.watcher?.settled();
      const { remoteAddress } = incoming.socket;
      const answer = () => step(state, request, { remoteAddress });
      const response = await orErrorPage(state.project, request, answer);
      if (!response) return next();
      await send(await forDevelopment(request, response), outgoing);
    } catch (error) {
      next(error);
    }
  };
}

/** Shows a script that fails while a page renders in the same way as a mistake found beforehand. */
async function orErrorPage(project: Project, request: Request, answer: () => Promise<Response | undefined>) {
  const { result, problems } = await project.collect(answer);
  const errors = errorsIn(problems);
  const isShown = result?.status === 500 && errors.length > 0 && wantsPage(request);
  return isShown ? errorPage(errors, project.site.projectDir) : result;
}

/** Keeps a response out of caches, and adds Vite's client to a page, which reloads it after an edit. */
async function forDevelopment(request: Request, response: Response): Promise<Response> {
  const headers = new Headers(response.headers);
  headers.set('cache-control', 'no-store');
  const isPage = headers.get('content-type')?.startsWith('text/html') && response.status !== 206;
  // A part of a page must stay as it is, and a page with a policy would refuse the script.
  if (!response.body || !isPage || !wantsPage(request) || headers.has('content-security-policy'))
    return new Response(response.body, { status: response.status, headers });
  const client = '<script type="module" src="/@vite/client"></script>';
  const html = (await response.text()).replace(/<\/head>|$/i, (end) => client + end);
  for (const name of ['content-length', 'etag']) headers.delete(name);
  return new Response(html, { status: response.status, headers });
}

function wantsPage(request: Request): boolean {
  return request.headers.get('accept')?.includes('text/html') ?? false;
}

function isPublicFile({ config }: Project, path: string): boolean {
  try {
    return statSync(join(fileURLToPath(config.publicDir), path)).isFile();
  } catch {
    return false;
  }
}
