import type { IncomingMessage, ServerResponse } from 'node:http';

/** The request as the browser sent it, before Astro took the base off. The body is read only on demand. */
export function toRequest(incoming: IncomingMessage & { originalUrl?: string }): Request {
  const headers = new Headers();
  for (const [name, value] of Object.entries(incoming.headers)) {
    if (!name.startsWith(':')) for (const item of [value ?? []].flat()) headers.append(name, item);
  }
  const protocol = 'encrypted' in incoming.socket ? 'https' : 'http';
  const host = incoming.headers.host ?? incoming.headers[':authority'] ?? 'localhost';
  const method = incoming.method ?? 'GET';
  const body = method === 'GET' || method === 'HEAD' ? null : incoming;
  const url = `${protocol}://${host}${incoming.originalUrl ?? incoming.url}`;
  return new Request(url, { method, headers, body, duplex: 'half' });
}

/** Writes a response that the browser may not keep, as the next edit can change it. */
export async function send(response: Response, outgoing: ServerResponse): Promise<void> {
  outgoing.statusCode = response.status;
  outgoing.setHeaders(response.headers).setHeader('cache-control', 'no-store');
  outgoing.end(Buffer.from(await response.arrayBuffer()));
}
