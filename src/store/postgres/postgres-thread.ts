import { type MessagePort, parentPort, workerData } from 'node:worker_threads';
import { ANSWERED, type Answer, type Operations, type Order, PULSE, type Wiring } from './protocol.ts';
import { type Head, inspect, newsUpTo, readAll, readBlob } from './reading.ts';
import { failureOf, QUICK, Session } from './session.ts';
import * as sql from './sql.ts';
import { commit, createTables, dropBlobs, lock, unlock } from './writing.ts';

type Implementation = {
  [Name in keyof Operations]: (
    ...args: Parameters<Operations[Name]>
  ) => Promise<ReturnType<Operations[Name]>>;
};

const PULSE_EVERY = 1000;

const { url, port, signal } = workerData as Wiring;
const parent = parentPort as MessagePort;
/** Polls have a connection of their own, so that none holds up a write. */
const [writer, poller] = [new Session(url), new Session(url)];

const OPERATIONS: Implementation = {
  async open(mayCreate) {
    const hasTables = await inspect(writer);
    if (!hasTables && mayCreate) await createTables(writer);
    return hasTables || mayCreate ? readAll(writer) : undefined;
  },
  poll: (seen) =>
    poller.withRetry(async () => newsUpTo(poller, seen, (await poller.query<Head>(sql.HEAD, QUICK))[0]?.[0])),
  lock: (seen) => writer.withRetry(async () => newsUpTo(writer, seen, await lock(writer))),
  unlock: () => unlock(writer),
  commit: (position, slices, blobs) => commit(writer, position, slices, blobs),
  readBlob: (digest) => writer.withRetry(() => readBlob(writer, digest)),
  listBlobs: () =>
    writer.withRetry(async () => (await writer.query<[string]>(sql.LIST_BLOBS, QUICK)).flat(2)),
  dropBlobs: (candidates) => dropBlobs(writer, candidates),
  async close() {
    for (const each of [writer, poller, port, parent]) each.close();
  },
};

async function carryOut({ name, args, answer: way }: Order): Promise<void> {
  const operation = OPERATIONS[name] as (...args: unknown[]) => Promise<unknown>;
  const answer: Answer = await (name === 'poll' ? poller : writer)
    .enqueue(() => operation(...args))
    .then(
      (result) => ({ result }),
      (error) => ({ failure: failureOf(error) }),
    );
  if (way === 'awaited') parent.postMessage(answer);
  if (way !== 'blocking') return;
  port.postMessage(answer);
  Atomics.store(signal, ANSWERED, 1);
  Atomics.notify(signal, ANSWERED);
}

/** Shows the site that this thread lives, and the database that the holder of its lock does. */
function pulse(): void {
  Atomics.add(signal, PULSE, 1);
  if (writer.hasLock)
    writer.enqueue(async () => writer.hasLock && writer.query('SELECT', QUICK)).catch(() => {});
}

parent.on('message', carryOut);
setInterval(pulse, PULSE_EVERY).unref();
