// Plain JavaScript, as `npm install` runs this on any supported version of Node.
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, posix, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';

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
  'markdown-thread': 'src/media/markdown-thread.ts',
};
const ASSETS = ['src/render/events/frontend.js'];

const OPTIONS = {
  absWorkingDir: ROOT,
  entryPoints: { ...ENTRIES, ...NEIGHBOURS },
  bundle: true,
  splitting: true,
  packages: 'external',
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
 * All entries share their chunks, so a process has one copy of each class. Dependencies stay outside.
 */
async function bundle(lib) {
  const outdir = join(lib, 'bundle');
  const { metafile } = await build({ ...OPTIONS, outdir, metafile: true });
  const { outputFiles } = await build({ ...OPTIONS, outdir, plugins: [siteInOneChunk(metafile)] });
  const files = new Map([
    ...outputFiles.map(({ path, contents }) => [path, contents]),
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
