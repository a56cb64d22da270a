import { contentTypeOf, isHidden } from '../../../deployment/content/files.ts';
import type { Keys } from '../../../deployment/edit/data.ts';
import { fold, STRAY } from '../../../formats/file-names.ts';
import type { Node } from '../../../graph/entity.ts';
import { contentOf, pathOf } from '../../../graph/files.ts';
import { dynamicSource, mediaTypeOfFile, placeOfType } from '../../../render/file.ts';
import { flagsOf, isAnyOf, nameOf, nodesOf } from '../nodes.ts';
import { EVERYBODY } from './audience.ts';
import type { Importing } from './importing.ts';
import { Sheet } from './sheet.ts';
import { convertRaw } from './texts.ts';
import { valueKeys, visibilityKeys } from './values.ts';
import { keysOf, yamlText } from './yaml.ts';

/** Writes `files/` and `files.yaml`, and gives the files and folders that are there. The others go to the store. */
export function writeAssets(importing: Importing): Node[] {
  const { graph, files, losses } = importing;
  const placed = new Map<string, Node>();
  const all = nodesOf(graph, 'AbstractFile').sort((a, b) => (pathOf(a) < pathOf(b) ? -1 : 1));
  for (const node of all) {
    const [name, path, parent] = [nameOf(node), pathOf(node), node.related('parent')[0]];
    if (parent && placed.get(fold(pathOf(parent))) !== parent) continue;
    if (isHidden(name) || STRAY.test(name) || /^\.*$|[/\\]/.test(name) || placed.has(fold(path))) {
      losses.add(node.home?.locate(), `files/ cannot hold the name "${name}", so ${path} is in the store`);
      continue;
    }
    placed.set(fold(path), node);
    if (isAnyOf(node, 'File'))
      files.set(
        `content/files${path}`,
        node.stored('isTemplate') === true ? dynamicText(importing, node) : contentOf(node),
      );
  }
  const nodes = [...placed.values()];
  const settings = new Map(nodes.map((node) => [pathOf(node), settingsOf(importing, node)]));
  if (settings.size > 0) files.set('content/files.yaml', yamlText(settings));
  return nodes;
}

function settingsOf(importing: Importing, node: Node): Keys {
  const [parent] = node.related('parent');
  const contentType = contentTypeOf(nameOf(node));
  const isPlainFolder = node.type.name === 'Folder' && holdsFile(node);
  const isPlainFile = node.type.name === (contentType.startsWith('image/') ? 'Image' : 'File');
  const except = ['name', ...(node.stored('contentType') === contentType ? ['contentType'] : [])];
  return new Map([
    ...keysOf({ id: node.id, type: isPlainFolder || isPlainFile ? undefined : node.type.name }),
    ...visibilityKeys(node, parent ? flagsOf(parent) : EVERYBODY),
    ...valueKeys(importing, node, except),
  ]);
}

function holdsFile(node: Node): boolean {
  return isAnyOf(node, 'File') ? !isHidden(nameOf(node)) : node.related('children').some(holdsFile);
}

function dynamicText(importing: Importing, file: Node): string {
  const source = dynamicSource(file);
  const sheet = new Sheet(importing, '');
  const text = convertRaw(sheet, source, placeOfType(mediaTypeOfFile(file)));
  if (text === undefined || sheet.isLenient) {
    const what =
      'this dynamic file now follows the rules of hand-written scripts, and escapes values; compare its output';
    importing.losses.add(source.locate(0), what);
  }
  return text ?? source.text;
}
