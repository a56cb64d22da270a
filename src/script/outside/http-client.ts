import { MessageChannel, receiveMessageOnPort, Worker } from 'node:worker_threads';
import { CorbelError } from '../../problems/error.ts';
import type { Engine } from '../engine.ts';
import { LimitError } from '../limits.ts';
import { isRehearsing } from '../rehearsal.ts';
import type { Scope } from '../scope.ts';
import { httpLimits } from './http-limits.ts';
import {
  type HttpOutcome,
  type HttpRequest,
  type HttpResponse,
  type WorkerLine,
  workerProgram,
} from './http-worker.ts';

/** A request as a script makes it. Its own limits can only be tighter than the site's. */
export type Outgoing = Pick<HttpRequest, 'url' | 'method' | 'headers' | 'body'> &
  Partial<Pick<HttpRequest, 'timeout' | 'maxRedirects'>>;

/** How long a worker may need to start and to report, beyond the request's own timeout. */
const GRACE = 5000;

const timeWaited = (): { total: number } => ({ total: 0 });

/** Sends a request and blocks until it is answered. The wait counts towards `http.totalTime`, not the time limit. */
export function sendRequest({ run, engine }: Scope, outgoing: Outgoing): HttpResponse {
  if (isRehearsing(engine)) throw new CorbelError('not-in-preview', 'a preview calls no other server');
  const limits = engine.shared(httpLimits);
  const waited = run.local(timeWaited);
  if (waited.total >= limits.totalTime) {
    const message = `the script has waited for other servers for longer than ${limits.totalTime} ms`;
    throw new LimitError('time-limit', message, 'Make fewer requests, or raise http.totalTime in site.yaml.');
  }
  const start = performance.now();
  const outcome = engine.shared(clientOf).exchange({
    ...outgoing,
    timeout: Math.min(outgoing.timeout ?? limits.timeout, limits.timeout),
    maxRedirects: outgoing.maxRedirects ?? limits.maxRedirects,
    maxBytes: limits.maxBytes,
  });
  const elapsed = performance.now() - start;
  waited.total += elapsed;
  run.deadline += elapsed;
  if (!('failure' in outcome)) return outcome;
  // The query is left out, as it often holds a key.
  const { origin, pathname } = new URL(outgoing.url);
  throw new CorbelError(
    'request-failed',
    `${outgoing.method} ${origin}${pathname} failed: ${outcome.failure}`,
    {
      status: 502,
      hint: outcome.limit && `You can raise http.${outcome.limit} in site.yaml.`,
    },
  );
}

function clientOf(engine: Engine): BlockingClient {
  const client = new BlockingClient();
  engine.onClose(() => client.close());
  return client;
}

/** Scripts are synchronous, so a worker thread does the request while this one sleeps. */
class BlockingClient {
  #line: (WorkerLine & { worker: Worker }) | undefined;

  exchange(request: HttpRequest): HttpOutcome {
    this.#line ??= startWorker();
    const { port, signal } = this.#line;
    Atomics.store(signal, 0, 0);
    port.postMessage(request);
    const end = performance.now() + request.timeout + GRACE;
    // The notice of the last answer may arrive late, and wake this wait too early.
    while (Atomics.load(signal, 0) === 0 && performance.now() < end)
      Atomics.wait(signal, 0, 0, end - performance.now());
    const answer = receiveMessageOnPort(port);
    if (answer) return answer.message;
    void this.close();
    return { failure: `it took longer than ${request.timeout} ms`, limit: 'timeout' };
  }

  async close(): Promise<void> {
    const line = this.#line;
    this.#line = undefined;
    line?.port.close();
    await line?.worker.terminate();
  }
}

function startWorker(): WorkerLine & { worker: Worker } {
  const { port1, port2 } = new MessageChannel();
  const signal = new Int32Array(new SharedArrayBuffer(4));
  const workerData: WorkerLine = { port: port2, signal };
  const worker = new Worker(workerProgram(), { eval: true, execArgv: [], workerData, transferList: [port2] });
  // A worker that died shows as a request without an answer, and is then replaced.
  worker.on('error', () => {});
  worker.unref();
  return { port: port1, signal, worker };
}
