import { execFileSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, statSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { openSite } from '../../src/core.ts';
import type { RowWrite } from '../../src/store/backend.ts';
import { openBackend } from '../../src/store/open-backend.ts';
import { GRAPH_TABLES } from '../../src/store/rows.ts';
import { Cluster } from '../../test/postgres-cluster.ts';
import { median } from '../measure.ts';
import type { Figure, Part } from '../part.ts';
import type { Probe } from '../stores/probe.ts';

const PROBE = join(import.meta.dirname, '../stores/probe.ts');
const MOST_RUNS = 3;

const SCHEMA = `storage: store
properties:
  number: { type: Integer, unique: true }
  visits: Integer
  note: String
  previous: { to: Order, inverse: following }
`;

const fillScript = (count: number): string => `\${{
  let previous = null, number = 0;
  $.batch(() => {
    for (let step = 0; step < 1000 && number < ${count}; step++, number++) {
      const note = String(number).padEnd(200, ' and so on');
      previous = $.create('Order', { name: 'Order ' + number, number, visits: 0, note, previous });
    }
    return number < ${count};
  });
  previous.id;
}}`;

const MEASURES: [key: keyof Probe, label: string, unit: Figure['unit']][] = [
  ['open', 'opening', 'ms'],
  ['write', 'one write', 'ms'],
  ['pause', 'pause for a snapshot', 'ms'],
  ['look', 'look for news', 'ms'],
  ['catchUp', 'the same with one write to follow', 'ms'],
  ['heapBytes', 'heap for each node', 'bytes'],
  ['peakBytes', 'peak memory', 'MB'],
];

/** Makes a project with the same nodes in both stores, and gives the id of one. */
async function fill(dir: string, count: number, databaseUrl: string): Promise<string> {
  for (const folder of ['content', 'schema']) mkdirSync(join(dir, folder), { recursive: true });
  writeFileSync(join(dir, 'schema/Order.yaml'), SCHEMA);
  const state = join(dir, '.corbel');
  const site = await openSite(dir, { state, env: {}, timeLimit: 600_000 });
  const id = await site.evaluate(fillScript(count), { as: 'superadmin' });
  const rows = GRAPH_TABLES.flatMap((table) =>
    Array.from(site.store.contents.table(table), ([key, row]): RowWrite => [table, key, row]),
  );
  await site.close();
  const database = openBackend(
    { projectDir: dir, stateDir: state, storeDir: state, databaseUrl, report() {} },
    'write',
  );
  database.commit({ rows });
  database.close();
  return id;
}

function figuresOf(store: string, count: number, probes: Probe[]): Figure[] {
  return MEASURES.filter(([key]) => probes[0]?.[key] !== undefined).map(([key, label, unit]) => ({
    name: `${store}: ${label} at ${count.toLocaleString('en')} nodes`,
    value:
      median(probes.map((probe) => probe[key] ?? 0)) / (unit === 'bytes' ? count : unit === 'MB' ? 1e6 : 1),
    unit,
  }));
}

async function measure(dir: string, count: number, runs: number, cluster: Cluster): Promise<Figure[]> {
  const url = await cluster.addDatabase(`nodes_${count}`);
  const args = [PROBE, dir, String(count), await fill(dir, count, url)];
  const probe = (databaseUrl: string): Probe[] =>
    Array.from({ length: runs }, () => {
      const env = { ...process.env, CORBEL_DATABASE_URL: databaseUrl };
      return JSON.parse(execFileSync(process.execPath, args, { env, encoding: 'utf8' }));
    });
  const megabytes = statSync(join(dir, '.corbel/store.json')).size / 1e6;
  return [
    { name: `lowdb: store.json at ${count.toLocaleString('en')} nodes`, value: megabytes, unit: 'MB' },
    ...figuresOf('lowdb', count, probe('')),
    ...figuresOf('PostgreSQL', count, probe(url)),
  ];
}

/** Both stores with the same data, by its size. PostgreSQL runs on this machine, and flushes each commit. */
export const stores: Part = {
  name: 'stores',
  summary: 'lowdb and PostgreSQL by size',
  async run({ dir, runs, posts }) {
    // PostgreSQL may run as another user, who cannot get into the part's folder.
    const cluster = new Cluster(mkdtempSync(join(tmpdir(), 'corbel-pg-'))).create({ settings: [] });
    const figures: Figure[] = [];
    try {
      for (const count of [Math.ceil(posts / 10), posts, posts * 10])
        figures.push(...(await measure(join(dir, String(count)), count, Math.min(runs, MOST_RUNS), cluster)));
    } finally {
      cluster.remove();
    }
    return { figures, targets: [] };
  },
};
