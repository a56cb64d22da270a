import type { MessagePort } from 'node:worker_threads';

/** One outbound request, with its limits. */
export interface HttpRequest {
  url: string;
  method: string;
  headers: [name: string, value: string][];
  body: Uint8Array | undefined;
  /** Milliseconds for all of it, redirects and body included. */
  timeout: number;
  /** Of the body after decompression. */
  maxBytes: number;
  /** With 0, a redirect is the response. */
  maxRedirects: number;
}

/** What a server answered. */
export interface HttpResponse {
  status: number;
  headers: [name: string, value: string][];
  body: Uint8Array;
}

/** A response, or why there is none. `limit` is set if the reason is one of the request's limits. */
export type HttpOutcome = HttpResponse | { failure: string; limit?: string };

/** The worker answers on `port`, and then sets the first element of `signal` to 1. */
export interface WorkerLine {
  port: MessagePort;
  signal: Int32Array;
}

/**
 * The worker's program. It is passed as text, since a bundler would leave a file behind, and so the functions
 * below may use nothing but each other and globals.
 */
export function workerProgram(): string {
  const functions = [serve, exchange, redirected, readBody].join('\n');
  return `${functions}\n${serve.name}(require('node:worker_threads').workerData);`;
}

function serve({ port, signal }: WorkerLine): void {
  port.on('message', async (request: HttpRequest) => {
    const deadline = AbortSignal.timeout(request.timeout);
    const outcome = await exchange(request, deadline).catch((error: Error): HttpOutcome => {
      if (deadline.aborted) return { failure: `it took longer than ${request.timeout} ms`, limit: 'timeout' };
      const cause = error.cause as NodeJS.ErrnoException | undefined;
      return { failure: cause?.message || cause?.code || error.message };
    });
    port.postMessage(outcome);
    Atomics.store(signal, 0, 1);
    Atomics.notify(signal, 0);
  });
}

async function exchange(first: HttpRequest, signal: AbortSignal): Promise<HttpOutcome> {
  let request = first;
  for (let redirects = 0; redirects <= first.maxRedirects; redirects++) {
    const { url, method, headers, body } = request;
    const response = await fetch(url, { method, headers, body: body ?? null, signal, redirect: 'manual' });
    const location = [301, 302, 303, 307, 308].includes(response.status) && response.headers.get('location');
    if (!location || first.maxRedirects === 0) return readBody(response, first.maxBytes);
    await response.body?.cancel();
    const target = new URL(location, url);
    if (!/^https?:$/.test(target.protocol))
      return { failure: `it redirects to a ${target.protocol} address` };
    request = redirected(request, response.status, target);
  }
  return { failure: `it redirects more than ${first.maxRedirects} times`, limit: 'maxRedirects' };
}

/** Any header may be a credential, so another origin gets none but the content type. */
function redirected(request: HttpRequest, status: number, target: URL): HttpRequest {
  const becomesGet = status === 303 ? request.method !== 'HEAD' : status < 303 && request.method === 'POST';
  const isSameOrigin = target.origin === new URL(request.url).origin;
  const headers = request.headers.filter(([name]) => (name === 'content-type' ? !becomesGet : isSameOrigin));
  return { ...request, url: target.href, headers, ...(becomesGet && { method: 'GET', body: undefined }) };
}

async function readBody(response: Response, maxBytes: number): Promise<HttpOutcome> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of response.body ?? []) {
    size += chunk.length;
    if (size > maxBytes)
      return { failure: `the response is larger than ${maxBytes} bytes`, limit: 'maxBytes' };
    chunks.push(chunk);
  }
  return { status: response.status, headers: [...response.headers], body: Buffer.concat(chunks) };
}
