import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { buildSite, formatProblem, loadSite } from '../../src/core.ts';
import { folderWith } from '../sites.ts';

/** The files below a folder, as text by path. */
export function filesIn(dir) {
  const entries = existsSync(dir) ? readdirSync(dir, { recursive: true, withFileTypes: true }) : [];
  const paths = entries.filter((entry) => entry.isFile()).map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(paths.sort().map((path) => [relative(dir, path), readFileSync(path, 'utf8')]));
}

/** Builds a site made of these files, and gives the result with the output and the problems as text. */
export async function built(files, { out = 'dist', alongside, ...options } = {}) {
  const dir = folderWith(files);
  const site = await loadSite(dir, { state: '.corbel', ...options });
  const result = await buildSite(site, { out: join(dir, out), alongside });
  await site.close();
  return { ...result, dir, output: filesIn(join(dir, out)), messages: result.problems.map(formatProblem) };
}
