import type { Entity } from '../../graph/entity.ts';
import { CorbelError } from '../../problems/error.ts';
import { chooseFrom } from '../../problems/suggest.ts';
import { type DottedKey, parseSteps, splitKey } from '../../schema/dotted-keys.ts';
import { pathOf, placedAt } from '../../schema/paths.ts';
import type { EntityType, ValueProperty } from '../../schema/schema.ts';
import { DataRecord, isEmpty, type Value } from '../../values/value.ts';
import { describe, isAbsent, itemsOf, scalarOf } from '../yaml/fields.ts';
import type { YamlEntry } from '../yaml.ts';
import { parseEntry } from './fill.ts';
import { LinkTargets } from './link-targets.ts';
import { type Reading, sourceOf } from './reading.ts';

/** All that is written about one place in a group, by nested maps, dotted keys and files of other languages. */
interface Stated {
  first: YamlEntry;
  values: { entry: YamlEntry; locale: string | undefined }[];
  parts: Map<string | number, Stated>;
}

/** Stores the values of all groups. They have waited until the nodes that their links name exist. */
export function readGroupValues(reading: Reading, targets = new LinkTargets(reading)): void {
  for (const [entity, pending] of reading.pendingGroups) {
    const reader = new GroupReader(reading, entity, targets);
    const roots = new Map<ValueProperty, Stated>();
    for (const { group, steps, entry, locale } of pending) {
      const root = roots.get(group) ?? stated(entry);
      roots.set(group, root);
      reader.gather(root, group, steps, entry, locale);
    }
    for (const [group, root] of roots)
      reading.graph.set(entity, group.name, reader.build(root, group, group.name));
  }
  reading.pendingGroups.clear();
}

function stated(first: YamlEntry): Stated {
  return { first, values: [], parts: new Map() };
}

function partOf({ parts }: Stated, step: string | number, entry: YamlEntry): Stated {
  const part = parts.get(step) ?? stated(entry);
  parts.set(step, part);
  return part;
}

class GroupReader {
  readonly #reading: Reading;
  readonly #entity: Entity;
  readonly #targets: LinkTargets;

  constructor(reading: Reading, entity: Entity, targets: LinkTargets) {
    this.#reading = reading;
    this.#entity = entity;
    this.#targets = targets;
  }

  /** Notes what an entry says about a property, or about what lies some steps below it. */
  gather(
    into: Stated,
    property: ValueProperty,
    steps: DottedKey['steps'],
    entry: YamlEntry,
    locale?: string,
  ): void {
    const [step, ...rest] = steps;
    if (isAbsent(entry.value)) return;
    if (!property.children) into.values.push({ entry, locale: step === undefined ? locale : `${step}` });
    else if (!property.isList) this.#gatherEntry(into, property, steps, entry, locale);
    else if (step !== undefined) this.#gatherEntry(partOf(into, step, entry), property, rest, entry, locale);
    else {
      for (const [index, value] of itemsOf(entry.value)
        .filter((item) => !isAbsent(item))
        .entries()) {
        const item = {
          key: entry.key,
          value,
          get location() {
            return value.location;
          },
        };
        this.#gatherEntry(partOf(into, index, item), property, [], item, locale);
      }
    }
  }

  #gatherEntry(
    into: Stated,
    group: ValueProperty,
    [alias, ...rest]: DottedKey['steps'],
    entry: YamlEntry,
    locale?: string,
  ): void {
    const { problems } = this.#reading;
    const { value } = entry;
    const children = group.children ?? new Map<string, ValueProperty>();
    const child = children.get(`${alias}`);
    const name = `${this.#entity.type.name}.${pathOf(group)}`;
    if (alias !== undefined && child) this.gather(partOf(into, alias, entry), child, rest, entry, locale);
    else if (value.kind !== 'map') {
      const keys = `Give its properties: ${[...children.keys()].join(', ')}.`;
      const hint = value.kind === 'list' && !group.isList ? 'For several, give it multiplicity: 0..N.' : keys;
      problems.error(
        'invalid-value',
        `${name} must be a map, but is ${describe(value)}`,
        value.location,
        hint,
      );
      into.values.push({ entry, locale });
    } else {
      for (const inner of value.entries) {
        const [first = '', ...parts] = splitKey(inner.key);
        const own = children.get(first);
        const steps = own && parseSteps(own, parts)?.steps;
        if (steps) this.#gatherEntry(into, group, [first, ...steps], inner, locale);
        else if (!group.disabled?.has(first)) {
          const hint = chooseFrom(inner.key, [...children.keys()]);
          problems.warn('unknown-key', `${name} has no property "${inner.key}"`, inner.location, hint);
        }
      }
    }
  }

  /** The stored value of what was gathered. Gaps between the numbers of entries close. */
  build(from: Stated, property: ValueProperty, place: string): Value {
    sourceOf(this.#reading, this.#entity).written.set(place, from.first);
    if (!property.children) return this.#leaf(from, placedAt(property, place));
    const value = property.isList
      ? [...from.parts]
          .sort(([a], [b]) => Number(a) - Number(b))
          .map(([, part], index) => this.#record(part, property, `${place}[${index}]`))
      : this.#record(from, property, place);
    return isEmpty(value) && property.default === null ? null : value;
  }

  #record(from: Stated, { children }: ValueProperty, place: string): DataRecord {
    const source = sourceOf(this.#reading, this.#entity);
    source.written.set(place, from.first);
    // An entry has a value of its own only if that was no map, and has been reported.
    const isRefused = from.values.length > 0;
    if (isRefused) source.refuse(place);
    const record = new DataRecord();
    for (const [alias, child] of children ?? []) {
      const part = from.parts.get(alias);
      const value = part ? this.build(part, child, `${place}.${alias}`) : null;
      if (value !== null) record.set(alias, value);
      if (isRefused) source.refuse(`${place}.${alias}`);
    }
    return record;
  }

  #leaf({ values, first }: Stated, leaf: ValueProperty): Value {
    let value: Value = null;
    for (const { entry, locale } of values) {
      try {
        const earlier: YamlEntry | undefined = value === null ? undefined : first;
        value = leaf.related
          ? this.#reference(leaf, leaf.related, entry)
          : parseEntry(this.#reading, this.#entity, leaf, entry, { before: value, earlier, locale });
      } catch (error) {
        if (!(error instanceof CorbelError)) throw error;
        error.location ??= (entry.value.kind === 'scalar' ? entry.value : entry).location;
        this.#reading.problems.add(error.toProblem());
        sourceOf(this.#reading, this.#entity).refuse(leaf.name);
      }
    }
    return value;
  }

  #reference({ name, isList }: ValueProperty, related: EntityType, entry: YamlEntry): Value {
    const items = itemsOf(entry.value).filter(
      (item) => !isAbsent(item) && !(item.kind === 'scalar' && !item.text),
    );
    if (!isList && items.length > 1) {
      const message = `${this.#entity.type.name}.${name} links to one ${related.name}, but ${items.length} are given`;
      throw new CorbelError('bad-link', message, {
        hint: 'Keep one, or give the link many: true in the schema.',
      });
    }
    const ids = items.flatMap((item) => {
      const written = scalarOf(item, `"${name}"`, this.#reading.problems);
      return (written && this.#targets.find({ name, related, many: isList }, written)?.id) ?? [];
    });
    if (ids.length < items.length) sourceOf(this.#reading, this.#entity).refuse(name);
    return isList && ids.length > 0 ? ids : (ids[0] ?? null);
  }
}
