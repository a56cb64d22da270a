import { checkSite } from './build/build.ts';
import type { LoadedSite } from './site/loaded-site.ts';
import type { SiteOptions } from './site/options.ts';
import type { ApplicationExportOptions } from './structure/application/export/exporting.ts';
import type { ExportResult } from './structure/application/export/index.ts';
import type { ImportResult } from './structure/application/import/index.ts';

export type { ApplicationExportOptions, ExportResult, ImportResult };

/** Turns the Structr export in a folder or ZIP file into hand-written files in `dir`. It overwrites nothing. */
export async function importApplication(
  source: string,
  dir: string,
  options: SiteOptions = {},
): Promise<ImportResult> {
  return (await import('./structure/application/import/index.ts')).importApplication(
    source,
    dir,
    options,
    checkSite,
  );
}

/** Writes a site as a Structr deployment export: into a new or empty folder, or a new file that ends in `.zip`. */
export async function exportApplication(
  site: LoadedSite,
  target: string,
  options: ApplicationExportOptions = {},
): Promise<ExportResult> {
  return (await import('./structure/application/export/index.ts')).exportApplication(site, target, options);
}
