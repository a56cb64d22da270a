import { keysInView } from '../access/fields.ts';
import { Entity } from '../graph/entity.ts';
import { CorbelError } from '../problems/error.ts';
import { didYouMean } from '../problems/suggest.ts';
import { MANAGED_VIEWS } from '../schema/compile-views.ts';
import type { EntityType, Schema } from '../schema/schema.ts';
import { Markup, type Value, type ValueMap } from '../values/value.ts';
import { jsonDepthOf } from './json-depth.ts';
import { checkTime } from './limits.ts';
import type { Scope } from './scope.ts';

export interface SerializeOptions {
  view: string;
  /** The deepest level at which entities are filled in. The outermost is level 0. */
  depth: number;
  withNulls: boolean;
  /** The deepest level that the built-in views `all`, `ui` and `custom` print in full. Default 0. */
  fullDepth?: number | undefined;
  /** If given, all other keys of the view are left out. */
  only?: ReadonlySet<string> | undefined;
  /** The first and last index to print of the lists with these keys. */
  ranges?: ReadonlyMap<string, [number, number]> | undefined;
  /** How many entities may be printed, as each level of a graph with cycles multiplies them. */
  maxEntities?: number | undefined;
  /** How much text it may hold, as one long value may be printed many times. */
  maxCharacters?: number | undefined;
  /** Leaves Encrypted values out of the built-in views, for output that goes to a client. */
  guardsSecrets?: boolean | undefined;
}

const IDENTITY = ['id', 'type', 'name'];

/** A value with each entity in it replaced by a map of its view's properties, as the viewer sees them. */
export function serialize(scope: Scope, value: Value, options: SerializeOptions): Value {
  const { view, depth, withNulls, fullDepth = 0, only, maxEntities = Number.POSITIVE_INFINITY } = options;
  const ancestors = new Set<Entity>();
  const { maxCharacters = Number.POSITIVE_INFINITY } = options;
  let [count, characters] = [0, 0];

  const convert = (item: Value, level: number): Value => {
    if (item instanceof Entity) return level > depth ? new Map() : convertEntity(item, level);
    if (item instanceof Map) return convertEntries(item, level);
    characters += typeof item === 'string' ? item.length : item instanceof Markup ? item.html.length : 0;
    if (characters > maxCharacters) throw tooMuchOutput(`${maxCharacters} characters`);
    if (!Array.isArray(item)) return item;
    return level > depth && item[0] instanceof Entity ? [] : item.map((inner) => convert(inner, level));
  };

  const convertEntries = (entries: Iterable<[string, Value]>, level: number): ValueMap => {
    const result: ValueMap = new Map();
    for (const [key, item] of entries) if (withNulls || item !== null) result.set(key, convert(item, level));
    return result;
  };

  const convertEntity = (entity: Entity, level: number): ValueMap => {
    checkTime(scope);
    if (++count > maxEntities) throw tooMuchOutput(`${maxEntities} objects`);
    const isAncestor = ancestors.has(entity);
    const isReduced = isAncestor || (level > fullDepth && MANAGED_VIEWS.includes(view));
    const inView = isReduced ? IDENTITY : viewKeys(scope, entity, options);
    const keys = level > 0 && view === 'public' ? withoutInverseLists(entity.type, inView) : inView;
    const entries = readAt(scope, level, entity, only ? keys.filter((key) => only.has(key)) : keys);
    ancestors.add(entity);
    const result = convertEntries(withinRanges(entries, options), level + 1);
    if (!isAncestor) ancestors.delete(entity);
    return result;
  };

  return convert(value, 0);
}

/** With these lists, a post's default view would hold all posts of its author and of its tags. */
function withoutInverseLists({ hasDefaultView, properties }: EntityType, keys: string[]): string[] {
  if (!hasDefaultView) return keys;
  return keys.filter((key) => {
    const end = properties.get(key);
    return end?.kind !== 'link' || end.outgoing || !end.many || end.isBuiltIn;
  });
}

/** Function properties see the level as the keyword `depth`. */
function readAt({ run, data }: Scope, level: number, entity: Entity, keys: string[]): [string, Value][] {
  const state = run.local(jsonDepthOf);
  const outer = state.depth;
  state.depth = level;
  try {
    return keys.map((key) => [key, data.output(entity, key)]);
  } finally {
    state.depth = outer;
  }
}

function withinRanges(entries: [string, Value][], { ranges }: SerializeOptions): [string, Value][] {
  if (!ranges?.size) return entries;
  return entries.map(([key, value]) => {
    const range = ranges.get(key);
    return [key, range && Array.isArray(value) ? value.slice(range[0], range[1] + 1) : value];
  });
}

/** The keys that a view prints. A type that lacks the view gives none. A view that no type has is a mistake. */
export function viewKeys(
  scope: Scope,
  entity: Entity,
  { view, guardsSecrets }: Pick<SerializeOptions, 'view' | 'guardsSecrets'>,
): string[] {
  const { type } = entity;
  if (!type.views.has(view)) {
    if (isView(scope.data.schema, view)) return [];
    throw new CorbelError('unknown-view', `no view "${view}"`, {
      hint: didYouMean(view, type.views.keys()) ?? `Declare it under \`views\` in schema/${type.name}.yaml.`,
    });
  }
  const keys = keysInView(scope.data, entity, view);
  const isBuild = scope.run.purpose === 'build';
  if (!isBuild && !(guardsSecrets && MANAGED_VIEWS.includes(view))) return keys;
  return keys.filter((key) => {
    const property = type.properties.get(key);
    if (property?.kind !== 'value') return true;
    return isBuild ? !property.type.isSecret : property.type.name !== 'Encrypted';
  });
}

/** Whether any type has a view of that name. */
export function isView(schema: Schema, name: string): boolean {
  for (const type of schema.types.values()) if (type.views.has(name)) return true;
  return false;
}

/** The refusal of an answer beyond a limit, which is given with its unit. */
export function tooMuchOutput(limit: string): CorbelError {
  return new CorbelError('too-much-output', `the answer would hold more than ${limit}`, {
    hint: 'Ask for a smaller _pageSize, a lower _outputNestingDepth, or a view with fewer links.',
  });
}
