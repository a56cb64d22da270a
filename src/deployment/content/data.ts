import { startOf } from '../../problems/problem.ts';
import { didYouMean } from '../../problems/suggest.ts';
import type { EntityType } from '../../schema/schema.ts';
import { readCsv } from './csv/index.ts';
import { whereElse } from './node.ts';
import { readNodeFiles, readVersionFiles } from './node-files.ts';
import { readNodeList } from './node-lists.ts';
import { type Reading, unclaimedFiles } from './reading.ts';
import { DRAFT_FILE } from './versions.ts';

const ONE_NODE = /^data\/([^/]+)\/.+\.(?:md|markdown|ya?ml|json)$/i;
const MANY_NODES = /^data\/([^/]+)\.(?:csv|tsv|ya?ml|json)$/i;

/** Reads everything hand-written in `data/`. */
export function readData(reading: Reading): void {
  const byType = new Map<string, string[]>();
  for (const path of unclaimedFiles(reading, 'data').filter((file) => !file.includes('/.'))) {
    const name = (ONE_NODE.exec(path) ?? MANY_NODES.exec(path))?.[1];
    if (name === undefined) warnUnread(reading, path);
    else if (!byType.get(name)?.push(path)) byType.set(name, [path]);
  }
  const drafts = new Map<EntityType, string[]>();
  for (const [name, paths] of byType) {
    const type = findType(reading, name, paths[0] ?? '');
    if (!type) continue;
    const own = paths.filter((path) => ONE_NODE.test(path));
    drafts.set(
      type,
      own.filter((path) => DRAFT_FILE.test(path)),
    );
    readNodeFiles(
      reading,
      type,
      own.filter((path) => !DRAFT_FILE.test(path)),
    );
    for (const path of paths.filter((file) => MANY_NODES.test(file))) {
      if (/\.[ct]sv$/i.test(path)) readCsv(reading, type, path);
      else readNodeList(reading, type, path);
    }
  }
  for (const [type, paths] of drafts) if (paths.length > 0) readVersionFiles(reading, type, paths);
}

function warnUnread({ folder, problems }: Reading, path: string): void {
  const hint = /\.(xlsx?|ods|numbers|csv|tsv)$/i.test(path)
    ? 'A table is read from data/Type.csv.'
    : 'Nodes are read from data/Type/name.md, .yaml or .json, or from data/Type.csv; other files go into files/.';
  problems.warn('unread-file', 'this file is not read', startOf(folder.shown(path)), hint);
}

function findType(
  { graph, folder, problems, lost }: Reading,
  name: string,
  path: string,
): EntityType | undefined {
  const { types } = graph.schema;
  const type = types.get(name);
  const location = startOf(folder.shown(path));
  if (!type) {
    const hint = didYouMean(name, types.keys()) ?? `Declare it in schema/${name}.yaml.`;
    problems.error('unknown-type', `no type "${name}"`, location, hint);
    return undefined;
  }
  const hint = whereElse(type);
  if (!hint) return type;
  problems.error('bad-type', `${name} nodes cannot be kept in content files`, location, hint);
  lost.push({ type });
  return undefined;
}
