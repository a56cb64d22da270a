import { createRequire } from 'node:module';
import { dirname } from 'node:path';

const require = createRequire(import.meta.url);

/** Corbel's own package.json. */
export const manifest: {
  name: string;
  version: string;
  peerDependencies: { astro: string; '@astrojs/node': string };
} = require('astro-corbel/package.json');

/** The folder that Corbel is installed in. It holds the starter. */
export const packageDir = dirname(require.resolve('astro-corbel/package.json'));
