import { statSync } from 'node:fs';
import type { IncomingMessage, ServerResponse } from 'node:http';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { AstroConfig, IntegrationResolvedRoute } from 'astro';
import { errorsIn } from '../src/cli/report.ts';
import type { Watcher } from '../src/cli/watch.ts';
import { errorPage } from './error-page.ts';
import { send, toRequest } from './node-http.ts';
import { deniedPatterns } from './private-folders.ts';
import type { Project } from './project.ts';

type VitePlugin = NonNullable<AstroConfig['vite']['plugins']>[number];

/** What the dev server needs, as it is at the time of a request. */
export interface DevState {
  project: Project;
  routes: IntegrationResolvedRoute[];
  watcher: Watcher | undefined;
}

/** Gives a response, or leaves the request to the next in line. `path` is decoded and has no base. */
type Step = (state: DevState, path: string, request: Request) => Promise<Response | undefined>;

const VITE_URL = /^\/(@(vite|fs|id)\/|__|node_modules\/|\.astro\/)/;

/** Puts Corbel's pages and files before Vite's middleware, and its 404 page after it. */
export function devServerPlugin(current: () => DevState): VitePlugin {
  return {
    name: 'astro-corbel',
    // Astro's handler answers every request that reaches it, so this plugin has to register first.
    enforce: 'pre',
    config: () => ({ server: { fs: { deny: deniedPatterns(current().project.site) } } }),
    configureServer(server) {
      server.middlewares.use(middleware(current, answerOwnUrl));
      return () => server.middlewares.use(middleware(current, answerLeftOver));
    },
  };
}

/** A dynamic route of Astro's owns only the paths that it lists, so its pattern alone does not win. */
const answerOwnUrl: Step = async ({ project, routes }, path, request) => {
  const isAstros = routes.some((route) => route.params.length === 0 && owns(route, path));
  if (isAstros || isPublicFile(project, path)) return undefined;
  const errors = errorsIn(project.problems);
  const wantsPage = request.headers.get('accept')?.includes('text/html');
  if (errors.length > 0) return wantsPage ? errorPage(errors, project.site.projectDir) : undefined;
  const response = await project.site.handle(request);
  return response?.status === 404 ? undefined : response;
};

const answerLeftOver: Step = async ({ project, routes }, path, request) => {
  if (routes.some((route) => owns(route, path))) return undefined;
  const errors = errorsIn(project.problems);
  if (errors.length > 0) return errorPage(errors, project.site.projectDir);
  return routes.some((route) => owns(route, '/404')) ? undefined : project.site.fetch(request);
};

function middleware(current: () => DevState, step: Step) {
  return async (incoming: IncomingMessage, outgoing: ServerResponse, next: (error?: unknown) => void) => {
    try {
      const state = current();
      const path = decodeURI(incoming.url?.split('?')[0] ?? '/');
      if (VITE_URL.test(path)) return next();
      // A page that loads during a refresh would be stale, and not yet listening when told to reload.
      await state.watcher?.settled();
      const response = await orErrorPage(state.project, () => step(state, path, toRequest(incoming)));
      if (!response) return next();
      await send(await withReloading(response), outgoing);
    } catch (error) {
      next(error);
    }
  };
}

/** Shows a script that fails while a page renders in the same way as a mistake found beforehand. */
async function orErrorPage(project: Project, answer: () => Promise<Response | undefined>) {
  const { result, problems } = await project.collect(answer);
  const errors = errorsIn(problems);
  return result?.status === 500 && errors.length > 0 ? errorPage(errors, project.site.projectDir) : result;
}

/** Adds Vite's client to a page, which reloads it after an edit. */
async function withReloading(response: Response): Promise<Response> {
  if (!response.body || !response.headers.get('content-type')?.startsWith('text/html')) return response;
  const client = '<script type="module" src="/@vite/client"></script>';
  const html = (await response.text()).replace(/<\/head>|$/i, (end) => client + end);
  const headers = new Headers(response.headers);
  for (const name of ['content-length', 'etag']) headers.delete(name);
  return new Response(html, { status: response.status, headers });
}

/** Astro adds a 404 page of its own in development, which does not count. */
function owns(route: IntegrationResolvedRoute, path: string): boolean {
  if (route.origin === 'internal' && route.pattern === '/404') return false;
  return route.pathname === path || route.patternRegex.test(path);
}

function isPublicFile({ config }: Project, path: string): boolean {
  try {
    return statSync(join(fileURLToPath(config.publicDir), path)).isFile();
  } catch {
    return false;
  }
}
