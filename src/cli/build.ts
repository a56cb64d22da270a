import { resolve } from 'node:path';
import { buildSite } from '../build/build.ts';
import { LoadedSite } from '../site/loaded-site.ts';
import type { SiteOptions } from '../site/options.ts';
import { type GlobalFlags, readOptions } from './config.ts';
import { createProgress } from './progress.ts';
import {
  countOutput,
  countProblems,
  describeNextChange,
  describeWithheld,
  formatDuration,
  printFailure,
  printProblem,
} from './report.ts';

interface BuildFlags extends GlobalFlags {
  out: string;
  base?: string;
  watch?: boolean;
  staticApi?: boolean;
}

/** `corbel build`: writes the site, and with `--watch` goes on doing so until it is interrupted. */
export async function build(dir: string, flags: BuildFlags): Promise<void> {
  const options: SiteOptions = { ...(await readOptions(dir, flags)), store: 'read' };
  if (flags.base !== undefined) options.base = flags.base;
  if (flags.staticApi) options.staticApi = true;
  if (!flags.watch) {
    if (!(await buildOnce(dir, options, flags.out))) process.exitCode = 1;
    return;
  }

  const { watchFolders } = await import('./watch.ts');
  const site = new LoadedSite(dir, options);
  await site.close();
  const watcher = await watchFolders(site.watchedDirs, {
    ignored: [resolve(flags.out), site.layout.stateDir],
    onError: printFailure,
    async onChange() {
      await buildOnce(dir, options, flags.out);
      console.log('Watching for changes. Press Ctrl+C to stop.');
    },
  });
  watcher.trigger();
}

async function buildOnce(dir: string, options: SiteOptions, out: string): Promise<boolean> {
  const started = performance.now();
  const progress = createProgress();
  const site = new LoadedSite(dir, options);
  const result = await buildSite(site, { out: resolve(out), onProgress: progress.update }).finally(() => {
    progress.clear();
    return site.close();
  });

  for (const problem of result.problems) printProblem(problem);
  if (result.ok && result.withheld.length > 0) console.error(describeWithheld(result.withheld));
  if (result.ok && result.nextChange) console.error(describeNextChange(result.nextChange));
  const found = countProblems(result.problems);
  const duration = formatDuration(performance.now() - started);
  if (result.ok) console.log(`Wrote ${countOutput(result)} to ${out} in ${duration}, with ${found}.`);
  else console.error(`The build failed with ${found}. Nothing in ${out} was changed.`);
  return result.ok;
}
