import { CorbelError } from '../../problems/error.ts';
import { Problems } from '../../problems/problems.ts';
import type { LoadedSite } from '../../site/loaded-site.ts';
import { SiteError } from '../../site/site-error.ts';
import { exportSchema, planSchemaImport, SCRIPT_DEFAULTS } from '../../structure/exchange/index.ts';
import { sentText } from '../source/sent-text.ts';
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
  const [file, problems] = [input.text('file'), new Problems()];
  try {
    const text = input.has('bytes') ? sentText(input.text('bytes'), file, problems) : input.text('text');
    const { warnings, ...plan } = await planSchemaImport(site, text, { file });
    return { ...plan, problems: [...problems.list(), ...warnings] };
  } catch (thrown) {
    if (thrown instanceof SiteError) return { operations: [], types: [], problems: thrown.problems };
    if (thrown instanceof CorbelError && thrown.location)
      return { operations: [], types: [], problems: [thrown.toProblem()] };
    throw thrown;
  }
}
