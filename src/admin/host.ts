import { isLoopback } from '../accounts/origin.ts';
import type { Problem } from '../problems/problem.ts';
import type { Engine } from '../script/engine.ts';

/** What the admin knows of the server around a site. One object serves a site through all its reloads. */
export interface Host {
  /** The address that the server is bound to. */
  origin?: string | undefined;
  /** Under `astro dev` and `corbel serve --watch`. */
  isDevelopment?: boolean | undefined;
  /** The digest of the key that creates the first admin, while there is one. */
  setupKey?: string | undefined;
  /** Has the site read its files again once the running requests are over, so a request must not wait for it. */
  reload?: (() => void) | undefined;
  /** The errors for which the server has refused its files and stays with an earlier site. */
  refusals?: (() => Problem[]) | undefined;
}

const slot = (): { host: Host } => ({ host: {} });

/** The server around a site; empty for a site that was opened as a library. */
export function hostOf(engine: Engine): Host {
  return engine.shared(slot).host;
}

/** Tells a site of its server. */
export function noteHost(engine: Engine, host: Host): void {
  engine.shared(slot).host = host;
}

/** Whether admins may edit and run code here. */
export function allowsCode(engine: Engine): boolean {
  const { origin, isDevelopment = false } = hostOf(engine);
  const { settings, env } = engine;
  // A server behind a proxy listens on loopback too, but it has been told of the proxy or of its public address.
  const addresses = [origin, env.CORBEL_URL || origin];
  const isLocal =
    settings.accounts.proxies === 0 &&
    addresses.every((url) => url && URL.canParse(url) && isLoopback(new URL(url)));
  return settings.admin.code ?? (isDevelopment || (isLocal && env.NODE_ENV !== 'production'));
}
