import { mkdtempSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { killRepeatedly } from '../kills/run.ts';
import type { Outcome, Part } from '../part.ts';

const KILLS = 200;

async function measure(store: string, dir: string, env: Record<string, string>): Promise<Outcome> {
  const { acknowledged, migrations, midFile, faults } = await killRepeatedly({ dir, env }, KILLS, 1);
  for (const fault of faults) console.error(fault);
  const name = (what: string): string => `${KILLS} kills on ${store}: ${what}`;
  const targets = [
    { name: name('lost or half-written'), value: faults.length, atMost: 0 },
    // A run that wrote nothing, or never met a write, would find nothing either.
    { name: name('acknowledged writes'), value: acknowledged, atLeast: KILLS },
    { name: name('migrations among them'), value: migrations, atLeast: 1 },
    { name: name('kills inside the writing of a file'), value: midFile, atLeast: KILLS / 10 },
  ];
  return { figures: [], targets };
}

/** Kills a server that keeps its store in the state folder. */
export const kills: Part = {
  name: 'kills',
  summary: 'Killing a server in the middle of writes',
  run: ({ dir }) => measure('lowdb', dir, {}),
};

/** The same with a database that the benchmark starts for itself. */
export const killsOnPostgres: Part = {
  name: 'kills-pg',
  summary: 'The same on PostgreSQL',
  async run({ dir }) {
    // By its URL, as the tests' code has no types to check.
    const { Cluster } = await import(new URL('../../test/postgres-cluster.ts', import.meta.url).href);
    const cluster = new Cluster(mkdtempSync(join(tmpdir(), 'corbel-pg-'))).create({ settings: [] });
    try {
      return await measure('PostgreSQL', dir, { CORBEL_DATABASE_URL: await cluster.addDatabase('kills') });
    } finally {
      cluster.remove();
    }
  },
};
