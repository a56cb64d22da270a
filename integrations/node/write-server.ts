import { rmSync, writeFileSync } from 'node:fs';
import { isAbsolute, join, relative, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { AstroConfig } from 'astro';
import type { BuildResult } from '../../src/build/build.ts';
import { saveSizes } from '../../src/build/saved-sizes.ts';
import { isInside } from '../../src/cli/watch.ts';
import type { SiteOptions } from '../../src/core.ts';
import { CorbelError } from '../../src/problems/error.ts';
import { formatProblem } from '../../src/problems/problem.ts';
import { failure, type ServerPlan } from '../build.ts';
import { type AstroRoute, routesAt } from '../ownership.ts';
import { optionsFromAstro, type Project } from '../project.ts';
import { importAdapter } from './adapter.ts';
import { CODE_OPTIONS, readCodeOptions } from './code-options.ts';
import { MANIFEST_FILE, type Manifest } from './manifest.ts';

/** The adapter's entry gets this before its name, and Corbel's entry takes its place. */
const ADAPTER_PREFIX = 'astro-';

const ENTRY = `import { hostSite } from 'astro-corbel/node';

export const { handler, startServer, options } = await hostSite(import.meta.url);
`;

/** Whether a project is built into a Node server. */
export function usesNodeAdapter({ adapter }: AstroConfig): boolean {
  return adapter?.name === '@astrojs/node';
}

/** What a build with that adapter needs of Astro's config. */
export function configForNode({ build }: AstroConfig) {
  return {
    build: { serverEntry: ADAPTER_PREFIX + build.serverEntry },
    // Astro and the adapter may need different versions of this, and a server can import only one by name.
    vite: { resolve: { noExternal: ['@astrojs/internal-helpers'] } },
  };
}

/** Makes sure that the server will get the integration's options, and says how to write it. */
export async function planServer(
  project: Project,
  given: SiteOptions,
  routes: () => AstroRoute[],
): Promise<ServerPlan> {
  const { config, site } = project;
  const codeOptions = CODE_OPTIONS.filter((name) => given[name] !== undefined);
  await readCodeOptions(site.projectDir, codeOptions).catch((error) => {
    throw error instanceof CorbelError ? failure(formatProblem(error.toProblem())) : error;
  });
  const onDemand = () => routes().filter(({ isPrerendered }) => !isPrerendered);
  // Named even where it is the default, so that a server that lacks it fails, and serves no empty site.
  const content = site.layout.contentDir;
  const options = { ...plainOptions(site.projectDir, { ...given, content }), ...optionsFromAstro(config) };
  return {
    answers: (path) => routesAt(onDemand(), path).length > 0,
    write: (copies, result) =>
      writeServer(project, { options, codeOptions, routes: routes(), copies }, result),
  };
}

async function writeServer(
  { config, site }: Project,
  parts: Pick<Manifest, 'options' | 'codeOptions' | 'routes' | 'copies'>,
  { pinned }: BuildResult,
): Promise<void> {
  const [server, client] = [fileURLToPath(config.build.server), fileURLToPath(config.build.client)];
  const adapterEntry = config.build.serverEntry;
  // An application that mounts the handler serves the client folder itself, past all of Corbel's checks.
  if ((await importAdapter(join(server, adapterEntry))).options.mode === 'middleware')
    for (const file of parts.copies) if (!pinned.has(file)) rmSync(join(client, file));
  const manifest: Manifest = {
    ...parts,
    root: portable(server, site.projectDir),
    client: portable(server, client),
    adapterEntry,
    pinned: [...pinned],
    sizes: saveSizes(site.engine),
  };
  writeFileSync(join(server, MANIFEST_FILE), JSON.stringify(manifest));
  writeFileSync(join(server, adapterEntry.slice(ADAPTER_PREFIX.length)), ENTRY);
}

function plainOptions(root: string, given: SiteOptions): SiteOptions {
  const { functions: _f, rehypePlugins: _r, env: _e, log: _l, ...plain } = given;
  for (const key of ['content', 'schema', 'state'] as const) {
    const path = plain[key];
    if (path && isAbsolute(path) && (key !== 'state' || isInside(root, path)))
      plain[key] = portable(root, path);
  }
  return plain;
}

function portable(from: string, to: string): string {
  return relative(from, to).replaceAll(sep, '/') || '.';
}
