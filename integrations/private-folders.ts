import { existsSync, realpathSync } from 'node:fs';
import { join, resolve, sep } from 'node:path';
import { isInside } from '../src/cli/watch.ts';
import type { Site } from '../src/core.ts';

/** What Vite denies by default. A list of one's own replaces Vite's, so it has to repeat these. */
const VITE_DENIES = [
  '.env',
  '.env.*',
  '*.{crt,pem,key,p12,pfx,cer,der}',
  '.npmrc',
  '.yarnrc.yml',
  '**/.git/**',
];

/** Where a deployment folder that is also Astro's root keeps what may be private. */
const DEPLOYMENT_PARTS = 'data files pages components templates mail-templates security schema'.split(' ');

/** Patterns for Vite's `server.fs.deny`, so that drafts and private files cannot be fetched raw. */
export function deniedPatterns(site: Site): string[] {
  const folders = privateFolders(site).flatMap((folder) => below(folder, '**'));
  const settings = sharedRoots(site).flatMap((folder) => below(folder, '*.{json,yaml,yml,conf}'));
  return [...new Set([...VITE_DENIES, 'corbel.config.*', ...folders, ...settings])];
}

/** Whether a module's id names a private file. Plugins that read files themselves ignore `server.fs.deny`. */
export function isPrivateModule(site: Site, id: string): boolean {
  const path = id.replace(/\?.*/s, '');
  if (path.includes('\0') || !existsSync(path)) return false;
  const real = realpathSync.native(path);
  return privateFolders(site).some(
    (folder) =>
      isInside(folder, resolve(path)) || (existsSync(folder) && isInside(realpathSync.native(folder), real)),
  );
}

function privateFolders(site: Site): string[] {
  return [...site.watchedDirs, site.engine.stateDir].flatMap((folder) =>
    isInside(folder, site.projectDir) ? DEPLOYMENT_PARTS.map((part) => join(folder, part)) : folder,
  );
}

/** The site's folders that hold the Astro project too. */
function sharedRoots(site: Site): string[] {
  return [...site.watchedDirs, site.engine.stateDir].filter((folder) => isInside(folder, site.projectDir));
}

function below(folder: string, pattern: string): string[] {
  const spellings = existsSync(folder) ? [folder, realpathSync(folder)] : [folder];
  return spellings.map(
    (path) => `${path.replaceAll(sep, '/').replace(/[()[\]{}*?!+@|]/g, '\\$&')}/${pattern}`,
  );
}
