import { readdirSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import { Folder } from '../../../deployment/folder.ts';
import { StructrExport } from '../../../deployment/structr/export.ts';
import { dialectOf } from '../../../deployment/structr/version.ts';
import { FileContent } from '../../../graph/files.ts';
import { CorbelError } from '../../../problems/error.ts';
import { Problems } from '../../../problems/problems.ts';
import type { LoadedSite } from '../../../site/loaded-site.ts';
import { SiteError } from '../../../site/site-error.ts';
import type { Loss } from '../../exchange/loss.ts';
import { Losses } from '../losses.ts';
import { below, writeAll } from '../output.ts';
import { packZip } from '../zip.ts';
import { writeData, writeFiles } from './data.ts';
import type { ApplicationExportOptions, Exporting } from './exporting.ts';
import { writeLists } from './lists.ts';
import { writeMarkup } from './pages.ts';
import { writeSchema } from './schema.ts';
import { writeDeployScripts, writeGrants, writeSchemaGrants } from './security.ts';

/** What an export has written. */
export interface ExportResult {
  /** The paths in the folder or archive. */
  files: string[];
  losses: Loss[];
}

/** Writes a site as a Structr 6 deployment export: into a new or empty folder, or a new file that ends in `.zip`. */
export async function exportApplication(
  site: LoadedSite,
  target: string,
  options: ApplicationExportOptions = {},
): Promise<ExportResult> {
  if (site.problems.some(({ level }) => level === 'error')) throw new SiteError(site.problems);
  const isZip = /\.zip$/i.test(target);
  checkTarget(target, isZip);
  const [users, data] = [options.users, options.data || options.users];
  const exporting: Exporting = {
    site,
    graph: site.engine.graph,
    files: new Map(),
    losses: new Losses(),
    data,
    users,
  };
  const writers = [writeConfiguration, writeDeployScripts, writeSchema, writeMarkup, writeFiles, writeLists];
  for (const write of [...writers, writeGrants, writeSchemaGrants, ...(data ? [writeData] : [])])
    write(exporting);
  const { files, losses } = exporting;
  const path = resolve(target);
  const output = isZip ? new Map([[path, new FileContent(await packZip(files))]]) : below(path, files);
  writeAll(output, () => (users ? 0o600 : 0o666));
  return { files: [...files.keys()].sort(), losses: losses.list() };
}

function checkTarget(target: string, isZip: boolean): void {
  const kind = statSync(target, { throwIfNoEntry: false });
  if (!kind || (!isZip && kind.isDirectory() && readdirSync(target).length === 0)) return;
  throw new CorbelError(
    'exists',
    `"${target}" ${kind.isDirectory() && !isZip ? 'is not empty' : 'exists already'}`,
    {
      status: 409,
      hint: 'Name a new or empty folder, or a new file that ends in .zip.',
    },
  );
}

/** Markup in Structr's form is passed on as it is, so the switches that it is read by stay too. */
function writeConfiguration({ site, graph, files, losses }: Exporting): void {
  const { layout, engine, markup } = site;
  const { settings } = engine;
  const problems = new Problems();
  const folder = new Folder(layout.contentDir, layout.projectDir, problems);
  const loading = {
    folder,
    settings,
    graph,
    markup,
    problems,
    claimed: new Set<string>(),
    runScript: () => {},
  };
  const { release, inheritsFromParent } = folder.has('pages.json')
    ? dialectOf(new StructrExport(loading))
    : { release: 603, inheritsFromParent: true };
  const lines = [
    'structr-version = 6.3',
    ...(release === 603 ? [] : [`markup-version = ${Math.floor(release / 100)}.${release % 100}`]),
    ...(inheritsFromParent ? ['visibility-flags-relative-to = parent'] : []),
  ];
  files.set('deployment.conf', `${lines.join('\n')}\n`);
  const what = 'the settings are left out, but scripts get the values that they read from "site"';
  if (folder.has('site.yaml')) losses.add(folder.shown('site.yaml'), what);
  if (settings.locales.length > 1)
    losses.add(
      folder.shown('site.yaml'),
      'the other languages are at ?_locale=, and have no paths of their own',
    );
  for (const path of ['security/acls.yaml', 'security/workflows.yaml'].filter((name) => folder.has(name)))
    losses.add(folder.shown(path), 'Structr has no ACLs and no workflows');
  if (folder.list('modules').some((path) => statSync(folder.absolute(path)).size > 2))
    for (const path of folder.list('modules')) files.set(path, new FileContent(folder.absolute(path)));
}
