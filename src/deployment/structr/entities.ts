import { type Entity, type Home, Node } from '../../graph/entity.ts';
import { derivedId, isId } from '../../graph/ids.ts';
import { locateError } from '../../problems/error.ts';
import { parseTranslations, parseValue } from '../../schema/conversion.ts';
import type { EntityType, ValueProperty } from '../../schema/schema.ts';
import type { Value, ValueMap } from '../../values/value.ts';
import { readAccess } from './access.ts';
import type { StructrExport } from './export.ts';
import type { Json } from './json.ts';
import { isInternalKey } from './schema/stock.ts';

/** The home of an entity that a JSON entry describes. */
export function homeIn(entry: Json, kind: Home['kind'] = 'export'): Home {
  return {
    kind,
    locate(key, index) {
      const value = key === undefined ? entry : entry.get(key);
      return ((index === undefined ? undefined : value.items()[index]) ?? value).location;
    },
  };
}

/** The wanted id if it is one and is free, or else a free one that follows from `seed`. */
export function freeId(
  { loading: { graph } }: StructrExport,
  wanted: string | undefined,
  seed: string,
): string {
  let id = wanted !== undefined && isId(wanted) ? wanted : derivedId('structr', seed);
  while (graph.get(id)) id = derivedId(id, seed);
  return id;
}

interface NodeOptions {
  /** What the id follows from if the entry has none. */
  seed: string;
  /** Keys of the entry that are no properties, and that the caller reads. */
  except?: readonly string[];
  /** Values that the entry does not hold itself. */
  values?: Record<string, Value>;
  kind?: Home['kind'];
}

/** Adds the node that an entry describes, with its values, owner and grants. */
export function addNode(source: StructrExport, type: EntityType, entry: Json, options: NodeOptions): Node {
  const values = readValues(source, type, entry, options.except);
  for (const [key, value] of Object.entries(options.values ?? {})) if (value !== null) values.set(key, value);
  const id = freeId(source, entry.get('id').text, `${type.name}/${options.seed}`);
  const node = source.loading.graph.add(new Node(id, type, values, homeIn(entry, options.kind)));
  source.access.set(node, readAccess(entry));
  return node;
}

/** Gives an entity the values of an entry in place of its own. Corbel's own keys stay. */
export function replaceValues(source: StructrExport, entity: Entity, entry: Json): void {
  const values = readValues(source, entity.type, entry);
  for (const key of new Set([...entity.values.keys(), ...values.keys()])) {
    if (!key.startsWith('#')) source.loading.graph.set(entity, key, values.get(key) ?? null);
  }
  entity.home = homeIn(entry);
}

/** The stored form of a value; null, after a warning, if it does not convert. */
export function convertValue(
  { loading }: StructrExport,
  type: EntityType,
  property: ValueProperty,
  input: Pick<Json, 'value' | 'location'>,
): Value {
  const [locale] = loading.settings.locales;
  const languages = { before: null, locale, firstLocale: locale };
  try {
    return property.isMultilingual
      ? parseTranslations(type, property, input.value, 'stored', languages)
      : parseValue(type, property, input.value, 'stored');
  } catch (thrown) {
    const { code, message, hint } = locateError(thrown, undefined);
    loading.problems.warn(code, `${message}, and is left unset`, input.location, hint);
    return null;
  }
}

/** Links and computed values are passed over: an export has the former elsewhere, and the latter follow. */
function readValues(
  source: StructrExport,
  type: EntityType,
  entry: Json,
  except: readonly string[] = [],
): ValueMap {
  const values: ValueMap = new Map();
  for (const [key, input] of entry.entries()) {
    if (input.value === null || except.includes(key)) continue;
    const property = storedNames(type).get(key) ?? type.properties.get(key);
    if (property?.kind === 'value' && !property.type.isComputed) {
      const value = convertValue(source, type, property, input);
      if (value !== null) values.set(property.name, value);
    } else if (!property && !isInternalKey(type, key)) {
      const message = `${type.name} has no property "${key}", so its values are left out`;
      source.warnOnce('unknown-property', message, input, `Declare it in schema/${type.name}.yaml.`);
    }
  }
  return values;
}

const STORED_NAMES = new WeakMap<EntityType, Map<string, ValueProperty>>();

/** The properties that have a `dbName`, by that name. */
function storedNames(type: EntityType): Map<string, ValueProperty> {
  let names = STORED_NAMES.get(type);
  if (!names) {
    names = new Map();
    for (const property of type.properties.values()) {
      if (property.kind === 'value' && property.definition.dbName)
        names.set(property.definition.dbName, property);
    }
    STORED_NAMES.set(type, names);
  }
  return names;
}
