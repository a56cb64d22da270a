import { existsSync, realpathSync } from 'node:fs';
import { join, sep } from 'node:path';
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
  const patterns = [...site.watchedDirs, site.engine.stateDir].flatMap((folder) => {
    if (!isInside(folder, site.projectDir)) return below(folder, '**');
    const parts = DEPLOYMENT_PARTS.flatMap((part) => below(join(folder, part), '**'));
    return [...parts, ...below(folder, '*.{json,yaml,yml,conf}')];
  });
  return [...new Set([...VITE_DENIES, ...patterns])];
}

function below(folder: string, pattern: string): string[] {
  const spellings = existsSync(folder) ? [folder, realpathSync(folder)] : [folder];
  return spellings.map(
    (path) => `${path.replaceAll(sep, '/').replace(/[()[\]{}*?!+@|]/g, '\\$&')}/${pattern}`,
  );
}
