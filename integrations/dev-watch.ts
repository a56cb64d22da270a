import { writeFile } from 'node:fs/promises';
import { setTimeout as sleep } from 'node:timers/promises';
import type { HookParameters } from 'astro';
import { countProblems } from '../src/cli/report.ts';
import { type Watcher, watchFolders } from '../src/cli/watch.ts';
import { messageOf } from '../src/problems/error.ts';
import { declareTypes } from './entry-types.ts';
import type { Project } from './project.ts';
import { LOADER_NAME } from './shared-site.ts';

type Targets = Pick<HookParameters<'astro:server:setup'>, 'server' | 'refreshContent'> & { typesFile: URL };

const MOST_ATTEMPTS = 100;
const PAUSE_MILLISECONDS = 100;

/** After every edit, reopens the site and refreshes types, collections and browsers. */
export async function followEdits(project: Project, targets: Targets): Promise<Watcher> {
  project.report(project.problems);
  return watchFolders(project.site.watchedDirs, {
    ignored: [project.site.engine.stateDir],
    onError: (error) => project.logger.error(messageOf(error)),
    async onChange() {
      await project.reopen();
      project.report(project.problems);
      project.logger.info(`Reloaded, with ${countProblems(project.problems)}.`);
      try {
        await writeFile(targets.typesFile, declareTypes(project.site));
        await refreshCollections(project, targets);
      } finally {
        targets.server.environments.client.hot.send({ type: 'full-reload' });
      }
    },
  });
}

/** The same edit can make Astro reload its content config, and it ignores `refreshContent` meanwhile. */
async function refreshCollections(project: Project, { refreshContent }: Targets): Promise<void> {
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    await refreshContent?.({ loaders: [LOADER_NAME] });
    if (!project.readByLoader || project.readByLoader === project.site) return;
    await sleep(PAUSE_MILLISECONDS);
  }
  // The loader has been taken out of the content config, or Astro has reported that to be broken.
  project.readByLoader = undefined;
}
