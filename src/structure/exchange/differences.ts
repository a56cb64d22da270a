import { isDeepStrictEqual } from 'node:util';
import { type Description, describeSchema } from '../../schema/canonical.ts';
import type { SchemaDefinition } from '../../schema/definitions.ts';
import type { Loss } from './loss.ts';

/** The keys of a description that hold named things, with the word for one of them. */
const LISTINGS = new Map([
  ['types', 'type'],
  ['relationships', 'link'],
  ['shared', 'shared definition'],
  ['functions', 'function'],
  ['properties', 'property'],
  ['methods', 'method'],
]);
/** The keys whose entries are lost one by one. */
const TABLES = new Map([
  ['options', 'the option'],
  ['views', 'the view'],
  ['grants', 'the grant to'],
]);
/** The keys whose settings count as those of their holder. */
const PARTS = ['forward', 'backward', 'link', 'read', 'write'];

/** What a schema has lost on its way through a format, found by comparing it with what was read back. */
export function lossesBetween(written: SchemaDefinition, read: SchemaDefinition): Loss[] {
  return compare(describe(written), describe(read), '');
}

/** Links go by the end that declares them, since a format may give them another name. */
function describe(schema: SchemaDefinition): Description {
  const description = describeSchema(schema);
  const links = entriesOf(description.relationships);
  const byEnd = schema.relationships.map(({ name, source, relType, target, targetName }) => [
    `${source}.${targetName}`,
    { ...links.get(name), typeName: name === source + relType + target ? undefined : name },
  ]);
  return { ...description, relationships: Object.fromEntries(byEnd) };
}

function compare(written: Description, read: Description, where: string): Loss[] {
  if (written.type !== read.type && written.type === 'Group')
    return [{ where, what: `the group becomes one ${read.type}` }];
  if (written.type && !read.type && typeof read.link === 'string')
    return [{ where, what: `the ${written.type} becomes a link to a file` }];
  return [...new Set([...Object.keys(written), ...Object.keys(read)])].flatMap((key): Loss[] => {
    const [before, after] = [written[key], read[key]];
    if (isDeepStrictEqual(before, after)) return [];
    if (LISTINGS.has(key)) return compareListing(key, entriesOf(before), entriesOf(after), where);
    if (PARTS.includes(key) && typeof (before ?? after) === 'object')
      return compare((before ?? {}) as Description, (after ?? {}) as Description, where);
    if (key === 'link' || (key === 'authenticated' && before === written.public && !after)) return [];
    if (!TABLES.has(key)) return [{ where, what: changeOf(key, before, after) }];
    const kept = entriesOf(after);
    return [...entriesOf(before)]
      .filter(([name, value]) => !isDeepStrictEqual(value, kept.get(name)))
      .map(([name]) => ({
        where,
        what: `${TABLES.get(key)} ${name} is ${kept.has(name) ? `changed to ${shown(kept.get(name))}` : 'left out'}`,
      }));
  });
}

type Entries = Map<string, Description>;

function compareListing(key: string, written: Entries, read: Entries, holder: string): Loss[] {
  const losses = [...written].flatMap(([name, before]) => {
    const [where, after] = [holder ? `${holder}.${name}` : name, read.get(name)];
    if (after) return compare(before, after, where);
    return typeof before.link === 'string' ? [] : [{ where, what: `the ${LISTINGS.get(key)} is left out` }];
  });
  const order = (one: Entries, other: Entries): string => [...one.keys()].filter((n) => other.has(n)).join();
  if (key === 'properties' && order(written, read) !== order(read, written))
    losses.push({ where: holder, what: 'the order of the properties changes' });
  return losses;
}

function entriesOf(listing: unknown): Entries {
  if (Array.isArray(listing)) return new Map(listing.map((one) => [one.alias, one]));
  return new Map(Object.entries(listing ?? {}));
}

function changeOf(key: string, before: unknown, after: unknown): string {
  if (key === 'strict' && after === false) return "the script runs by Structr's lenient rules";
  if (key === 'sourceName' && before === undefined) return `the link gets the inverse ${shown(after)}`;
  if (key === 'sourceName' && after === undefined) return `the inverse ${shown(before)} is left out`;
  if (key === 'type') return `the type ${before} becomes ${after}`;
  if (before === undefined) return `${key} becomes ${shown(after)}`;
  return `${key}: ${shown(before)} ${after === undefined ? 'is left out' : `becomes ${shown(after)}`}`;
}

function shown(value: unknown): string {
  const characters = [...JSON.stringify(value)];
  return characters.length > 60 ? `${characters.slice(0, 59).join('')}…` : characters.join('');
}
