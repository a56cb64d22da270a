import type { Node } from '../../graph/entity.ts';
import type { EntityType } from '../../schema/schema.ts';
import { describe, isAbsent } from '../yaml/fields.ts';
import { readYamlFile } from '../yaml/file.ts';
import type { YamlEntry, YamlValue } from '../yaml.ts';
import { addNode, type NodeRecord, valueAt } from './node.ts';
import type { Reading } from './reading.ts';
import { RowSlugs } from './row-slugs.ts';

/** Reads a YAML or JSON file that holds many nodes, as a list or as a map by slug. */
export function readNodeList(reading: Reading, type: EntityType, path: string): void {
  const { problems, ledger } = reading;
  const shelf = ledger.addShelf(type, path);
  const yaml = readYamlFile(reading.folder, path, problems);
  const entriesOf = (item: YamlValue): YamlEntry[] | undefined => {
    if (item.kind === 'map' || isAbsent(item)) return item.kind === 'map' ? item.entries : [];
    const hint = `This file holds many nodes, each a map. The file of a single node goes into data/${type.name}/.`;
    problems.error(
      'bad-value',
      `a ${type.name} must be a map of keys, but is ${describe(item)}`,
      item.location,
      hint,
    );
    reading.lost.push({ type });
    return undefined;
  };
  if (!yaml) reading.lost.push({ type });
  else if (yaml.kind === 'scalar') entriesOf(yaml);
  else if (yaml.kind === 'map') {
    for (const entry of yaml.entries) {
      const entries = entriesOf(entry.value);
      const node = entries && addNode(reading, { type, entries, place: entry, slug: entry.key });
      ledger.shelve(shelf, node);
      if (node?.type !== type || node.stored('slug') !== entry.key) ledger.reserve(type, entry.key);
    }
  } else {
    const addRow = rowAdder(reading, type);
    for (const item of yaml.items.filter((candidate) => !isAbsent(candidate))) {
      const entries = entriesOf(item);
      ledger.shelve(shelf, entries && addRow(entries, item));
    }
  }
}

/** Adds the rows of one file in turn. A row without a slug gets one from its name or title, else its number. */
export function rowAdder(
  reading: Reading,
  type: EntityType,
): (entries: YamlEntry[], place: NodeRecord['place']) => Node | undefined {
  const slugs = new RowSlugs();
  return (entries, place) => {
    const number = slugs.next();
    if (valueAt(entries, 'slug')) return addNode(reading, { type, entries, place, slug: `${number}` });
    const proposal = slugs.propose(labelOf(entries, 'name') ?? labelOf(entries, 'title'));
    const { slug, wanted } = proposal;
    slugs.take(proposal);
    if (slug !== wanted) {
      const message = `an earlier ${type.name} has the slug "${wanted}", so this one gets "${slug}"`;
      reading.problems.warn('numbered-slug', message, place.location, 'Give each its own "slug".');
    }
    return addNode(reading, { type, entries, place, slug });
  };
}

/** The text of a key, or of its first language. */
function labelOf(entries: YamlEntry[], key: string): string | undefined {
  const value = valueAt(entries, key) ?? entries.find((entry) => entry.key.startsWith(`${key}.`))?.value;
  const first = value?.kind === 'map' ? value.entries[0]?.value : value;
  return first?.kind === 'scalar' && !first.isNull ? first.text : undefined;
}
