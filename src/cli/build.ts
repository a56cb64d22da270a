import { resolve } from 'node:path';
import type { BuildResult } from '../build/build.ts';
import { Builder } from '../build/incremental/builder.ts';
import type { SiteOptions } from '../site/options.ts';
import { type GlobalFlags, readOptions } from './config.ts';
import { restrainLargeHeap, restrainYoungHeap } from './heap.ts';
import { manifest } from './package.ts';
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
  clean?: boolean;
  staticApi?: boolean;
}

/** `corbel build`: writes the site, and with `--watch` goes on doing so until it is interrupted. */
export async function build(dir: string, flags: BuildFlags): Promise<void> {
  const options: SiteOptions = await readOptions(dir, flags);
  if (flags.base !== undefined) options.base = flags.base;
  if (flags.staticApi) options.staticApi = true;
  const { out, clean } = flags;
  const progress = createProgress();
  if (!flags.watch) restrainYoungHeap();
  const builder = new Builder(dir, options, {
    out,
    clean,
    version: manifest.version,
    onProgress(done, total, stage) {
      if (done === 1 && stage === 'pages' && !flags.watch) restrainLargeHeap();
      progress.update(done, total, stage);
    },
  });
  const buildOnce = async (changed?: string[]): Promise<boolean> => {
    const started = performance.now();
    const result = await builder.build(changed).finally(progress.clear);
    printResult(result, out, performance.now() - started);
    return result.ok;
  };
  if (!flags.watch) {
    if (!(await buildOnce().finally(() => builder.close()))) process.exitCode = 1;
    return;
  }

  const { watchFolders } = await import('./watch.ts');
  const { contentDir, schemaDirs, stateDir } = builder.layout;
  const watcher = await watchFolders([contentDir, ...schemaDirs], {
    ignored: [resolve(out), stateDir],
    onError: printFailure,
    async onChange(paths) {
      await buildOnce(paths);
      console.log('Watching for changes. Press Ctrl+C to stop.');
    },
  });
  watcher.trigger();
}

function printResult(result: BuildResult, out: string, milliseconds: number): void {
  for (const problem of result.problems) printProblem(problem);
  if (result.ok && result.withheld.length > 0) console.error(describeWithheld(result.withheld));
  if (result.ok && result.nextChange) console.error(describeNextChange(result.nextChange));
  const found = countProblems(result.problems);
  const duration = formatDuration(milliseconds);
  if (result.ok) console.log(`Wrote ${countOutput(result)} to ${out} in ${duration}, with ${found}.`);
  else console.error(`The build failed with ${found}. Nothing in ${out} was changed.`);
}
