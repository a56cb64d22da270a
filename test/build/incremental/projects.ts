import { readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { onTestFinished } from 'vitest';
import { buildSite } from '../../../src/build/build.ts';
import { Builder } from '../../../src/build/incremental/builder.ts';
import { LoadedSite } from '../../../src/site/loaded-site.ts';

const optionsOf = (dir, options) => ({ state: join(dir, '.corbel'), log: () => {}, ...options });

/** A builder into `dist`, as a new process would make it. */
export function builderOf(dir, options = {}, own = {}) {
  const builder = new Builder(dir, optionsOf(dir, options), { out: join(dir, 'dist'), version: '1', ...own });
  onTestFinished(() => builder.close());
  return builder;
}

/** Builds into `out` with no memory and no record. */
export async function buildPlainly(dir, out, options = {}) {
  const site = new LoadedSite(dir, optionsOf(dir, { ...options, store: 'read' }));
  return buildSite(site, { out }).finally(() => site.close());
}

/** The bytes of each file below a folder, and `true` for each folder. */
export function treeOf(dir) {
  const entries = readdirSync(dir, { recursive: true, withFileTypes: true }).map((entry) => {
    const path = join(entry.parentPath, entry.name);
    return [relative(dir, path), entry.isDirectory() || readFileSync(path, 'latin1')];
  });
  return Object.fromEntries(entries);
}
