import { isLoopback } from '../accounts/origin.ts';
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
  const isLocal = origin !== undefined && isLoopback(new URL(origin));
  return engine.settings.admin.code ?? (isDevelopment || (isLocal && engine.env.NODE_ENV !== 'production'));
}
