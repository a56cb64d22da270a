import type { Server, ServerResponse } from 'node:http';
import { pathToFileURL } from 'node:url';
import type { Incoming } from '../../src/http/node.ts';

/** A listener for `node:http` that is also middleware for Connect and Express. */
export type Handler = (
  incoming: Incoming,
  outgoing: ServerResponse,
  next?: (error?: unknown) => void,
  locals?: object,
) => unknown;

/** What the entry of an `@astrojs/node` server exports. */
export interface ServerEntry {
  handler: Handler;
  startServer(): { server: { server: Server; host: string; port: number }; done: Promise<unknown> };
  options: { mode: 'standalone' | 'middleware' };
}

/** Imports the adapter's entry without starting its server. */
export async function importAdapter(file: string): Promise<ServerEntry> {
  const before = process.env.ASTRO_NODE_AUTOSTART;
  process.env.ASTRO_NODE_AUTOSTART = 'disabled';
  try {
    return await import(pathToFileURL(file).href);
  } finally {
    if (before === undefined) delete process.env.ASTRO_NODE_AUTOSTART;
    else process.env.ASTRO_NODE_AUTOSTART = before;
  }
}
