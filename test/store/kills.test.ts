import { expect, test } from 'vitest';
import { killRepeatedly } from '../../bench/kills/run.ts';
import { newDatabase } from '../postgres.ts';
import { folderWith } from '../sites.ts';

test.each([
  ['lowdb', 5],
  ['PostgreSQL', 2],
])(
  'killing a server on %s in the middle of writes and migrations loses nothing',
  { timeout: 180_000 },
  async (store, kills) => {
    const env = store === 'lowdb' ? {} : { CORBEL_DATABASE_URL: await newDatabase() };
    const { faults, acknowledged, migrations } = await killRepeatedly({ dir: folderWith(), env }, kills, 1);
    expect(faults).toEqual([]);
    expect(migrations).toBeGreaterThan(0);
    expect(acknowledged).toBeGreaterThan(kills);
  },
);
