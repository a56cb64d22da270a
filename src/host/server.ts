import type { AddressInfo } from 'node:net';
import { join } from 'node:path';
import { publicOrigin } from '../accounts/origin.ts';
import { issueSetupLink } from '../admin/setup-key.ts';
import type { Site } from '../core.ts';
import { CorbelError, messageOf } from '../problems/error.ts';

/** The origin of a listening server. `localhost` keeps its name, since cookies go by the name. */
export function originOf({ address, port }: AddressInfo, host?: unknown, protocol = 'http'): string {
  const name = host === 'localhost' ? host : address;
  return `${protocol}://${name.includes(':') ? `[${name.replace(/%.*/, '')}]` : name}:${port}`;
}

/** Says where mail goes, and where its links lead. */
export function describeMail({ engine }: Site): string {
  const route = engine.env.CORBEL_SMTP_URL
    ? 'Mail goes out through CORBEL_SMTP_URL'
    : `Mail is written to ${join(engine.stateDir, 'outbox')}, as CORBEL_SMTP_URL is not set`;
  const origin = publicOrigin(engine);
  return `${route}. ${origin ? `Its links start with ${origin}` : 'Set CORBEL_URL for its links'}.`;
}

/** Says where the admin is. While the site has no admin, each call makes a new link that creates one. */
export function announceAdmin({ engine }: Site): string {
  const link = issueSetupLink(engine);
  if (link) return `There is no admin yet. This link creates one, and works once:\n  ${link}`;
  return `The admin is at ${engine.settings.base}/admin.`;
}

/** Why a server could not listen. `remedy` says how to choose another port or host. */
export function cannotListen(thrown: unknown, host: string, port: number, remedy: string): CorbelError {
  const reasons = new Map([
    ['EADDRINUSE', `port ${port} is already in use on ${host}`],
    ['EACCES', `this user may not listen on port ${port}`],
    ['EADDRNOTAVAIL', `"${host}" is not an address of this machine`],
  ]);
  const reason = reasons.get((thrown as NodeJS.ErrnoException).code ?? '');
  const message = reason ?? `cannot listen on "${host}", port ${port}: ${messageOf(thrown)}`;
  return new CorbelError('cannot-listen', message, { hint: remedy });
}
