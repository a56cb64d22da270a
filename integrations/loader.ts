import type { Loader } from 'astro/loaders';
import { z } from 'astro/zod';
import { LOADER_NAME, sharedSite } from './shared-site.ts';

/** Which nodes a collection holds. */
export interface CorbelLoaderOptions {
  /** A type of the schema. Instances of the types that inherit from it are included. */
  type: string;
  /** The language of `MULTILANG` values. Default: the site's first. */
  locale?: string;
}

/** A typed Astro content collection of the nodes that an anonymous visitor may read, by slug. */
export function corbelLoader(options: string | CorbelLoaderOptions): Loader {
  const { type, locale } = typeof options === 'string' ? { type: options, locale: undefined } : options;
  return {
    name: LOADER_NAME,
    // Corbel has validated the data. Astro asks for the types only once, so they point to a file that
    // the integration keeps up to date.
    createSchema: async () => ({
      schema: z.looseObject({}),
      types: `export type Entry = import('corbel:types').Entries[${JSON.stringify(type)}];\n`,
    }),
    async load({ store, parseData }) {
      // While the site has errors, which the integration reports, the last good entries stay.
      const entries = sharedSite().entries(type, locale);
      if (!entries) return;
      const parsed = await Promise.all(
        entries.map(async (entry) => ({ ...entry, data: await parseData(entry) })),
      );
      store.clear();
      for (const entry of parsed) store.set(entry);
    },
  };
}
