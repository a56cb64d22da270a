import { SUPERUSER } from '../access/viewer.ts';
import { Folder } from '../deployment/folder.ts';
import { loadDeployment, readSchema } from '../deployment/load.ts';
import type { Loading } from '../deployment/loading.ts';
import { readSettings } from '../deployment/settings.ts';
import { runDeployScript } from '../deployment/structr/index.ts';
import { storeExportTypes } from '../deployment/structr/storage.ts';
import { Graph } from '../graph/graph.ts';
import { locateError } from '../problems/error.ts';
import { Problems } from '../problems/problems.ts';
import { provideMarkup } from '../render/site-markup.ts';
import type { SiteMarkup } from '../render/tree.ts';
import { compileSchema } from '../schema/compile.ts';
import type { ScriptField } from '../schema/definitions.ts';
import { compileField } from '../script/compile.ts';
import { startRun } from '../script/start.ts';
import { inTransaction } from '../script/transaction.ts';
import { isDirectory, type Layout } from './layout.ts';
import type { SiteOptions } from './options.ts';
import { SiteEngine } from './site-engine.ts';

/** Reads a site's folders. Mistakes in them are collected, and whatever is sound is loaded. */
export function load(
  layout: Layout,
  options: SiteOptions,
): { engine: SiteEngine; markup: SiteMarkup; problems: Problems; folders: Folder[] } {
  const problems = new Problems();
  checkFolders(layout, options, problems);
  const open = (dir: string): Folder => new Folder(dir, layout.projectDir, problems, options.trial?.overlay);
  const schemaFolders = layout.schemaDirs.map(open);
  const folder = open(layout.contentDir);
  const settings = readSettings(folder, options, problems);
  const environment = {
    timeZone: settings.timeZone,
    secret: (options.env ?? process.env).CORBEL_SECRET || undefined,
  };
  const definition = readSchema(schemaFolders, problems);
  options.trial?.adapt?.(definition);
  const graph = new Graph(compileSchema(definition, environment, problems));
  const engine = new SiteEngine(graph, settings, layout, options, problems);
  if (engine.store.hasRecovered) {
    // The write that was cut short may have been one to the schema or the settings.
    engine.store.close();
    const loaded = load(layout, options);
    for (const problem of problems.list()) if (problem.code === 'write-dropped') loaded.problems.add(problem);
    return loaded;
  }
  const markup: SiteMarkup = { pages: [], shared: [] };
  const runScript = (script: ScriptField): void => runPrivileged(engine, script, problems);
  const loading: Loading = { folder, settings, graph, markup, problems, claimed: new Set(), runScript };
  try {
    fill(engine, loading);
  } catch (error) {
    engine.store.close();
    throw error;
  }
  return { engine, markup, problems, folders: [folder, ...schemaFolders] };
}

function fill(engine: SiteEngine, loading: Loading): void {
  const content = engine.store.load(() => {
    const loaded = loadDeployment(loading);
    provideMarkup(engine, loading.markup);
    runDeployScript(loading, 'post');
    return loaded;
  });
  content.validate();
  storeExportTypes(loading);
}

/** A misspelt folder would otherwise pass as an empty site, and a build would replace the real one with it. */
function checkFolders(
  { projectDir, contentDir }: Layout,
  { content }: SiteOptions,
  problems: Problems,
): void {
  const missing = [projectDir, contentDir].find((dir) => !isDirectory(dir));
  if (!missing) return;
  const hint =
    missing === contentDir && content
      ? 'Create it, or mend the option "content".'
      : 'Run "corbel init" to start a site.';
  problems.error('no-folder', `there is no folder ${missing}`, undefined, hint);
}

function runPrivileged(engine: SiteEngine, script: ScriptField, problems: Problems): void {
  const scope = startRun(engine, SUPERUSER, { purpose: 'load', report: (problem) => problems.add(problem) });
  try {
    inTransaction(scope, () => compileField(engine, script)(scope));
  } catch (error) {
    scope.run.report(locateError(error, script.source.locate(0)).toProblem('warning'));
  }
}
