import { AsyncLocalStorage } from 'node:async_hooks';
import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import type { AstroConfig, AstroIntegrationLogger } from 'astro';
import { readConfig } from '../src/cli/config.ts';
import { loadSite, type Site, type SiteOptions } from '../src/core.ts';
import { formatProblem, type Problem } from '../src/problems/problem.ts';

/** The site of an Astro project, which is opened anew after every edit. */
export interface Project {
  readonly config: AstroConfig;
  readonly logger: AstroIntegrationLogger;
  site: Site;
  /** The site that the loader last read, if the project uses the loader. */
  readByLoader?: Site | undefined;
  /** What loading and the checker found in `site`. */
  problems: Problem[];
  /** The problems that were logged since `site` was opened, by their text. */
  readonly reported: ReadonlyMap<string, Problem>;
  /** Logs problems, each once for as long as the site stays open. */
  report(problems: Problem[]): void;
  /** Does some work, and gives the problems that the site's scripts ran into during it. */
  collect<T>(work: () => Promise<T>): Promise<{ result: T; problems: Problem[] }>;
  reopen(): Promise<void>;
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
  const own = { ...(await readConfig(root)), ...given };
  const options: SiteOptions = {
    log: (line) => logger.info(line),
    ...own,
    ...(config.site && { url: new URL(config.site).origin }),
    ...(config.trailingSlash !== 'ignore' && { trailingSlash: config.trailingSlash }),
    base: config.base,
    state: resolve(root, own.state ?? '.corbel'),
    onProblem(problem) {
      collected.getStore()?.push(problem);
      report([problem]);
    },
  };
  const open = async () => {
    const site = await loadSite(root, options);
    return { site, problems: site.check() };
  };

  const project: Project = {
    config,
    logger,
    reported,
    report,
    ...(await open()),
    async collect(work) {
      const problems: Problem[] = [];
      return { result: await collected.run(problems, work), problems };
    },
    async reopen() {
      const previous = project.site;
      reported.clear();
      Object.assign(project, await open());
      await previous.close();
    },
  };
  return project;
}
