import { createLink, createNode, updateEntity } from '../../access/write.ts';
import { type Entity, Node } from '../../graph/entity.ts';
import { invalidData } from '../../problems/error.ts';
import { quote } from '../../schema/property-types/property-type.ts';
import type { EntityType, Relationship } from '../../schema/schema.ts';
import type { Scope } from '../../script/scope.ts';
import type { Value, ValueMap } from '../../values/value.ts';
import { byAnyId, notFound } from './call.ts';
import { demandCreatable } from './gate.ts';
import { chosenType, prepareInput } from './input.ts';

/** Creates a node or link from a client's input, as the type that it names. Needs an open transaction. */
export function createFromInput(scope: Scope, base: EntityType, input: ValueMap): Entity {
  const type = chosenType(scope, base, input);
  demandCreatable(scope.data, type);
  const prepared = prepareInput(scope, input, { type });
  if (type.relationship) return linkFromInput(scope, type.relationship, prepared);
  return createNode(scope.data, type, prepared);
}

/** Writes a client's input to an entity. Missing keys stay as they are. */
export function updateFromInput(scope: Scope, entity: Entity, input: ValueMap): void {
  updateEntity(scope.data, entity, prepareInput(scope, input, { type: entity.type, entity }));
}

/** The instance of a type that an entry of a bulk write names by its `id`. */
export function entryTarget(scope: Scope, type: EntityType, id: Value): Entity {
  if (typeof id !== 'string') {
    const message = `an id must be text, but is ${quote(id)}`;
    throw invalidData([{ type: type.name, property: 'id', token: 'must_match', message, value: id }]);
  }
  const entity = byAnyId(scope, id);
  if (entity && type.subtypes.has(entity.type)) return entity;
  throw notFound(`no ${type.name} ${quote(id)}`);
}

function linkFromInput(scope: Scope, relationship: Relationship, input: ValueMap): Entity {
  const { forward, backward, type } = relationship;
  const take = (property: string, wanted: EntityType): Node => {
    const id = input.get(property) ?? null;
    const node = typeof id === 'string' ? byAnyId(scope, id) : null;
    input.delete(property);
    if (node instanceof Node && wanted.subtypes.has(node.type)) return node;
    const token = id === null ? 'must_not_be_empty' : node ? 'must_be_of_type' : 'object_not_found';
    const message = `${type.name}.${property} must be the id of a ${wanted.name}`;
    throw invalidData([{ type: type.name, property, token, message, detail: node ? wanted.name : id }]);
  };
  const [source, target] = [take('sourceId', backward.related), take('targetId', forward.related)];
  return createLink(scope.data, source, forward, target, input);
}
