import { writeFile } from 'node:fs/promises';
import type { AddressInfo } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import type { HookParameters } from 'astro';
import { type Watcher, watchFolders } from '../src/cli/watch.ts';
import { announceAdmin, originOf } from '../src/host/server.ts';
import { messageOf } from '../src/problems/error.ts';
import { declareTypes } from './entry-types.ts';
import type { Project } from './project.ts';
import { LOADER_NAME } from './shared-site.ts';

type Targets = Pick<HookParameters<'astro:server:setup'>, 'server' | 'refreshContent'> & { typesFile: URL };

const MOST_ATTEMPTS = 100;
const PAUSE_MILLISECONDS = 100;

/** After every edit, reopens the site and refreshes types, collections and browsers. */
export async function followEdits(project: Project, targets: Targets): Promise<Watcher> {
  const { live } = project;
  project.report(live.problems);
  noteAddress(project, targets);
  const watcher = await watchFolders(project.site.watchedDirs, {
    ignored: [project.site.engine.stateDir],
    onError: (error) => project.logger.error(messageOf(error)),
    async onChange(paths) {
      // The site knows of its own writes, but the collections do not.
      if (live.hasWritten(paths)) return refreshCollections(project, targets);
      await live.reload(paths);
      try {
        await writeFile(targets.typesFile, declareTypes(project.site));
        await refreshCollections(project, targets);
      } finally {
        targets.server.environments.client.hot.send({ type: 'full-reload' });
      }
    },
  });
  // A restart ends the server without calling any hook of this integration.
  targets.server.httpServer?.once('close', () => void watcher.close());
  return watcher;
}

function noteAddress({ live, logger }: Project, { server: { httpServer, config } }: Targets): void {
  const { host, https } = config.server;
  httpServer?.once('listening', () => {
    const address = httpServer.address() as AddressInfo;
    live.listensAt(originOf(address, host || 'localhost', https ? 'https' : 'http'), true);
    logger.info(announceAdmin(live.site));
  });
}

/** The same edit can make Astro reload its content config, and it ignores `refreshContent` meanwhile. */
async function refreshCollections(project: Project, { refreshContent }: Targets): Promise<void> {
  project.isLoaderCurrent &&= false;
  for (let attempt = 0; attempt < MOST_ATTEMPTS; attempt++) {
    await refreshContent?.({ loaders: [LOADER_NAME] });
    if (project.isLoaderCurrent !== false) return;
    await sleep(PAUSE_MILLISECONDS);
  }
  // The loader has been taken out of the content config, or Astro has reported that to be broken.
  project.isLoaderCurrent = undefined;
}
