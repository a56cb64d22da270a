import { randomBytes } from 'node:crypto';
import { existsSync, mkdirSync, mkdtempSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { onTestFinished } from 'vitest';
import { Cluster, query } from './postgres-cluster.ts';

export { PASSWORD, query } from './postgres-cluster.ts';

let shared: Promise<Cluster> | undefined;

/** The URL of an empty database that is dropped after the test. `options` are those of CREATE DATABASE. */
export async function newDatabase(options = '') {
  const name = `test_${randomBytes(8).toString('hex')}`;
  const cluster = await sharedCluster();
  onTestFinished(() => query(cluster.urlOf('postgres'), `DROP DATABASE IF EXISTS ${name} WITH (FORCE)`));
  return cluster.addDatabase(name, options);
}

/** The cluster of the whole run. The first worker to need it starts it, and it ends with the run. */
export function sharedCluster() {
  shared ??= joinCluster(join(tmpdir(), `corbel-pg-${process.ppid}`));
  return shared;
}

/** A cluster that a test may stop and start. */
export function ownCluster() {
  const cluster = new Cluster(mkdtempSync(join(tmpdir(), 'corbel-pg-'))).create();
  onTestFinished(() => cluster.remove());
  return cluster;
}

async function joinCluster(dir) {
  const [cluster, outcome] = [new Cluster(dir), join(dir, 'outcome')];
  if (mkdirSync(dir, { recursive: true })) {
    writeFileSync(
      `${outcome}.draft`,
      failureOf(() => cluster.create({ owner: process.ppid })),
    );
    renameSync(`${outcome}.draft`, outcome);
  }
  while (!existsSync(outcome)) await setTimeout(50);
  const failure = readFileSync(outcome, 'utf8');
  if (failure) throw new Error(`PostgreSQL did not start: ${failure}`);
  return cluster;
}

function failureOf(work) {
  try {
    work();
    return '';
  } catch (error) {
    return String(error);
  }
}
