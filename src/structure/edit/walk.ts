import type { Data } from '../../deployment/edit/data.ts';
import { FUNCTIONS, SHARED } from '../path.ts';
import { entriesIn } from './data.ts';
import { below, isWithin, nameOfFile, type SchemaFiles, type Spot } from './files.ts';

/** The entry of a property, link or group. */
export interface Entry {
  spot: Spot;
  data: Data;
}

/** Every entry of the schema's files, at any depth, each before those in it. */
export function allEntries(files: SchemaFiles): Entry[] {
  return files.all().flatMap((file) => {
    if (nameOfFile(file) === FUNCTIONS) return [];
    const sections = nameOfFile(file) === SHARED ? ['properties', 'groups'] : ['properties'];
    return sections.flatMap((section) => entriesBelow(files, { file, keys: [section] }));
  });
}

/** The entries of one listing, at any depth. */
export function entriesBelow(files: SchemaFiles, listing: Spot): Entry[] {
  return entriesIn(files.get(listing)).flatMap(([alias, data]) => {
    const spot = below(listing, alias);
    return [{ spot, data }, ...entriesBelow(files, below(spot, 'properties'))];
  });
}

/** Takes an entry out. A type's `properties` go with the last one, but a group's must stay. */
export function removeMemberAt(files: SchemaFiles, spot: Spot): void {
  const isLink = files.get({ ...spot, keys: [...spot.keys.slice(0, -2), 'to'] }) !== undefined;
  files.remove(spot, { tidy: spot.keys.length === 2 || isLink });
  if (nameOfFile(spot.file) === SHARED) files.dropIfBlank(spot.file);
}

/** Takes out some entries, of which one may lie in another. */
export function removeAll(files: SchemaFiles, spots: Spot[]): void {
  for (const spot of spots) {
    if (!spots.some((other) => other !== spot && isWithin(spot, other))) removeMemberAt(files, spot);
  }
}
