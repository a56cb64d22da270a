import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import type { SiteOptions } from '../../src/core.ts';
import { CorbelError, messageOf } from '../../src/problems/error.ts';

/** The key under which the integration keeps its argument. */
export const OWN_OPTIONS = Symbol.for('astro-corbel.options');

/** The options that are code, or may hold secrets, and so are never written into a build. */
export const CODE_OPTIONS = ['functions', 'rehypePlugins', 'env', 'log'] as const;

export type CodeOption = (typeof CODE_OPTIONS)[number];

const CONFIG_FILES = ['mjs', 'js', 'ts', 'mts'].map((ending) => `astro.config.${ending}`);

/** Takes options from the call of `corbel()` in Astro's config, which it imports without Vite's help. */
export async function readCodeOptions(root: string, names: CodeOption[]): Promise<SiteOptions> {
  if (names.length === 0) return {};
  const refuse = (why: string): CorbelError =>
    new CorbelError('bad-config', `the server cannot get the option "${names[0]}": ${why}`, {
      hint: `Move ${names.join(' and ')} to corbel.config.mjs, which the server reads when it starts.`,
    });
  const file = CONFIG_FILES.find((name) => existsSync(join(root, name)));
  if (!file) throw refuse(`there is no astro.config.mjs in ${root}`);
  const module = await import(pathToFileURL(join(root, file)).href).catch((error) => {
    throw refuse(`Node cannot load ${file} (${messageOf(error)})`);
  });
  const integrations: ({ [OWN_OPTIONS]?: SiteOptions } | null)[] = [module.default?.integrations].flat(9);
  const given = integrations.find((integration) => integration?.[OWN_OPTIONS])?.[OWN_OPTIONS] ?? {};
  if (names.some((name) => given[name] === undefined)) throw refuse(`${file} does not pass it to corbel()`);
  return Object.fromEntries(names.map((name) => [name, given[name]]));
}
