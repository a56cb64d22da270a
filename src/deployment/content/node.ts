import { Node } from '../../graph/entity.ts';
import { derivedId, isId } from '../../graph/ids.ts';
import { formatLocation, type Location } from '../../problems/problem.ts';
import type { Problems } from '../../problems/problems.ts';
import { chooseFrom } from '../../problems/suggest.ts';
import { type EntityType, isA } from '../../schema/schema.ts';
import { describe, isAbsent, scalarOf } from '../yaml/fields.ts';
import { textEntry } from '../yaml/tree.ts';
import type { YamlEntry, YamlValue } from '../yaml.ts';
import { fill } from './fill.ts';
import { type Reading, settle } from './reading.ts';

/** One node as a file states it. */
export interface NodeRecord {
  /** The type that the file's path names. */
  type: EntityType;
  entries: YamlEntry[];
  place: { readonly location: Location };
  /** The slug, unless the entries give one. */
  slug: string;
  /** The language of multilingual values that name none. */
  locale?: string | undefined;
}

/** The keys that say which node a record is. */
export const IDENTITY_KEYS = ['id', 'type', 'slug'];

/** Adds the node of a record to the graph, unless its type cannot have hand-written instances. */
export function addNode(reading: Reading, record: NodeRecord): Node | undefined {
  const { entries, place } = record;
  const type = readSubtype(record.type, valueAt(entries, 'type'), reading.problems);
  if (!checkInstantiable(type, place, reading.problems)) {
    reading.lost.push({ type, slug: record.slug });
    return undefined;
  }
  const { slug, entry } = readSlug(record, reading.problems);
  const node = new Node(chooseId(reading, valueAt(entries, 'id'), type.name, slug), type, new Map());
  settle(reading, reading.graph.add(node), 'file', place);
  const property = type.properties.get('slug');
  const slugs = property?.kind === 'value' && !property.type.isComputed ? [entry] : [];
  fill(
    reading,
    node,
    [...slugs, ...entries.filter(({ key }) => !IDENTITY_KEYS.includes(key))],
    record.locale,
  );
  return node;
}

/** The value of a key, unless it is null. */
export function valueAt(entries: YamlEntry[], key: string): YamlValue | undefined {
  const value = entries.find((entry) => entry.key === key)?.value;
  return isAbsent(value) ? undefined : value;
}

/** The type that a `type` key names, which must be `base` or inherit from it. */
export function readSubtype(base: EntityType, yaml: YamlValue | undefined, problems: Problems): EntityType {
  const given = scalarOf(yaml, '"type"', problems);
  if (!given) return base;
  const subtype = [...base.subtypes].find(({ name }) => name === given.text);
  if (subtype) return subtype;
  const names = [...base.subtypes].map(({ name }) => name);
  const hint =
    names.length > 1 ? chooseFrom(given.text, names) : '"type" is built in: give your own key another name.';
  problems.error('unknown-type', `${describe(given)} is not a subtype of ${base.name}`, given.location, hint);
  return base;
}

function checkInstantiable(type: EntityType, place: NodeRecord['place'], problems: Problems): boolean {
  const hint = whereElse(type) ?? (type.isAbstract ? 'It is abstract: name a subtype in "type".' : undefined);
  if (hint)
    problems.error('bad-type', `${type.name} nodes cannot be kept in content files`, place.location, hint);
  return !hint;
}

/** For a type whose instances never stand in `data/`, where they come from. */
export function whereElse(type: EntityType): string | undefined {
  if (type.relationship) return 'Write a link as a key of one of its two nodes.';
  if (isA(type, 'User')) return 'Users are never part of the repository.';
  if (isA(type, 'AbstractFile')) return 'Put the file into files/, and its values into files.yaml.';
  return isA(type, 'DOMNode') ? 'Put it into pages/, templates/ or components/.' : undefined;
}

function readSlug(
  { entries, place, slug: fallback }: NodeRecord,
  problems: Problems,
): { slug: string; entry: YamlEntry } {
  const given = entries.find(({ key, value }) => key === 'slug' && !isAbsent(value));
  if (given && given.value.kind !== 'scalar') return { slug: fallback.normalize(), entry: given };
  const slug = (given?.value.kind === 'scalar' ? given.value.text : fallback).normalize().trim();
  const entry = textEntry('slug', { text: slug, locate: () => (given?.value ?? place).location });
  if (/^\.{0,2}$|[/\\\p{Cc}]/u.test(slug)) {
    const hint = 'A slug is one segment of a URL, such as first-firing.';
    problems.error('bad-slug', `${JSON.stringify(slug)} cannot be a slug`, entry.location, hint);
  }
  return { slug, entry };
}

/**
 * The id that a record gives, else the one that `parts` derive. A taken one is replaced, so that the
 * rest of the record is still checked; validation reports the slug or name that led to it.
 */
export function chooseId(
  { graph, problems }: Pick<Reading, 'graph' | 'problems'>,
  yaml: YamlValue | undefined,
  ...parts: string[]
): string {
  const given = scalarOf(yaml, '"id"', problems);
  if (given) {
    const id = given.text.toLowerCase();
    const holder = graph.get(id);
    if (!isId(id)) {
      const hint = 'An id has 32 hex digits. Call a key of your own "slug", or leave it out.';
      problems.error('bad-id', `${describe(given)} is not an id`, given.location, hint);
    } else if (holder) {
      const place = holder.home?.locate('id');
      const message = `another ${holder.type.name} has the id ${id}${place ? `, in ${formatLocation(place)}` : ''}`;
      problems.error('duplicate-id', message, given.location, 'Remove one of the two ids.');
    } else return id;
  }
  const derived = derivedId(...parts);
  return graph.get(derived) ? derivedId(...parts, `${graph.nextRank}`) : derived;
}
