import type { Loading } from '../loading.ts';
import { EXPORT_MARKS, isMixed } from './claim.ts';
import { exportOf } from './export.ts';

/** In an export without hand-written content, sends new nodes to the store, unless their type asks for files. */
export function storeExportTypes(loading: Loading): void {
  const { folder, graph, claimed } = loading;
  const isExport = [...EXPORT_MARKS, 'schema/schema.json', 'data/nodes'].some((path) => folder.has(path));
  if (!isExport || isMixed(exportOf(loading)) || folder.list('data').some((path) => !claimed.has(path)))
    return;
  const askForFiles = new Set(
    graph.schema.definition.types.filter(({ storage }) => storage === 'files').map(({ name }) => name),
  );
  for (const type of graph.schema.types.values()) {
    if (!type.lineage.some(({ name }) => askForFiles.has(name))) type.storage = 'store';
  }
}
