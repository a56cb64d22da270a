import { cpSync, existsSync, lstatSync, mkdirSync, realpathSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { CorbelError } from '../problems/error.ts';
import {
  ASTRO_NODE,
  OWN_NODE,
  type ProjectPlan,
  packageJson,
  planAstro,
  projectFiles,
} from './init-files.ts';
import { type ProjectManifest, readManifest, sourceOf, specIn } from './init-source.ts';
import { manifest, packageDir } from './package.ts';

const STARTER_FOLDERS = ['content', 'schema'];

const TOO_OLD = `Astro needs Node ${ASTRO_NODE} or later`;
const WITHOUT_ASTRO = `${TOO_OLD}, so the scripts run corbel alone.
To have Astro on this Node, run init with --astro in a new folder,
or see "Adding Astro later" in node_modules/${manifest.name}/docs/install.md.`;
const WITH_OWN_NODE = `${TOO_OLD}, so the project installs Node ${OWN_NODE} for its scripts.
npm's warnings about an unsupported engine do no harm.`;
const ADD_NODE = `${TOO_OLD}. Give your scripts one with "npm install --save-dev node@${OWN_NODE}".`;

/** `corbel init`: copies the starter and adds the files of a project around it. Overwrites nothing. */
export function init(dir: string, { astro }: { astro?: boolean }): void {
  checkRoom(dir);
  mkdirSync(dir, { recursive: true });
  const plan: ProjectPlan = {
    folderName: basename(resolve(dir)),
    ...planAstro(astro, process.versions.node),
    source: sourceOf(manifest.name, packageDir, realpathSync(dir)),
  };
  const own = readManifest(dir);
  const kept = writeProject(dir, plan);
  const isCompleted = own !== undefined && isBare(own);
  if (isCompleted) writeFileSync(join(dir, 'package.json'), packageJson(plan, own));

  console.log(`Wrote the starter to ${resolve(dir)}.`);
  const untouched = kept.filter((name) => !(isCompleted && name === 'package.json'));
  if (isCompleted) console.log('Added scripts and dependencies to your package.json.');
  if (untouched.length > 0) console.log(`Kept your own ${untouched.join(', ')}.`);
  if (kept.includes('astro.config.mjs')) console.log('Add corbel() to the integrations in astro.config.mjs.');
  if (astro === undefined && !plan.withAstro) console.log(WITHOUT_ASTRO);
  if (plan.withOwnNode) console.log(untouched.includes('package.json') ? ADD_NODE : WITH_OWN_NODE);
  const steps = untouched.includes('package.json') ? stepsByHand(plan, own) : ['npm install', 'npm run dev'];
  const enter = resolve(dir) === process.cwd() ? [] : [`cd ${quoted(dir)}`];
  console.log(`\nNext:\n${[...enter, ...steps].map((step) => `  ${step}`).join('\n')}`);
}

function checkRoom(dir: string): void {
  if (existsSync(dir) && !statSync(dir).isDirectory()) {
    throw new CorbelError('no-folder', `"${dir}" is a file`, { hint: 'Name a new or empty folder.' });
  }
  const taken = STARTER_FOLDERS.map((name) => join(dir, name)).find(isTaken);
  if (taken) {
    throw new CorbelError('already-there', `"${taken}" already exists, so nothing was written`, {
      hint: 'Name a new folder, as in "corbel init my-site".',
    });
  }
}

/** Gives the names of the files that were there already. */
function writeProject(dir: string, plan: ProjectPlan): string[] {
  for (const folder of STARTER_FOLDERS) {
    cpSync(join(packageDir, folder), join(dir, folder), { recursive: true });
  }
  const files = projectFiles(plan);
  const kept = [...files.keys()].filter((name) => isTaken(join(dir, name)));
  for (const [name, text] of files) {
    if (kept.includes(name)) continue;
    mkdirSync(dirname(join(dir, name)), { recursive: true });
    writeFileSync(join(dir, name), text, { flag: 'wx' });
  }
  return kept;
}

/** Whether a package.json is no more than `npm install` or `npm init` leave in an empty folder. */
function isBare({ scripts = {} }: ProjectManifest): boolean {
  return Object.keys(scripts).every((name) => name === 'test');
}

function stepsByHand({ source }: ProjectPlan, own: ProjectManifest | undefined): string[] {
  const install = specIn(own, manifest.name) ? [] : [`npm install ${quoted(`${manifest.name}@${source}`)}`];
  return [...install, 'npx corbel build'];
}

function isTaken(path: string): boolean {
  return lstatSync(path, { throwIfNoEntry: false }) !== undefined;
}

function quoted(word: string): string {
  return /^[\w./@:+-]+$/.test(word) ? word : `"${word}"`;
}
