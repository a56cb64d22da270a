import mime from 'mime';
import { fold } from '../../formats/file-names.ts';
import { Node } from '../../graph/entity.ts';
import { CONTENT, childNamed, FileContent, fileAt } from '../../graph/files.ts';
import { derivedId } from '../../graph/ids.ts';
import { startOf } from '../../problems/problem.ts';
import { requireEnd, requireType } from '../../schema/lookup.ts';
import { isA } from '../../schema/schema.ts';
import type { Value } from '../../values/value.ts';
import { reportTwins } from '../names.ts';
import { applyFileSettings, type FileSettings, readFileSettings } from './file-settings.ts';
import { stampOf } from './ledger.ts';
import { chooseId, readSubtype, valueAt } from './node.ts';
import { type Reading, settle, unclaimedFiles } from './reading.ts';
import { checkTextAsset } from './text-assets.ts';
import { publish } from './visibility.ts';

/** The hidden files that web hosts look for. Any other, such as `.env`, is more likely a secret. */
const HOST_FILES = ['.well-known', '.htaccess', '.nojekyll', '.domains', '.assetsignore', '.user.ini'];

/** Makes nodes of everything hand-placed in `files/`, with the values that `files.yaml` gives them. */
export function readFiles(reading: Reading): void {
  const settings = readFileSettings(reading);
  const tree = new FileTree(reading, settings);
  const files = unclaimedFiles(reading, 'files').map((path) => [path, tree.add(path)] as const);
  for (const [path, { entries }] of settings.byPath) {
    // A folder that holds no file is known only by its `type`.
    const given = valueAt(entries, 'type');
    const type = given?.kind === 'scalar' && reading.graph.schema.types.get(given.text);
    if (type && isA(type, 'Folder') && path !== '/' && !fileAt(reading.graph, path))
      tree.add(`files${path}`, true);
  }
  applyFileSettings(reading, settings);
  for (const [path, node] of files)
    if (node) checkTextAsset(reading, path, node.stored('isTemplate') === true);
}

class FileTree {
  readonly #reading: Reading;
  readonly #settings: FileSettings;
  /** By path on disk. Undefined for what was reported and left out. */
  readonly #nodes = new Map<string, Node | undefined>();
  /** Paths on disk, by the form in which macOS or Windows compares them. */
  readonly #spellings = new Map<string, string>();

  constructor(reading: Reading, settings: FileSettings) {
    this.#reading = reading;
    this.#settings = settings;
    for (const path of reading.claimed) if (path.startsWith('files/')) this.#spellings.set(fold(path), path);
  }

  /** The node for a path that starts with `files/`, made along with its folders. */
  add(path: string, isFolder = false): Node | undefined {
    if (this.#nodes.has(path)) return this.#nodes.get(path);
    const above = path.slice(0, path.lastIndexOf('/'));
    const parent = above === 'files' ? undefined : this.add(above, true);
    const node = parent || above === 'files' ? this.#place(path, parent, isFolder) : undefined;
    this.#nodes.set(path, node);
    return node;
  }

  #place(path: string, parent: Node | undefined, isFolder: boolean): Node | undefined {
    const { folder, graph, problems } = this.#reading;
    const location = startOf(folder.shown(path));
    const name = path.slice(path.lastIndexOf('/') + 1).normalize();
    if (isHidden(name)) {
      problems.warn(
        'hidden-file',
        `"${name}" starts with a dot, and is left out`,
        location,
        'Rename or remove it.',
      );
      return undefined;
    }
    const spelling = this.#spellings.get(fold(path));
    const twin = spelling === path ? undefined : spelling;
    const known = childNamed(graph, parent, name);
    if (!twin && known && isFolder && isA(known.type, 'Folder')) return known;
    if (twin) reportTwins(folder, path, twin, problems);
    else if (known) {
      const message = `the export has a ${known.type.name} of this name too`;
      problems.error('name-collision', message, location, 'Rename one of the two.');
    }
    if (twin || known) return undefined;
    this.#spellings.set(fold(path), path);
    const node = this.#create(path, name, isFolder);
    settle(this.#reading, node, 'site', { location });
    const stamp = isFolder ? undefined : stampOf(folder.absolute(path));
    this.#reading.ledger.places.set(node, { kind: 'asset', path, stamp });
    if (parent) graph.link(node, requireEnd(node.type, 'parent'), parent, derivedId('parent', node.id));
    return node;
  }

  #create(path: string, name: string, isFolder: boolean): Node {
    const { folder, graph, problems } = this.#reading;
    const served = path.slice('files'.length).normalize();
    const entries = this.#settings.byPath.get(served)?.entries ?? [];
    const contentType = contentTypeOf(name);
    const base = requireType(graph.schema, isFolder ? 'Folder' : 'File');
    const given = valueAt(entries, 'type');
    const isImage = !isFolder && !given && contentType.startsWith('image/');
    const type = isImage ? requireType(graph.schema, 'Image') : readSubtype(base, given, problems);
    const values = new Map<string, Value>([['name', name]]);
    if (!isFolder)
      values.set('contentType', contentType).set(CONTENT, new FileContent(folder.absolute(path)));
    const node = graph.add(
      new Node(chooseId(this.#reading, valueAt(entries, 'id'), base.name, served), type, values),
    );
    if (!this.#settings.isBroken) publish(graph, node);
    return node;
  }
}

/** Whether a name is left out of `files/`. */
export function isHidden(name: string): boolean {
  return name.startsWith('.') && !HOST_FILES.includes(name);
}

/** The content type of a file that `files.yaml` gives none. */
export function contentTypeOf(name: string): string {
  return (name.includes('.') && mime.getType(name)) || 'application/octet-stream';
}
