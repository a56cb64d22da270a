import { once } from 'node:events';
import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { onTestFinished } from 'vitest';

/** In a thread of its own, as a site blocks this one while it waits for the database. */
const PROGRAM = `
  const { connect, createServer } = require('node:net');
  const { parentPort, workerData: { path, state } } = require('node:worker_threads');
  const server = createServer((site) => {
    if (Atomics.load(state, 1)) return site.destroy();
    const database = connect(path);
    let isDoomed = false;
    site.on('data', (bytes) => {
      const fault = bytes.includes('INSERT INTO corbel.commits') ? Atomics.exchange(state, 0, 0) : 0;
      if (fault === 1) return site.destroy();
      if (fault === 3) Atomics.store(state, 1, 1);
      isDoomed ||= fault > 1;
      database.write(bytes);
    });
    database.on('data', (bytes) => {
      if (!isDoomed) site.write(bytes);
      else if (bytes.includes('INSERT 0')) site.destroy();
    });
    for (const [one, other] of [[site, database], [database, site]])
      one.on('error', () => {}).on('close', () => other.end());
  }).listen(0, '127.0.0.1', () => parentPort.postMessage(server.address().port));`;

const FAULTS = ['', 'the commit', 'its answer', 'its answer and the database'];

/** A way to a test's database on which the next commit can be made to `lose` something. */
export async function relayTo(databaseUrl) {
  const url = new URL(databaseUrl);
  const state = new Int32Array(new SharedArrayBuffer(8));
  const path = join(url.searchParams.get('host'), '.s.PGSQL.5432');
  const worker = new Worker(PROGRAM, { eval: true, execArgv: [], workerData: { path, state } });
  onTestFinished(() => worker.terminate());
  const [port] = await once(worker, 'message');
  Object.assign(url, { host: `127.0.0.1:${port}`, search: '' });
  return {
    url: url.href,
    lose: (what) => Atomics.store(state, 0, FAULTS.indexOf(what)),
    mend: () => Atomics.store(state, 1, 0),
  };
}
