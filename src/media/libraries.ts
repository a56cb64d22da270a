import { createRequire } from 'node:module';

const load = createRequire(import.meta.url);

/** The Markdown engine, loaded on first use. */
export const satteri = onFirstUse<typeof import('satteri')>('satteri');

/** The plugin runner, loaded on first use. */
export const unified = onFirstUse<typeof import('unified')>('unified');

/** The sanitiser, loaded on first use. */
export const rehypeSanitize = onFirstUse<typeof import('rehype-sanitize')>('rehype-sanitize');

function onFirstUse<Module>(name: string): () => Module {
  let loaded: Module | undefined;
  return () => {
    loaded ??= load(name) as Module;
    return loaded;
  };
}
