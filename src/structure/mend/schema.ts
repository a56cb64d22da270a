import { CorbelError } from '../../problems/error.ts';
import { findPath } from '../../schema/paths.ts';
import type { EntityType } from '../../schema/schema.ts';
import { entriesIn, textAt, wordsIn } from '../edit/data.ts';
import { below, nameOfFile, type SchemaFiles, type Spot } from '../edit/files.ts';
import { isRefining } from '../edit/resolve.ts';
import { removeMemberAt } from '../edit/walk.ts';
import { aliasesOf, type Mapping, type TypeMap } from '../migrate/mapping.ts';

/** Makes what names a property in the schema follow it: views, refinements, Counts, Notions, hidden properties. */
export function mendSchema(files: SchemaFiles, mapping: Mapping): void {
  const maps = [...mapping.before.types.values()].map((type) => mapping.of(type));
  for (const file of files.all()) {
    const map = maps.find(({ to }) => to?.name === nameOfFile(file));
    if (!map?.to) continue;
    const root = { file, keys: [] };
    mendViews(files, root, map);
    for (const [alias, data] of entriesIn(files.get(below(root, 'properties')))) {
      const spot = below(root, 'properties', alias);
      const property = map.to.properties.get(alias);
      const link = property?.kind === 'link' && maps.find(({ to }) => to === property.relationship.type);
      if (isRefining(data)) mendRefinement(files, spot, map);
      else if (link) mendLink(files, spot, link, mapping);
      else if (/^(Count|Notion)$/.test(textAt(data, 'type') ?? '')) mendFormat(files, spot, map, mapping);
    }
  }
}

/**
 * The new name for a key that a list names: itself if the old type did not have it, and undefined if it is gone.
 * One that has moved into a group counts as gone, as the group would show more than it did.
 */
export function follow(map: TypeMap, key: string): string | undefined {
  const property = findPath(map.from, key);
  if (!property) return key;
  const path = aliasesOf(map.target(property));
  return path.length === 1 || (path.length > 1 && key.includes('.')) ? path.join('.') : undefined;
}

function mendViews(files: SchemaFiles, owner: Spot, map: TypeMap): void {
  for (const [name] of entriesIn(files.get(below(owner, 'views'))))
    mendWords(files, below(owner, 'views', name), (key) => [follow(map, key) ?? []].flat());
}

function mendWords(files: SchemaFiles, spot: Spot, change: (word: string, index: number) => string[]): void {
  const data = files.get(spot);
  const words = wordsIn(data);
  const mended = [...new Set(words.flatMap(change))];
  if (mended.join() !== words.join())
    files.set(spot, Array.isArray(data) || mended.length === 0 ? mended : mended.join(', '));
}

function mendRefinement(files: SchemaFiles, spot: Spot, map: TypeMap): void {
  const alias = spot.keys.at(-1) ?? '';
  const name = follow(map, alias);
  if (name === undefined) removeMemberAt(files, spot);
  else if (name !== alias) files.rename(spot, name);
}

function mendLink(files: SchemaFiles, spot: Spot, map: TypeMap, mapping: Mapping): void {
  const { forward, backward } = map.from.relationship ?? {};
  const types = [forward, backward].flatMap((end): EntityType[] => [...(end?.related.subtypes ?? [])]);
  mendViews(files, spot, map);
  // What was hidden stays hidden wherever it goes, even if that hides a whole group.
  mendWords(files, below(spot, 'propagation', 'hiddenProperties'), (key) => {
    const owners = types.filter(({ properties }) => properties.has(key));
    const keys = owners.flatMap((type) => [...(mapping.of(type).touched.get(key) ?? [key])]);
    return owners.length > 0 ? keys : [key];
  });
}

function mendFormat(files: SchemaFiles, spot: Spot, map: TypeMap, mapping: Mapping): void {
  const [first = ''] = wordsIn(files.get(below(spot, 'format')));
  const end = map.from.properties.get(first);
  if (end?.kind !== 'link') return;
  if (map.target(end)?.kind !== 'link') {
    const path = `${map.from.name}.${spot.keys.at(-1)}`;
    throw new CorbelError('still-used', `${path} is computed from the link "${first}"`, {
      hint: `Remove ${path} first.`,
    });
  }
  mendWords(files, below(spot, 'format'), (key, index) =>
    [follow(index === 0 ? map : mapping.of(end.related), key) ?? []].flat(),
  );
}
