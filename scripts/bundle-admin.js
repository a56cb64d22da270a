// Plain JavaScript, as `npm install` runs this on any supported version of Node.
import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { basename, join, resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import { build } from 'esbuild';
import { noticesOf } from './notices.js';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const ENTRY = 'src/admin/app/main.tsx';

/** The admin speaks English, and react-aria would bring its own words in over thirty languages. */
const englishOnly = {
  name: 'english-only',
  setup(bundler) {
    bundler.onLoad(
      { filter: /react-(aria|stately).*[\\/]intl[\\/].*[a-z]{2}-[A-Z]{2}\.m?js$/ },
      ({ path }) => ({
        contents: readFileSync(path.replace(/[a-z]{2}-[A-Z]{2}(?=\.m?js$)/, 'en-US'), 'utf8'),
      }),
    );
  },
};

/** Bundles the admin's app into a folder, with hashed names, `manifest.json` and `licenses.txt`. */
export async function bundleAdmin(outdir) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: ROOT,
    entryPoints: [ENTRY],
    outdir,
    entryNames: '[name]-[hash]',
    bundle: true,
    splitting: true,
    format: 'esm',
    target: ['es2022', 'chrome111', 'firefox121', 'safari16.4'],
    minify: true,
    legalComments: 'none',
    banner: { js: '/*! Third-party notices: licenses.txt */' },
    define: { 'process.env.NODE_ENV': '"production"' },
    plugins: [englishOnly],
    metafile: true,
    write: false,
    logLevel: 'warning',
  });
  const manifest = manifestOf(metafile);
  // The entry's stylesheet holds the styles of all chunks.
  const wanted = outputFiles.filter(({ path }) => !path.endsWith('.css') || path.endsWith(manifest.style));
  replaceFiles(outdir, [
    ...wanted.map(({ path, contents }) => [basename(path), contents]),
    ['licenses.txt', noticesOf(metafile, "Corbel's admin")],
    ['manifest.json', JSON.stringify(manifest)],
  ]);
}

function manifestOf({ outputs }) {
  const [script, { cssBundle, imports }] = Object.entries(outputs).find(
    ([, each]) => each.entryPoint === ENTRY,
  );
  const preloads = imports
    .filter(({ kind }) => kind === 'import-statement')
    .map(({ path }) => basename(path));
  return { script: basename(script), style: basename(cssBundle), preloads };
}

/** A server may be reading the folder, so each file appears whole, and the earlier bundle goes last. */
function replaceFiles(dir, files) {
  const earlier = existsSync(join(dir, 'manifest.json')) ? readdirSync(dir) : [];
  mkdirSync(dir, { recursive: true });
  for (const [name, contents] of files) {
    const draft = join(dir, `${name}.${process.pid}.tmp`);
    writeFileSync(draft, contents);
    renameSync(draft, join(dir, name));
  }
  const isStale = (name) => /-[A-Z\d]{8}\.(js|css)$/.test(name) && !files.some(([kept]) => kept === name);
  for (const name of earlier.filter(isStale)) rmSync(join(dir, name), { force: true });
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const { values } = parseArgs({ options: { out: { type: 'string', default: join(ROOT, 'lib/admin') } } });
  await bundleAdmin(resolve(values.out));
}
