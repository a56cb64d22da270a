// Plain JavaScript, as `npm install` runs this on any supported version of Node.
import { mkdirSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'esbuild';

const ROOT = fileURLToPath(new URL('..', import.meta.url));
const OUT = join(ROOT, 'lib/json-schemas');

// Node 20 runs no TypeScript, and below node_modules the bundle finds the dependencies.
const outfile = join(ROOT, `node_modules/.cache/corbel-json-schemas-${process.pid}.mjs`);
await build({
  absWorkingDir: ROOT,
  entryPoints: ['src/structure/json-schema/index.ts'],
  outfile,
  bundle: true,
  packages: 'external',
  platform: 'node',
  format: 'esm',
  logLevel: 'error',
});
const { FILE_SCHEMAS } = await import(pathToFileURL(outfile).href).finally(() => rmSync(outfile));

mkdirSync(OUT, { recursive: true });
for (const [name, schema] of Object.entries(FILE_SCHEMAS))
  writeFileSync(join(OUT, `${name}.json`), `${JSON.stringify(schema, null, 2)}\n`);
