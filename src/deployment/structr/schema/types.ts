import {
  type Assignment,
  PERMISSIONS,
  type TypeDefinition,
  type ViewDefinition,
} from '../../../schema/definitions.ts';
import type { Json } from '../json.ts';
import { readMethods, type SchemaSource } from './methods.ts';
import type { Model } from './model.ts';
import { type Owner, readProperty } from './properties.ts';
import { CORBEL_TYPES, isStockProperty, STOCK_VIEWS } from './stock.ts';

const IDENTITY = ['id', 'type', 'name'];

/** A node type, or what the application adds to a built-in one. */
export function readType(source: SchemaSource, model: Model, exported: string, entry: Json): TypeDefinition {
  const name = model.nameOf(exported);
  const traits = model.traitsOf(exported).map((trait) => model.nameOf(trait));
  const views = readViews(entry, model.carriesStock ? IDENTITY : []);
  const always = {
    public: entry.get('visibleToPublicUsers').isTrue,
    authenticated: entry.get('visibleToAuthenticatedUsers').isTrue,
  };
  const isBuiltIn = CORBEL_TYPES.has(name);
  const { location } = entry;
  if (!isBuiltIn && traits.length === 0 && !views.some((view) => view.name === 'public')) {
    views.push({ name: 'public', keys: IDENTITY, location, tolerant: true });
  }
  const description = entry.get('description').text ?? entry.get('summary').text;
  return {
    name,
    location,
    tolerant: true,
    traits,
    assignments: readAssignments(source, { name, isStock: model.isStock(exported) }, entry),
    views,
    tags: entry.get('tags').words,
    methods: readMethods(source, entry),
    grants: Object.fromEntries(
      entry
        .get('grants')
        .entries()
        .map(([group, rights]) => [group, PERMISSIONS.filter((right) => rights.get(right).isTrue)]),
    ),
    // Structr's own types are all interfaces in Java, and have instances nonetheless.
    ...(!isBuiltIn &&
      !model.isStock(exported) && {
        isAbstract: entry.get('isAbstract').isTrue || entry.get('isInterface').isTrue,
      }),
    ...((always.public || always.authenticated) && { visibleAlways: always }),
    ...(entry.get('changelogDisabled').isTrue && { changelog: false }),
    ...(description !== undefined && { description }),
  };
}

/** The properties of a type or relationship, without those that a built-in type has anyway. */
export function readAssignments(source: SchemaSource, owner: Owner, entry: Json): Assignment[] {
  const required = entry.get('required').words;
  const isStock = (name: string): boolean =>
    isStockProperty(owner.name, name) && (owner.isStock || !!CORBEL_TYPES.get(owner.name)?.includes(name));
  const definitions = entry
    .get('properties')
    .entries()
    .flatMap(([name, property]) =>
      isStock(name) ? [] : (readProperty(source, owner, name, property) ?? []),
    );
  if (required.includes('name') && !owner.isStock && !definitions.some(({ name }) => name === 'name')) {
    definitions.push({
      name: 'name',
      type: 'String',
      indexed: true,
      location: entry.location,
      tolerant: true,
    });
  }
  return definitions.map((definition) => ({
    alias: definition.name,
    definition: { ...definition, notNull: required.includes(definition.name) },
    location: definition.location,
  }));
}

/** Views list their keys by alphabet, and `viewOrder` has the real order. `public` also gets `implied`. */
export function readViews(entry: Json, implied: string[] = []): ViewDefinition[] {
  const views = entry.get('views').entries();
  return views
    .filter(([name]) => !(entry.get('isBuiltinType').isTrue && STOCK_VIEWS.has(name)))
    .map(([name, view]) => {
      const listed = [...(name === 'public' ? implied : []), ...view.words];
      const ordered = entry
        .get('viewOrder')
        .get(name)
        .words.filter((key) => listed.includes(key));
      return { name, keys: [...new Set([...ordered, ...listed])], location: view.location, tolerant: true };
    });
}
