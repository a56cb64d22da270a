import type { LoadedSite } from '../../site/loaded-site.ts';
import type { ExportOptions, SchemaExport } from './export.ts';
import type { ImportOptions, ImportPlan } from './import.ts';

export type { Loss } from './loss.ts';
export { SCRIPT_DEFAULTS, type ScriptOptions } from './script/options.ts';
export type { Summary } from './summary.ts';
export type { ExportOptions, ImportOptions, ImportPlan, SchemaExport };

/** Writes types of a site as fleXive's XML, Structr's `schema.json` or a script. */
export async function exportSchema(site: LoadedSite, options: ExportOptions): Promise<SchemaExport> {
  const { graph, settings } = site.engine;
  const language = settings.locales[0].split(/[_-]/)[0];
  return (await import('./export.ts')).exportDefinition(graph.schema.definition, options, language);
}

/** The operations that import XML, a `schema.json` or a script. Rejects with a `SiteError` if it has mistakes. */
export async function planSchemaImport(
  site: LoadedSite,
  text: string,
  options: ImportOptions = {},
): Promise<ImportPlan> {
  return (await import('./import.ts')).planImport(site, text, options);
}
