import { AsyncLocalStorage } from 'node:async_hooks';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { AstroConfig, AstroIntegrationLogger } from 'astro';
import { readConfig } from '../src/cli/config.ts';
import { describeReload } from '../src/cli/report.ts';
import type { Site, SiteOptions } from '../src/core.ts';
import { LiveSite } from '../src/host/live-site.ts';
import { formatProblem, type Problem } from '../src/problems/problem.ts';

/** The site of an Astro project, which is opened anew after every edit. */
export interface Project {
  readonly config: AstroConfig;
  readonly logger: AstroIntegrationLogger;
  readonly live: LiveSite;
  /** The current site of `live`. */
  readonly site: Site;
  /** Whether the loader has read the site since the last change. Unset if the project does not use it. */
  isLoaderCurrent?: boolean | undefined;
  /** The problems that were logged since the files were last read, by their text. */
  readonly reported: ReadonlyMap<string, Problem>;
  /** Logs problems, each once until the files are read again. */
  report(problems: Problem[]): void;
  /** Does some work, and gives the problems that the site's scripts ran into during it. */
  collect<T>(work: () => Promise<T>): Promise<{ result: T; problems: Problem[] }>;
}

/** Opens the site with the options of `corbel.config.mjs`, the integration and Astro, in rising order. */
export async function openProject(
  config: AstroConfig,
  given: SiteOptions,
  logger: AstroIntegrationLogger,
): Promise<Project> {
  const root = resolve(fileURLToPath(config.root));
  const reported = new Map<string, Problem>();
  const collected = new AsyncLocalStorage<Problem[]>();
  const report = (problems: Problem[]) => {
    for (const problem of problems) {
      const line = formatProblem(problem);
      if (!reported.has(line)) logger[problem.level === 'error' ? 'error' : 'warn'](line);
      reported.set(line, problem);
    }
  };
  const own = { ...(await readConfig(root)), ...given, ...optionsFromAstro(config) };
  const options = { log: (line: string) => logger.info(line), ...own, state: own.state ?? '.corbel' };
  if (options.store === 'write') await servers().get(root)?.close();
  const live = await LiveSite.open(root, options, {
    onProblem(problem) {
      collected.getStore()?.push(problem);
      report([problem]);
    },
    onReload(reloaded) {
      reported.clear();
      report(reloaded.problems);
      logger.info(describeReload(reloaded));
    },
  });
  if (options.store === 'write') servers().set(root, live);

  return {
    config,
    logger,
    live,
    get site() {
      return live.site;
    },
    reported,
    report,
    async collect(work) {
      const problems: Problem[] = [];
      return { result: await collected.run(problems, work), problems };
    },
  };
}

/** The options that follow from Astro's own settings. */
export function optionsFromAstro({ site, trailingSlash, base }: AstroConfig): SiteOptions {
  return {
    ...(site && { url: new URL(site).origin }),
    ...(trailingSlash !== 'ignore' && { trailingSlash }),
    base,
  };
}

const SERVERS = Symbol.for('astro-corbel.servers');

/** When its config changes, Astro makes a new integration while the old one still holds the store's lock. */
function servers(): Map<string, LiveSite> {
  const registry = globalThis as { [SERVERS]?: Map<string, LiveSite> };
  registry[SERVERS] ??= new Map();
  return registry[SERVERS];
}
