import { join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { AstroError } from 'astro/errors';
import { type Alongside, type BuildResult, buildSite } from '../src/build/build.ts';
import { createProgress } from '../src/cli/progress.ts';
import {
  countOutput,
  countProblems,
  describeNextChange,
  describeWithheld,
  formatDuration,
} from '../src/cli/report.ts';
import { isInside } from '../src/cli/watch.ts';
import type { Problem } from '../src/problems/problem.ts';
import { errorsIn } from '../src/problems/problem.ts';
import { filesBelow } from './node/client-folder.ts';
import { setOutputAside } from './previous-output.ts';
import type { Project } from './project.ts';

/** Corbel's part in one `astro build`. */
export interface AstroBuild {
  /** Adds Corbel's pages and files to those that Astro has written to `dir`. */
  finish(dir: URL, astroPages: { pathname: string }[]): Promise<void>;
}

/** The server that a build is to get. */
export interface ServerPlan {
  /** Whether Astro answers a path on demand. */
  answers(path: string): boolean;
  /** `copies` are the files that Corbel has added to the client folder. */
  write(copies: string[], result: BuildResult): Promise<void>;
}

/** Stops a build that is bound to fail before Astro empties the output, and keeps that output meanwhile. */
export function startBuild(project: Project, server: ServerPlan | undefined): AstroBuild {
  const { site, config } = project;
  const out = resolve(fileURLToPath(config.outDir));
  const source = [site.projectDir, site.engine.stateDir, ...site.watchedDirs].find((dir) =>
    isInside(out, dir),
  );
  if (source) throw failure(`The outDir "${out}" holds "${source}".`, 'Build to a folder such as dist.');
  stopOnErrors(project, project.live.problems);

  const shelf = join(site.engine.stateDir, 'previous-output');
  const previous = setOutputAside(out, shelf, config.vite.build?.emptyOutDir === false);
  return {
    async finish(dir, astroPages) {
      try {
        const urls = astroPages.map((page) => `/${page.pathname}`);
        const client = resolve(fileURLToPath(dir));
        const astros = new Set(filesBelow(client));
        const result = await writeSite(project, client, { urls, server });
        await server?.write(
          filesBelow(client).filter((file) => !astros.has(file)),
          result,
        );
      } catch (error) {
        previous.restore();
        throw error;
      } finally {
        await site.close();
      }
      await previous.discard();
    },
  };
}

async function writeSite(project: Project, out: string, alongside: Alongside): Promise<BuildResult> {
  const progress = createProgress();
  const options = { out, alongside, onProgress: progress.update };
  const result = await buildSite(project.site, options).finally(progress.clear);
  stopOnErrors(project, result.problems);
  if (result.withheld.length > 0) project.logger.info(describeWithheld(result.withheld));
  if (result.nextChange) project.logger.info(describeNextChange(result.nextChange));
  project.logger.info(`Wrote ${countOutput(result)} in ${formatDuration(result.milliseconds)}.`);
  if (alongside.urls.length === 0) project.logger.info("Astro's own count, below, is of .astro pages only.");
  return result;
}

function stopOnErrors(project: Project, found: Problem[]): void {
  project.report(found);
  // These include what scripts ran into while they served the loader and .astro pages.
  const problems = [...project.reported.values()];
  if (errorsIn(problems).length === 0) return;
  throw failure(
    `Corbel found ${countProblems(problems)}, listed above.`,
    'The previous output is unchanged.',
  );
}

/** An error without a stack trace, as the mistake is not in the code that throws it. */
export function failure(message: string, hint?: string): Error {
  return Object.assign(new AstroError(message, hint), { stack: '' });
}
