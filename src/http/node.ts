import type { IncomingMessage, ServerResponse } from 'node:http';
import { CorbelError } from '../problems/error.ts';
import { LightHeaders } from './light/headers.ts';
import { lightRequest } from './light/request.ts';
import { LightResponse } from './light/response.ts';

/** Connect and Express take a mount path off `url`, and keep what was sent in `originalUrl`. */
export type Incoming = IncomingMessage & { originalUrl?: string };

const HOST = /^([\w.~-]+|\[[\da-f:.]+\])(:\d*)?$/i;
/** `Request` cannot stand for these. */
const UNSUPPORTED = new Set(['CONNECT', 'TRACE', 'TRACK']);

/**
 * The request that a client sent, or the refusal of one that makes no sense. The body is read only on demand,
 * so until then `incoming` can still go to another handler.
 */
export function toRequest(incoming: Incoming): Request | Response {
  const method = incoming.method ?? 'GET';
  if (UNSUPPORTED.has(method)) return plainResponse(405, `${method} is not supported`);
  const url = urlOf(incoming);
  if (!url) return plainResponse(400, 'The address or the Host header of this request is not valid');
  const headers = LightHeaders.ofParsed(incoming.headers);
  if (method === 'GET' || method === 'HEAD') return lightRequest(method, url, headers);
  return new Request(url, { method, headers: [...headers], body: bodyOf(incoming), duplex: 'half' });
}

/** Sends a response: whole if its body is at hand, or else as a stream. */
export function send(response: Response, outgoing: ServerResponse): Promise<void> {
  // A host's middleware may have set headers, such as cookies, which have to be merged.
  const isWhole = response instanceof LightResponse && outgoing.getHeaderNames().length === 0;
  // What is left of the request's body would block the connection, and keep an uploader from the answer.
  if (!isWhole || outgoing.req.method !== 'GET') outgoing.req.removeAllListeners('readable').resume();
  return isWhole && response.content !== null
    ? sendWhole(response, response.content, outgoing)
    : stream(response, outgoing);
}

async function sendWhole(
  { status, headers }: LightResponse,
  content: string | Buffer,
  outgoing: ServerResponse,
): Promise<void> {
  const body = typeof content === 'string' ? Buffer.from(content) : content;
  const list = headers.flat();
  const isFramed = headers.has('Content-Length') || headers.has('Transfer-Encoding');
  if (!isFramed) list.push('Content-Length', String(body.length));
  await endOfTurn();
  outgoing.writeHead(status, list).end(body);
}

let turn: Promise<void> | undefined;

/**
 * Resolves once all requests that arrived together have been worked on. Rendering them in a row and then writing
 * them in a row takes much less processor time than going to the kernel and back between each two.
 */
function endOfTurn(): Promise<void> {
  turn ??= new Promise((resolve) =>
    setImmediate(() => {
      turn = undefined;
      resolve();
    }),
  );
  return turn;
}

/** Goes at the client's pace, and stops reading if the client leaves. */
async function stream(response: Response, outgoing: ServerResponse): Promise<void> {
  outgoing.statusCode = response.status;
  for (const [name, value] of response.headers) {
    if (name === 'set-cookie') outgoing.appendHeader(name, value);
    else outgoing.setHeader(name, value);
  }
  const reader = response.body?.getReader();
  // The last chunk is held back, so that a body of one chunk gets a Content-Length.
  let held: Uint8Array | undefined;
  while (reader) {
    if (outgoing.destroyed) return reader.cancel();
    const { done, value } = await reader.read();
    if (done) break;
    if (held && !outgoing.write(held)) await drained(outgoing);
    held = value;
  }
  if (held) outgoing.end(held);
  else outgoing.end();
}

/** Ends a response that has gone wrong. Once it has begun, only a broken connection can say so. */
export function sendFailure(outgoing: ServerResponse): void {
  if (outgoing.headersSent) outgoing.destroy();
  else {
    for (const name of outgoing.getHeaderNames()) outgoing.removeHeader(name);
    outgoing.writeHead(500, { 'Content-Type': 'text/plain' }).end('Internal Server Error');
  }
}

/** A short answer in plain text. */
export function plainResponse(status: number, text: string): Response {
  return new Response(text, { status, headers: { 'X-Content-Type-Options': 'nosniff' } });
}

function urlOf({ headers, socket, originalUrl, url = '/' }: Incoming): URL | undefined {
  const target = originalUrl ?? url;
  const protocol = 'encrypted' in socket ? 'https:' : 'http:';
  if (/^https?:\/\//i.test(target)) {
    const given = URL.parse(target);
    return given ? new URL(`${protocol}//${given.host}${given.pathname}${given.search}`) : undefined;
  }
  const host = String(headers.host || headers[':authority'] || `localhost:${socket.localPort ?? ''}`);
  // Joined as text, because as a relative URL `//other/path` would name another host.
  const isSound = HOST.test(host) && target.startsWith('/');
  return (isSound && URL.parse(`${protocol}//${host}${target}`)) || undefined;
}

function bodyOf(incoming: IncomingMessage): ReadableStream<Uint8Array> {
  let chunks: AsyncIterator<Buffer> | undefined;
  const pull = async (controller: ReadableStreamDefaultController<Uint8Array>): Promise<void> => {
    chunks ??= incoming.iterator({ destroyOnReturn: false });
    const { done, value } = await chunks.next().catch(() => {
      throw new CorbelError('aborted', 'the request ended before its body did', { status: 400 });
    });
    if (done) controller.close();
    else controller.enqueue(value);
  };
  return new ReadableStream({ pull }, { highWaterMark: 0 });
}

function drained(outgoing: ServerResponse): Promise<void> {
  return new Promise((resolve) => {
    const done = (): void => {
      outgoing.off('drain', done).off('close', done);
      resolve();
    };
    if (outgoing.destroyed) resolve();
    else outgoing.on('drain', done).on('close', done);
  });
}
