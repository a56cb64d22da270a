import { Graph } from '../../graph/graph.ts';
import type { LoadedSite } from '../../site/loaded-site.ts';
import type { Workspace } from '../workspace.ts';
import { clearFiles } from './clear-files.ts';
import { expectData } from './expect.ts';
import { fillFiles } from './fill-files.ts';
import { moveFiles } from './folders.ts';
import type { Mapping } from './mapping.ts';
import type { Migration } from './migration.ts';
import type { Report } from './report.ts';
import { migrateRows } from './rows.ts';

/** Carries the data of a site over to the next schema, in the files and rows of a workspace. */
export function migrate(workspace: Workspace, site: LoadedSite, mapping: Mapping, report: Report): Migration {
  const { settings, contentDir, projectDir } = site.engine;
  const migration: Migration = {
    ...{ workspace, site, mapping, report },
    expected: { graph: new Graph(mapping.after), settings, contentDir, projectDir },
    ...{ twins: new Map(), newLinks: new Set(), relinked: new Map(), filed: new Map() },
  };
  expectData(migration);
  clearFiles(migration);
  fillFiles(migration);
  moveFiles(migration);
  migrateRows(migration);
  return migration;
}
