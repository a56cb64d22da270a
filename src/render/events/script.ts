import { readFileSync } from 'node:fs';
import type { Settings } from '../../script/engine.ts';

/** Where exported pages expect the script that runs their event action mappings. */
export const FRONTEND_PATH = '/structr/js/frontend/frontend.js';

let source: string | undefined;

/** That script, for a site's base. */
export function frontendScript({ base }: Settings): string {
  source ??= readFileSync(new URL('./frontend.js', import.meta.url), 'utf8');
  return source.replace("const BASE = '';", () => `const BASE = ${JSON.stringify(encodeURI(base))};`);
}
