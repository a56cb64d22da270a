import { resolveNode } from '../../access/resolve.ts';
import type { Entity } from '../../graph/entity.ts';
import { CorbelError, invalidData } from '../../problems/error.ts';
import { didYouMean } from '../../problems/suggest.ts';
import { childrenOf, rootKey } from '../../schema/paths.ts';
import { quote } from '../../schema/property-types/property-type.ts';
import type { EntityType, LinkProperty, Schema } from '../../schema/schema.ts';
import type { Scope } from '../../script/scope.ts';
import { toList, type Value, type ValueMap } from '../../values/value.ts';
import { echoes, isEcho } from './echo.ts';
import { demandCreatable } from './gate.ts';
import { withoutOwnAddress } from './own-address.ts';
import { isSecret } from './resource.ts';

/** What some input is written to: an entity, or a new one of a type. */
interface Target {
  type: EntityType;
  entity?: Entity | null;
  /** The link that leads here, whose own properties may stand among the node's. */
  end?: LinkProperty | undefined;
  level?: number;
}

/** A body, or an entry of one, that has to be an object. */
export function asObject(value: Value): ValueMap {
  if (value instanceof Map) return value;
  throw new CorbelError('bad-body', `a JSON object is needed here, not ${quote(value ?? 'null')}`);
}

/** The type that some input asks to be created as, which must be the path's type or inherit from it. */
export function chosenType({ data }: Scope, type: EntityType, input: ValueMap): EntityType {
  const name = input.get('type') ?? type.name;
  const chosen = typeof name === 'string' ? data.schema.types.get(name) : undefined;
  if (chosen && type.subtypes.has(chosen)) return chosen;
  const message = `the type must be ${type.name} or inherit from it, but is ${quote(name)}`;
  throw invalidData([
    { type: type.name, property: 'type', token: 'must_be_of_type', message, detail: type.name },
  ]);
}

/** A client's input, ready to write: unknown keys are refused, and what only repeats a GET is left out. */
export function prepareInput(scope: Scope, input: ValueMap, target: Target): ValueMap {
  const { type, entity, end, level = 0 } = target;
  const prepared: ValueMap = new Map();
  // A computed value can only be compared once those that it follows from are written.
  const isComputed = (key: string): number => {
    const property = type.properties.get(key);
    return Number(property?.kind === 'value' && property.type.isComputed && !property.isBuiltIn);
  };
  for (const [key, value] of [...input].sort(([a], [b]) => isComputed(a) - isComputed(b))) {
    const property = type.properties.get(key);
    if (!property) {
      if (end?.relationship.type.properties.has(key) || childrenOf(type.properties.get(rootKey(key))))
        prepared.set(key, value);
      else refuseKey(scope, type, key);
      continue;
    }
    const runsScript = level === 0 && property.kind === 'value' && !!property.definition.write;
    if (entity && !runsScript && isEcho(scope, entity, key, value, level)) continue;
    prepared.set(key, property.kind === 'link' ? prepareLinks(scope, property, value, target) : value);
  }
  return entity ? withoutOwnAddress(scope, entity, prepared) : prepared;
}

function prepareLinks(scope: Scope, end: LinkProperty, value: Value, { entity, level = 0 }: Target): Value {
  const current = entity ? toList(scope.data.read(entity, end.name)) : [];
  const items = toList(value).map((item, at) => {
    const known = current[at];
    if (known && echoes(scope, known, item, level + 1)) return known;
    return item instanceof Map ? prepareNested(scope, end, item, level + 1) : item;
  });
  const header = scope.run.request?.headers.get('Structr-Force-Merge-Of-Nested-Properties');
  return end.many && header === 'enabled' ? [...current, ...items] : items;
}

function prepareNested(scope: Scope, end: LinkProperty, item: ValueMap, level: number): Value {
  const { far, rest } = resolveNode(scope.data, end, item);
  if (far) {
    const changes = prepareInput(scope, rest, { type: far.type, entity: far, end, level });
    return changes.size === 0 ? far : changes.set('id', far.id);
  }
  // `autocreate` speaks for the link's own type only.
  const type = chosenType(scope, end.related, item);
  if (type !== end.related) demandCreatable(scope.data, type);
  return prepareInput(scope, item, { type, end, level });
}

/** Structr stores unknown keys, so an export's pages may send some. */
function refuseKey({ run, data }: Scope, type: EntityType, key: string): void {
  const known = [...type.properties.values()].filter((property) => !isSecret(property));
  const hint = didYouMean(
    key,
    known.map(({ name }) => name),
  );
  const message = `${type.name} has no property ${quote(key)}`;
  if (!isFromExport(data.schema, type))
    throw invalidData([{ type: type.name, property: key, token: 'unknown_property', message, hint }]);
  const warning = `${message}, so a request's value for it is ignored`;
  run.report({ level: 'warning', code: 'unknown-property', message: warning, hint, location: type.location });
}

function isFromExport({ definition }: Schema, type: EntityType): boolean {
  const declared = [...definition.types, ...definition.relationships];
  return declared.some(({ name, tolerant }) => tolerant && (type.isBuiltIn || name === type.name));
}
