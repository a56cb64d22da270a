import type { Loading } from '../loading.ts';
import { applyAccess, applySchemaGrants } from './access.ts';
import { claimPaths } from './claim.ts';
import { loadGraphData } from './data.ts';
import { exportOf } from './export.ts';
import { loadFiles } from './files.ts';
import { warnOfLeftovers } from './leftovers.ts';
import { loadLists } from './lists.ts';
import { loadMarkup } from './markup/load.ts';
import { runScriptFile } from './scripts.ts';
import { loadSecurity } from './security.ts';

export { readStructrSchema } from './schema/read.ts';

/** Adds all that is read by Structr's rules to `loading.claimed`. Runs before any other reader. */
export function claimStructrPaths(loading: Loading): void {
  claimPaths(exportOf(loading));
}

/** Runs `pre-deploy.conf` or `post-deploy.conf`. */
export function runDeployScript(loading: Loading, when: 'pre' | 'post'): void {
  runScriptFile(loading, `${when}-deploy.conf`);
}

/** Reads the files and folders that `files.json` lists. */
export function loadStructrFiles(loading: Loading): void {
  loadFiles(exportOf(loading), '');
}

/** Reads the templates, components and pages that their sidecars list. */
export function loadStructrMarkup(loading: Loading): void {
  loadMarkup(exportOf(loading));
}

/** Reads the plain lists and the data export, settles owners, grants and links, and names what is not run. */
export function loadStructrData(loading: Loading): void {
  const source = exportOf(loading);
  const prefixes = ['', 'data/'];
  loadLists(source);
  loadSecurity(source);
  for (const prefix of prefixes) runScriptFile(loading, `${prefix}pre-data-deploy.conf`);
  loadFiles(source, 'data/');
  for (const prefix of prefixes) loadGraphData(source, prefix);
  for (const work of source.deferred.splice(0)) work();
  applyAccess(source);
  applySchemaGrants(source);
  for (const prefix of prefixes) runScriptFile(loading, `${prefix}post-data-deploy.conf`);
  warnOfLeftovers(source);
}
