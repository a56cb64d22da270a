import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';
import type { AddressInfo } from 'node:net';
import { Front } from '../host/front.ts';
import type { LiveSite } from '../host/live-site.ts';
import { logStyleOf } from '../host/request-log.ts';
import { announceAdmin, cannotListen, describeMail, originOf } from '../host/server.ts';
import { stopOnSignal } from '../host/stop.ts';
import { send, sendFailure, toRequest } from '../http/node.ts';
import { CorbelError } from '../problems/error.ts';
import { type GlobalFlags, readOptions } from './config.ts';
import { openForServing } from './live.ts';
import { printFailure } from './report.ts';
import type { Watcher } from './watch.ts';

interface ServeFlags extends GlobalFlags {
  port: string;
  host: string;
  base?: string;
  watch?: boolean;
  log?: string;
}

const REMEDY = 'Choose another with --port or --host. "--port 0" takes any free port.';

/** `corbel serve`: answers requests until it is interrupted. */
export async function serve(dir: string, flags: ServeFlags): Promise<void> {
  const port = readPort(flags.port);
  const options = await readOptions(dir, flags);
  if (flags.base !== undefined) options.base = flags.base;
  if (flags.log !== undefined) options.requestLog = logStyleOf(flags.log);
  const live = await openForServing(dir, options);
  const watcher = flags.watch ? await follow(live) : undefined;
  const server = createServer();
  const cleanUp = async (): Promise<void> => {
    await Promise.all([watcher?.close(), live.close()]);
  };
  try {
    const front = new Front(live, options);
    server.on('request', listener(live, front));
    await once(server.listen(port, flags.host), 'listening').catch((error) => {
      throw cannotListen(error, flags.host, port, REMEDY);
    });
    const origin = originOf(server.address() as AddressInfo, flags.host);
    live.listensAt(origin, flags.watch);
    const mail = describeMail(live.site);
    stopOnSignal(server, { cleanUp, log: front.log, seconds: options.stopTimeout });
    console.log(`Serving at ${origin}${encodeURI(live.site.engine.settings.base)}/\n${mail}`);
    console.log(announceAdmin(live.site));
    console.log(`${watcher ? 'Watching for changes. ' : ''}Press Ctrl+C to stop.`);
  } catch (error) {
    server.close();
    await cleanUp();
    throw error;
  }
}

function listener(live: LiveSite, front: Front): RequestListener {
  return async (incoming, outgoing) => {
    try {
      if (front.takes(incoming, outgoing)) return;
      const request = toRequest(incoming);
      const { remoteAddress } = incoming.socket;
      const response =
        request instanceof Response
          ? request
          : live.useNow((site) => site.answer(request, { remoteAddress }));
      await send(response instanceof Promise ? await response : response, outgoing);
    } catch (error) {
      printFailure(error);
      sendFailure(outgoing);
    }
  };
}

async function follow(live: LiveSite): Promise<Watcher> {
  const { watchFolders } = await import('./watch.ts');
  return watchFolders(live.site.watchedDirs, {
    ignored: [live.site.layout.stateDir],
    onError: printFailure,
    async onChange(paths) {
      if (!live.hasWritten(paths)) await live.reload(paths);
    },
  });
}

function readPort(text: string): number {
  if (/^\d{1,5}$/.test(text) && Number(text) <= 65_535) return Number(text);
  throw new CorbelError('bad-port', `"${text}" is not a port`, { hint: 'Give a number from 0 to 65535.' });
}
