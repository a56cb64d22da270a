// Plain JavaScript, as `npm install` runs this on any supported version of Node.
import { spawn } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const INPUTS = ['src', 'integrations', 'scripts', 'tsconfig.json', 'package.json', 'package-lock.json'];
const STAMP = join(ROOT, 'node_modules/.cache/corbel-compiled');
const STEPS = [
  ['node_modules/typescript/bin/tsc', '--noCheck', '--emitDeclarationOnly'],
  ['scripts/bundle.js'],
  ['scripts/bundle-admin.js'],
  ['scripts/json-schemas.js'],
];

function filesIn(name) {
  if (!existsSync(join(ROOT, name))) return [];
  if (!statSync(join(ROOT, name)).isDirectory()) return [name];
  const entries = readdirSync(join(ROOT, name)).sort();
  return entries.flatMap((entry) => filesIn(join(name, entry)));
}

function digestOf(names) {
  const hash = createHash('sha1');
  for (const file of names.flatMap(filesIn)) hash.update(`${file}\0`).update(readFileSync(join(ROOT, file)));
  return hash.digest('hex');
}

async function succeeds(args) {
  const [code] = await once(spawn(process.execPath, args, { cwd: ROOT, stdio: ['ignore', 2, 2] }), 'close');
  return code === 0;
}

/** tsc leaves the output of a source file that is gone, and `npm pack` would ship it. */
function removeOrphans() {
  for (const file of ['lib/src', 'lib/integrations'].flatMap(filesIn)) {
    const source = file.slice('lib/'.length).replace(/\.(d\.ts|js)$/, '.ts');
    if (!existsSync(join(ROOT, source))) rmSync(join(ROOT, file));
  }
}

/** The declarations name `Buffer` and Node's modules, whose types tsc loads only if it is told to. */
function referToNodeTypes() {
  const { exports } = JSON.parse(readFileSync(join(ROOT, 'package.json'), 'utf8'));
  for (const path of Object.values(exports).flatMap(({ types }) => (types ? join(ROOT, types) : [])))
    writeFileSync(path, `/// <reference types="node" />\n${readFileSync(path, 'utf8')}`);
}

/** Writes `lib/`, unless it is what this source last gave: npm asks at each install, pack and test. */
async function compile() {
  const inputs = digestOf(INPUTS);
  const stamp = () => `${inputs} ${digestOf(['lib'])}`;
  if (existsSync(STAMP) && readFileSync(STAMP, 'utf8') === stamp()) return;
  const results = await Promise.all(STEPS.map(succeeds));
  if (results.includes(false)) process.exit(1);
  removeOrphans();
  referToNodeTypes();
  mkdirSync(dirname(STAMP), { recursive: true });
  writeFileSync(STAMP, stamp());
}

await compile();
