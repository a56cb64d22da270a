import type { DataStore } from 'astro/loaders';

/** An entry of an Astro content collection. */
export type Entry = Parameters<DataStore['set']>[0];

/** What a Corbel component is rendered with. */
export interface ComponentInput {
  props: Record<string, unknown>;
  children: string | undefined;
  locale: string | undefined;
  url: URL;
  /** `build` for a prerendered page. */
  purpose: 'build' | 'page';
}

/**
 * What the loader and the component ask of the open site. Vite gives them copies of Corbel's modules, whose
 * classes are not the integration's, so only plain data crosses here.
 */
export interface SharedSite {
  entries(type: string, locale: string | undefined): Entry[] | undefined;
  renderComponent(name: string, input: ComponentInput): Promise<string>;
}

/** The name under which the integration refreshes the loader's collections. */
export const LOADER_NAME = 'corbel-loader';

const KEY = Symbol.for('astro-corbel.site');
const registry = globalThis as { [KEY]?: SharedSite };

/** Makes a site known to every copy of this module in the process. */
export function setSharedSite(site: SharedSite): void {
  registry[KEY] = site;
}

/** The site that the integration has opened. */
export function sharedSite(): SharedSite {
  const site = registry[KEY];
  if (site) return site;
  throw new Error(
    'No Corbel site is open. Add corbel() to the integrations in astro.config.mjs. ' +
      'On a page that is rendered on demand, a Corbel component needs the adapter @astrojs/node.',
  );
}
