// Plain JavaScript, as `npm install` runs this on any supported version of Node.
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, posix, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { noticesOf } from './notices.js';

const ROOT = fileURLToPath(new URL('..', import.meta.url));

/** What is imported from outside, by its name in the bundle. Each also gets a file beside its types. */
const ENTRIES = {
  command: 'src/cli/main.ts',
  core: 'src/core.ts',
  integration: 'integrations/index.ts',
  loader: 'integrations/loader.ts',
  node: 'integrations/node/index.ts',
  'shared-site': 'integrations/shared-site.ts',
};

/** What a module looks for beside itself, by `import.meta.url`. The bundle is one flat folder, so it finds them. */
const NEIGHBOURS = {
  'empty-route': 'integrations/empty-route.ts',
  'file-writer-thread': 'src/build/file-writer-thread.ts',
  'read-ahead-thread': 'src/deployment/read-ahead-thread.ts',
  'unchanged-thread': 'src/build/incremental/unchanged-thread.ts',
  'postgres-thread': 'src/store/postgres/postgres-thread.ts',
  'side-thread': 'src/threads/side-thread.ts',
  'markdown-thread': 'src/media/markdown-thread.ts',
};
const ASSETS = ['src/render/events/frontend.js'];

/** What every command loads, in some forty small modules. These go into the bundle, and other packages stay outside. */
const INSIDE =
  /^(acorn|character-entities-html4|dom[a-z-]+|entities|fastest-levenshtein|github-slugger|htmlparser2|lowdb|mime|steno)(\/|$)/;

const otherPackagesOutside = {
  name: 'other-packages-outside',
  setup: (bundler) =>
    bundler.onResolve({ filter: /^[@a-z]/ }, ({ path, kind }) =>
      kind === 'entry-point' || INSIDE.test(path) ? undefined : { external: true },
    ),
};

const OPTIONS = {
  absWorkingDir: ROOT,
  entryPoints: { ...ENTRIES, ...NEIGHBOURS },
  bundle: true,
  splitting: true,
  mainFields: ['module', 'main'],
  plugins: [otherPackagesOutside],
  platform: 'node',
  format: 'esm',
  target: 'node20.19',
  write: false,
  logLevel: 'error',
};

const SITE = join(ROOT, 'src/site/loaded-site.ts');

/**
 * esbuild makes a chunk for each set of entries that share some code, which would cut the site into dozens. What is
 * imported on demand runs beside a site anyway, so it is made to import all of that.
 */
function siteInOneChunk({ inputs }) {
  const imports = Object.values(inputs).flatMap((input) => input.imports);
  const onDemand = imports.filter(({ kind, external }) => kind === 'dynamic-import' && !external);
  const paths = new Set(onDemand.map(({ path }) => join(ROOT, path)));
  const load = ({ path }) =>
    paths.has(path)
      ? { contents: `import ${JSON.stringify(SITE)};\n${readFileSync(path, 'utf8')}`, loader: 'ts' }
      : undefined;
  return { name: 'site-in-one-chunk', setup: (bundler) => bundler.onLoad({ filter: /\.ts$/ }, load) };
}

/**
 * Writes Corbel's code to `lib/bundle`, as Node loads a few large modules much faster than hundreds of small ones.
 * All entries share their chunks, so a process has one copy of each class.
 */
async function bundle(lib) {
  const outdir = join(lib, 'bundle');
  const { metafile } = await build({ ...OPTIONS, outdir, metafile: true });
  const { outputFiles } = await build({
    ...OPTIONS,
    outdir,
    plugins: [otherPackagesOutside, siteInOneChunk(metafile)],
  });
  const files = new Map([
    ...outputFiles.map(({ path, contents }) => [path, contents]),
    [join(outdir, 'licenses.txt'), noticesOf(metafile, "Corbel's bundle")],
    ...ASSETS.map((path) => [join(outdir, basename(path)), readFileSync(join(ROOT, path))]),
    ...Object.entries(ENTRIES).map(([name, path]) => [
      join(lib, path.replace(/ts$/, 'js')),
      forward(name, path),
    ]),
  ]);
  for (const [path, contents] of files) writeWhole(path, contents);
  for (const name of readdirSync(outdir))
    if (name.endsWith('.js') && !files.has(join(outdir, name))) rmSync(join(outdir, name), { force: true });
}

function forward(name, source) {
  const from = `'${posix.relative(posix.dirname(source), `bundle/${name}.js`)}'`;
  if (name === 'command') return `#!/usr/bin/env node\nimport ${from};\n`;
  const hasDefault = /^export default /m.test(readFileSync(join(ROOT, source), 'utf8'));
  return `export * from ${from};\n${hasDefault ? `export { default } from ${from};\n` : ''}`;
}

/** A process may be starting from the folder, so each file appears whole. */
function writeWhole(path, contents) {
  const draft = `${path}.${process.pid}.tmp`;
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(draft, contents, { mode: path.endsWith('main.js') ? 0o755 : 0o644 });
  renameSync(draft, path);
}

const { values } = parseArgs({ options: { out: { type: 'string', default: join(ROOT, 'lib') } } });
await bundle(resolve(values.out));
