import { statSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import type * as Core from '../../src/core.ts';
import { median, PACKAGE, peakMegabytes } from '../measure.ts';

/** What a fresh process has found. Times are in milliseconds. */
export interface Probe {
  open: number;
  heapBytes: number;
  peakBytes: number;
  write: number;
  /** With lowdb. */
  pause?: number;
  /** With PostgreSQL: a look that finds no news, and one that finds a write of another server. */
  look?: number;
  catchUp?: number;
}

const WRITES = 200;
const AS_ADMIN = { as: 'superadmin' };

const [dir = '', count = '', id = ''] = process.argv.slice(2);
const { openSite }: typeof Core = await import(pathToFileURL(join(PACKAGE, 'lib/src/core.js')).href);
const state = join(dir, '.corbel');

async function timed(work: () => unknown): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

async function medianOf(sample: () => Promise<number>): Promise<number> {
  const times = [];
  for (let turn = 0; turn < WRITES; turn++) times.push(await sample());
  return median(times);
}

/** The flag is set only for a moment, as the contexts of scripts would get a `gc` too. */
function collectGarbage(): void {
  setFlagsFromString('--expose-gc');
  runInNewContext('gc()');
  setFlagsFromString('--no-expose-gc');
}

function heap(): number {
  collectGarbage();
  return process.memoryUsage().heapUsed;
}

const countUp = (site: Core.Site): Promise<string> =>
  site.evaluate(`\${{ $.find('Order', '${id}').visits += 1; }}`, AS_ADMIN);
const visits = (site: Core.Site): number => Number(site.engine.graph.get(id)?.stored('visits'));

/** The time of the write that folds the log into the snapshot. */
async function snapshotPause(site: Core.Site): Promise<number> {
  const snapshot = (): number => statSync(join(state, 'store.json')).mtimeMs;
  const [before, filler, records] = [snapshot(), 'x'.repeat(100_000), site.store.records('filler')];
  let pause = 0;
  while (snapshot() === before) pause = await timed(() => records.put('filler', filler, { durable: false }));
  return pause;
}

async function following(site: Core.Site): Promise<Pick<Probe, 'look' | 'catchUp'>> {
  const other = await openSite(dir, { state });
  const look = await medianOf(() => timed(() => other.store.refresh()));
  const catchUp = await medianOf(async () => {
    await countUp(site);
    return timed(() => other.store.refresh());
  });
  if (visits(other) !== visits(site)) throw new Error('the second server has missed a write');
  await other.close();
  return { look, catchUp };
}

const [empty, start] = [heap(), performance.now()];
const site = await openSite(dir, { state, store: 'write' });
const open = performance.now() - start;
const heapBytes = heap() - empty;
const found = await site.evaluate("${size(find('Order'))}", AS_ADMIN);
if (found !== count) throw new Error(`expected ${count} nodes, but there are ${found}`);
const first = visits(site);
const write = await medianOf(() => timed(() => countUp(site)));
if (visits(site) !== first + WRITES) throw new Error('a write was lost');
const pause = site.store.isShared ? undefined : await snapshotPause(site);
// Linux starts a child's `maxRSS` at its parent's.
const peakBytes = (peakMegabytes(process.pid) ?? process.resourceUsage().maxRSS / 1000) * 1e6;
const rest = pause === undefined ? await following(site) : { pause };
console.log(JSON.stringify({ open, heapBytes, peakBytes, write, ...rest } satisfies Probe));
// Closing would only write the snapshot once more.
process.exit(0);
