import type { Node } from '../../graph/entity.ts';
import { CorbelError } from '../../problems/error.ts';
import { type Location, startOf } from '../../problems/problem.ts';
import { Problems } from '../../problems/problems.ts';
import { headingReader, readColumns } from '../content/csv/columns.ts';
import { readCells } from '../content/csv/index.ts';
import { readTable, repeatsHeader } from '../content/csv/table.ts';
import { servedPath } from '../content/file-settings.ts';
import { findKey } from '../content/keys.ts';
import { ledgerOf, type Place, type Shelf } from '../content/ledger.ts';
import { bodyProperty, readParts } from '../content/node-files.ts';
import { Source } from '../content/source.ts';
import { Folder } from '../folder.ts';
import { entriesOf, isAbsent, itemsOf } from '../yaml/fields.ts';
import { readYamlFile } from '../yaml/file.ts';
import { Placed, textEntry } from '../yaml/tree.ts';
import type { YamlEntry } from '../yaml.ts';
import { keyFor, settingsFile } from './asset-settings.ts';
import type { WriteContext } from './plan.ts';
import { isTable } from './shelf.ts';

/** A node as its files state it now. */
interface Found {
  place: { readonly location: Location };
  entries(): YamlEntry[];
}

interface Lookup {
  context: WriteContext;
  folder: Folder;
  /** Mistakes were reported in reading, or will be in the next. */
  problems: Problems;
}

const PARSED = new WeakMap<Shelf, { digest: string | undefined; found: Map<Node | undefined, Found> }>();

/** Where a node, or one of its values, stands in its files as they are now. */
export function locateNode(
  context: WriteContext,
  node: Node,
  key?: string,
  index?: number,
): Location | undefined {
  const place = ledgerOf(context.graph).places.get(node);
  const problems = new Problems();
  const folder = new Folder(context.contentDir, context.projectDir, problems);
  const found = place && find({ context, folder, problems }, node, place);
  if (!found) return undefined;
  const source = new Source('file', node.type, found.place);
  const states = ({ key: name, value }: YamlEntry): boolean =>
    !isAbsent(value) && findKey(node.type, name)?.property.name === key;
  const entry = key === undefined ? undefined : found.entries().find(states);
  if (key !== undefined && entry) source.written.set(key, entry);
  return source.locate(key, index);
}

function find(lookup: Lookup, node: Node, place: Place): Found | undefined {
  const { context, folder, problems } = lookup;
  const ledger = ledgerOf(context.graph);
  if (place.kind === 'shelf') {
    const digest = ledger.digests.get(place.path);
    if (PARSED.get(place)?.digest !== digest) {
      const rows = isTable(place) ? tableRows(lookup, place) : yamlRows(lookup, place);
      PARSED.set(place, { digest, found: new Map(rows.map((row, index) => [place.nodes[index], row])) });
    }
    return PARSED.get(place)?.found.get(node);
  }
  const paths = place.kind === 'asset' ? [place.path] : place.files.map(({ path }) => path);
  const entries = (path: string): YamlEntry[] => {
    if (place.kind === 'files') return ownEntries(lookup, node, path);
    const all = entriesOf(readYamlFile(folder, settingsFile(ledger), problems), '', problems);
    return entriesOf(all.find(({ key }) => servedPath(key) === keyFor(path))?.value, '', problems);
  };
  return {
    place: { location: startOf(folder.shown(paths[0] ?? '')) },
    entries: () => paths.flatMap(entries),
  };
}

function ownEntries(lookup: Lookup, { type }: Node, path: string): YamlEntry[] {
  const { entries = [], body } = readParts(lookup, path) ?? {};
  const property = bodyProperty(type);
  return property && body?.text.trim() ? [...entries, textEntry(property.name, body)] : entries;
}

function yamlRows({ folder, problems }: Lookup, { path }: Shelf): Found[] {
  const yaml = readYamlFile(folder, path, problems);
  if (yaml?.kind === 'map') {
    return yaml.entries.map((place) => ({ place, entries: () => entriesOf(place.value, '', problems) }));
  }
  const items = itemsOf(yaml).filter((item) => !isAbsent(item));
  return items.map((place) => ({ place, entries: () => entriesOf(place, '', problems) }));
}

function tableRows({ folder, problems }: Lookup, { path, type }: Shelf): Found[] {
  const file = folder.read(path);
  const readHeading = headingReader(type);
  try {
    const table = file && readTable(file, (name) => !!readHeading(name));
    if (!table) return [];
    const columns = readColumns(table, type, problems);
    return table.rows
      .filter((row) => !repeatsHeader(table, row))
      .map((row) => ({
        place: new Placed(table.source, row.start),
        entries: () => readCells(table, row, columns, problems).entries,
      }));
  } catch (error) {
    if (error instanceof CorbelError) return [];
    throw error;
  }
}
