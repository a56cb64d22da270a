import type { Entity, Link, Node } from '../../../graph/entity.ts';
import { contentOf, pathOf } from '../../../graph/files.ts';
import { withVersions } from '../../../graph/versions.ts';
import { dynamicSource, mediaTypeOfFile, placeOfType } from '../../../render/file.ts';
import { DEPLOYED, STORED } from '../../../store/graph/keys.ts';
import type { ValueMap } from '../../../values/value.ts';
import { allLinks, isAnyOf, nodesOf } from '../nodes.ts';
import { entryOf } from './entries.ts';
import { type Exporting, recordOf, writeJson } from './exporting.ts';
import { escapedText } from './texts.ts';

/** The types whose nodes have a list of their own in the application. */
const APPLICATION = [
  'AbstractFile',
  'DOMNode',
  'Localization',
  'MailTemplate',
  'Widget',
  'Site',
  'ResourceAccess',
  'CorsSetting',
];

/** Writes the site's own files, and with the data also the uploaded ones. */
export function writeFiles(exporting: Exporting): void {
  const nodes = nodesOf(exporting.graph, 'AbstractFile');
  writeFileList(
    exporting,
    '',
    nodes.filter((node) => !isUpload(node)),
  );
  if (exporting.data && nodes.some(isUpload)) writeFileList(exporting, 'data/', nodes.filter(isUpload));
}

/** Writes `data/nodes/` and `data/relationships/`. What a deploy script makes is left to that script. */
export function writeData(exporting: Exporting): void {
  const { graph, losses, users } = exporting;
  const isLeftOut = (node: Node): boolean => !users && isAnyOf(node, 'User');
  const nodes = nodesOf(graph).filter((node) => !isAnyOf(node, ...APPLICATION) && node.home !== DEPLOYED);
  const links = allLinks(graph).filter((link) => isData(link) && link.home !== DEPLOYED);
  if (nodes.some(isLeftOut)) losses.add(undefined, 'users are left out, and so are the links to them');
  for (const [, next] of nodes.map((node) => [...withVersions([node])]))
    if (next) losses.add(next.home?.locate(), 'this draft stands beside a live version, and is left out');
  writeByType(
    exporting,
    'nodes',
    nodes.filter((node) => !isLeftOut(node)),
    (node) => entryOf(exporting, node),
  );
  writeByType(
    exporting,
    'relationships',
    inOrder(links.filter(({ source, target }) => !isLeftOut(source) && !isLeftOut(target))),
    (link) => {
      const ends = {
        relType: link.relationship.definition.relType,
        sourceId: link.source.id,
        targetId: link.target.id,
      };
      return new Map([...entryOf(exporting, link), ...recordOf(ends)]);
    },
  );
}

function isUpload(node: Node): boolean {
  return node.home === STORED || node.related('parent').some(isUpload);
}

/** Owners, grants, folders, sites and page trees are said in other ways. */
function isData({ relationship: { forward, definition }, source }: Link): boolean {
  if (!forward.isBuiltIn) return true;
  if (definition.relType === 'CONTAINS') return isAnyOf(source, 'Group');
  return !['OWNS', 'SECURITY'].includes(definition.relType);
}

/** A file has one order for both ends, and it is that of an end with many. */
function inOrder(links: Link[]): Link[] {
  const rank = (link: Link): number => (link.relationship.forward.many ? link.sourceRank : link.targetRank);
  return links.toSorted((a, b) => rank(a) - rank(b));
}

function writeByType<Kind extends Entity>(
  exporting: Exporting,
  folder: string,
  entities: Kind[],
  describe: (entity: Kind) => ValueMap,
): void {
  const byType = new Map<string, ValueMap[]>();
  for (const entity of entities) {
    const entry = describe(entity);
    if (!byType.get(entity.type.name)?.push(entry)) byType.set(entity.type.name, [entry]);
  }
  for (const [name, entries] of byType) writeJson(exporting, `data/${folder}/${name}.json`, entries);
}

function writeFileList(exporting: Exporting, prefix: string, nodes: Node[]): void {
  const entries = nodes.map((node) => [pathOf(node), entryOf(exporting, node, ['name'])] as const);
  if (!prefix) for (const [, entry] of entries) entry.set('includeInFrontendExport', true);
  writeJson(exporting, `${prefix}files.json`, new Map(entries));
  for (const file of nodes.filter((node) => isAnyOf(node, 'File'))) {
    const isHandWritten = file.stored('isTemplate') === true && file.home?.kind === 'site';
    const content = isHandWritten
      ? escapedText(exporting, dynamicSource(file), placeOfType(mediaTypeOfFile(file)))
      : contentOf(file);
    exporting.files.set(`${prefix}files${pathOf(file)}`, content);
  }
}
