import type { LoadedSite } from '../../site/loaded-site.ts';
import { SiteError } from '../../site/site-error.ts';
import { exportSchema, planSchemaImport, SCRIPT_DEFAULTS } from '../../structure/exchange/index.ts';
import type { Exported, Imported } from '../wire/structure.ts';
import type { Input } from './input.ts';

/** The chosen types in a format, with the options that the request gives. */
export function exportTypes(site: LoadedSite, input: Input): Promise<Exported> {
  const flags = [...Object.keys(SCRIPT_DEFAULTS), 'dependencies'].map((key) => [key, input.flag(key)]);
  return exportSchema(site, {
    ...Object.fromEntries(flags),
    format: input.choice('format', ['xml', 'json', 'ts']),
    types: input.list('types').map(String),
  });
}

/** The operations that import a file, or its mistakes. */
export async function planImport(site: LoadedSite, input: Input): Promise<Imported> {
  try {
    const { warnings, ...plan } = await planSchemaImport(site, input.text('text'), {
      file: input.text('file'),
    });
    return { ...plan, problems: warnings };
  } catch (thrown) {
    if (thrown instanceof SiteError) return { operations: [], types: [], problems: thrown.problems };
    throw thrown;
  }
}
