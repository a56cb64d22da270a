import { readFileSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { dirname, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { readConfig } from '../../src/cli/config.ts';
import { openForServing } from '../../src/cli/live.ts';
import { printFailure, surviveLostOutput } from '../../src/cli/report.ts';
import { Front } from '../../src/host/front.ts';
import type { LiveSite } from '../../src/host/live-site.ts';
import { announceAdmin, cannotListen, describeMail, originOf } from '../../src/host/server.ts';
import { stopOnSignal } from '../../src/host/stop.ts';
import { routesAt } from '../ownership.ts';
import { setSharedSite } from '../shared-site.ts';
import { type Handler, importAdapter, type ServerEntry } from './adapter.ts';
import { ClientFolder } from './client-folder.ts';
import { readCodeOptions } from './code-options.ts';
import { createHandler } from './handler.ts';
import { MANIFEST_FILE, type Manifest } from './manifest.ts';

/**
 * Puts the site before the adapter's handler, which would serve a file from the build before asking anybody.
 * The entry that a build writes calls this with its own URL.
 */
export async function hostSite(entryUrl: string): Promise<ServerEntry> {
  const dir = dirname(fileURLToPath(entryUrl));
  const manifest: Manifest = JSON.parse(readFileSync(join(dir, MANIFEST_FILE), 'utf8'));
  const adapter = await importAdapter(join(dir, manifest.adapterEntry));
  const startsItself =
    adapter.options.mode === 'standalone' && process.env.ASTRO_NODE_AUTOSTART !== 'disabled';
  const folder = new ClientFolder(resolve(dir, manifest.client), manifest);
  const opening = openSite(resolve(dir, manifest.root), manifest, folder);
  const { live, front } = await (startsItself ? opening.catch(quit) : opening);
  setSharedSite({
    entries: () => undefined,
    renderComponent: (name, input) => live.use((site) => site.renderComponent(name, input)),
  });
  const handler = createHandler({ live, front, manifest, folder, astro: adapter.handler });
  const startServer = () => startWith(adapter, handler, live);
  if (startsItself) {
    const { server, done } = startServer();
    surviveLostOutput();
    const seconds = live.site.options.stopTimeout;
    stopOnSignal(server.server, { cleanUp: () => live.close(), log: front.log, seconds });
    done.catch(async (error) => {
      await live.close();
      quit(cannotListen(error, server.host, server.port, 'Choose another with the variables PORT and HOST.'));
    });
  }
  return { handler, startServer, options: adapter.options };
}

async function openSite(
  root: string,
  { options, codeOptions, routes }: Manifest,
  folder: ClientFolder,
): Promise<{ live: LiveSite; front: Front }> {
  const own = { ...(await readConfig(root)), ...options, ...(await readCodeOptions(root, codeOptions)) };
  const state = process.env.CORBEL_STATE ? resolve(process.env.CORBEL_STATE) : (own.state ?? '.corbel');
  const live = await openForServing(root, { ...own, state });
  const isAstros = (path: string): boolean => {
    const { base } = live.site.engine.settings;
    const hasFile = folder.at(encodeURI(base) + path, base).length > 0;
    return hasFile || routesAt(routes, path).some(({ hasParameters }) => !hasParameters);
  };
  try {
    return { live, front: new Front(live, own, isAstros) };
  } catch (error) {
    await live.close();
    throw error;
  }
}

function startWith(adapter: ServerEntry, handler: Handler, live: LiveSite) {
  const started = adapter.startServer();
  const { server, host } = started.server;
  server.removeAllListeners('request').on('request', handler);
  server.once('listening', () => {
    const protocol = 'setSecureContext' in server ? 'https' : 'http';
    live.listensAt(originOf(server.address() as AddressInfo, host, protocol));
    console.log(describeMail(live.site));
    console.log(announceAdmin(live.site));
  });
  return started;
}

function quit(error: unknown): never {
  printFailure(error);
  process.exit(1);
}
