import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { restore } from '../../src/store/backup/transfer.ts';
import { decode } from '../../src/store/graph/values.ts';
import { Double } from '../../src/values/value.ts';
import { expectFixtureData, FIXTURE, fixtureProject } from './fixture.ts';

test('a store of format 1 with one of everything opens, and completes its last write', async () => {
  const dir = fixtureProject();
  cpSync(join(FIXTURE, 'state'), join(dir, '.corbel'), { recursive: true });
  await expectFixtureData(dir);
  expect(readFileSync(join(dir, 'content/data/Post/one.yaml'), 'utf8')).toBe('title: New\n');
});

test('a backup of format 1 is restored', async () => {
  const dir = fixtureProject();
  const state = join(dir, '.corbel');
  await restore(join(FIXTURE, 'backup.zip'), { projectDir: dir, storeDir: state, stateDir: state }, false);
  await expectFixtureData(dir);
});

test('the two kinds of value that no fixture has are read as format 1 writes them', () => {
  const stored = [{ double: 2 }, { number: '-0' }, { number: 'Infinity' }];
  expect(decode(stored, {})).toStrictEqual([new Double(2), -0, Number.POSITIVE_INFINITY]);
});
