import { cpSync, existsSync, lstatSync, mkdirSync, statSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { CorbelError } from '../problems/error.ts';
import { ASTRO_NODE, projectFiles, runsAstro } from './init-files.ts';
import { manifest, packageDir } from './package.ts';

const STARTER_FOLDERS = ['content', 'schema'];

/** `corbel init`: copies the starter and adds the files of a project around it. Overwrites nothing. */
export function init(dir: string): void {
  const isTaken = (name: string) => lstatSync(join(dir, name), { throwIfNoEntry: false }) !== undefined;
  if (existsSync(dir) && !statSync(dir).isDirectory()) {
    throw new CorbelError('no-folder', `"${dir}" is a file`, { hint: 'Name a new or empty folder.' });
  }
  const taken = STARTER_FOLDERS.find(isTaken);
  if (taken) {
    throw new CorbelError('already-there', `"${join(dir, taken)}" already exists, so nothing was written`, {
      hint: 'Name a new folder, as in "corbel init my-site".',
    });
  }

  const withAstro = runsAstro(process.versions.node);
  const files = projectFiles(basename(resolve(dir)), withAstro);
  const kept = [...files.keys()].filter(isTaken);
  mkdirSync(dir, { recursive: true });
  for (const folder of STARTER_FOLDERS) {
    cpSync(join(packageDir, folder), join(dir, folder), { recursive: true });
  }
  for (const [name, text] of files) {
    if (!kept.includes(name)) writeFileSync(join(dir, name), text, { flag: 'wx' });
  }

  console.log(`Wrote the starter to ${resolve(dir)}.`);
  if (kept.length > 0) console.log(`Kept your own ${kept.join(', ')}.`);
  if (kept.includes('astro.config.mjs')) console.log('Add corbel() to the integrations in astro.config.mjs.');
  if (!withAstro) console.log(`Astro needs Node ${ASTRO_NODE} or later, so the scripts run corbel alone.`);
  const steps = nextSteps(dir, kept.includes('package.json'));
  console.log(`\nNext:\n${steps.map((step) => `  ${step}`).join('\n')}`);
}

function nextSteps(dir: string, hasOwnPackage: boolean): string[] {
  const enter = resolve(dir) === process.cwd() ? [] : [`cd ${/^[\w./-]+$/.test(dir) ? dir : `"${dir}"`}`];
  if (hasOwnPackage) return [...enter, `npm install ${manifest.name}`, 'npx corbel build'];
  return [...enter, 'npm install', 'npm run dev'];
}
