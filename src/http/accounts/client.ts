import { isIPv6 } from 'node:net';
import { publicOrigin } from '../../accounts/origin.ts';
import type { Exchange } from '../exchange.ts';

/** The address that limits count by. One IPv6 customer has a whole /64, so that counts as one. */
export function clientAddress({ site, request, connection }: Exchange): string {
  const { proxies } = site.engine.settings.accounts;
  // Each proxy appends its peer, so whatever stands further left is the client's own claim.
  const hops = proxies > 0 ? (request.headers.get('X-Forwarded-For')?.split(',') ?? []) : [];
  const given = (hops.at(-proxies) ?? hops[0])?.trim() ?? connection.remoteAddress ?? '';
  const address = given.replace(/^(?:::ffff:)?(\d+(?:\.\d+){3})(?::\d+)?$/i, '$1');
  return isIPv6(address) ? networkOf(address) : address;
}

/** Whether visitors reach the site over TLS. */
export function isSecure({ site, request, url }: Exchange): boolean {
  const forwarded = site.engine.settings.accounts.proxies > 0 && request.headers.get('X-Forwarded-Proto');
  return (
    url.protocol === 'https:' || forwarded === 'https' || !!publicOrigin(site.engine)?.startsWith('https:')
  );
}

function networkOf(address: string): string {
  const [head = [], tail = []] = address.split('::').map((part) => part.split(':').filter(Boolean));
  const groups = [...head, ...Array(8 - head.length - tail.length).fill('0'), ...tail];
  return groups
    .slice(0, 4)
    .map((group) => Number.parseInt(group, 16).toString(16))
    .join(':');
}
