import type { PrintedMap } from '../../deployment/schema/print.ts';
import { CorbelError } from '../../problems/error.ts';
import { type Location, startOf } from '../../problems/problem.ts';
import { type Declarations, mapAt, SHARED, typesIn } from './declarations.ts';
import { originOf } from './origins.ts';

const MAX_MEGABYTES = 16;
const MAX_TYPES = 2000;
const MAX_ASSIGNMENTS = 20_000;
const MAX_DEPTH = 32;
const SPLIT = 'Export fewer types at a time.';

function tooLarge(message: string, location: Location | undefined, hint: string): CorbelError {
  return new CorbelError('too-large', message, { location, hint, status: 413 });
}

/** Refuses a file that is larger than any schema. */
export function checkFileSize(bytes: number, file: string): void {
  if (bytes > MAX_MEGABYTES * 2 ** 20)
    throw tooLarge(`the file is larger than ${MAX_MEGABYTES} MB`, startOf(file), SPLIT);
}

/** Refuses more types than any schema has. */
export function checkTypeCount(count: number, location: Location): void {
  if (count > MAX_TYPES) throw tooLarge(`the file declares more than ${MAX_TYPES} types`, location, SPLIT);
}

/** Refuses groups that nest too deeply, or that use each other so often that a small file makes a vast schema. */
export function checkExtent(declarations: Declarations, start: Location): void {
  const types = typesIn(declarations);
  checkTypeCount(types.length, start);
  const shared = new Map(['properties', 'groups'].flatMap((key) => [...mapAt(declarations, SHARED, key)]));
  const open = new Set<PrintedMap>();
  let count = 0;
  const visit = (holder: PrintedMap, around: Location): void => {
    // A group that contains itself is reported by the schema's reader.
    if (open.has(holder)) return;
    if (open.add(holder).size > MAX_DEPTH)
      throw tooLarge(`groups are nested more than ${MAX_DEPTH} levels deep`, around, 'Flatten them.');
    const listing = mapAt(holder, 'properties');
    for (const alias of listing.keys()) {
      const [member, location] = [mapAt(listing, alias), originOf(listing, alias) ?? around];
      if (++count > MAX_ASSIGNMENTS)
        throw tooLarge(
          `this makes more than ${MAX_ASSIGNMENTS} assignments`,
          location,
          'Check how often groups use each other.',
        );
      visit(member.has('use') ? mapAt(shared, String(member.get('use'))) : member, location);
    }
    open.delete(holder);
  };
  for (const [name, type] of types) visit(type, originOf(declarations, name) ?? start);
  for (const name of shared.keys()) visit(mapAt(shared, name), start);
}
