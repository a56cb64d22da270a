import type { Fault } from '../problems/error.ts';
import { checkValue } from '../schema/conversion.ts';
import { quote } from '../schema/property-types/property-type.ts';
import { type EntityType, isA, type Property, type ValueProperty } from '../schema/schema.ts';
import { type Entity, Node } from './entity.ts';
import type { Graph } from './graph.ts';
import { AssignmentCheck, missing } from './validate-assignment.ts';
import { versionIn } from './versions.ts';

/** Every rule of the schema that an entity breaks. */
export function validate(graph: Graph, entity: Entity): Fault[] {
  const { checked, assigned, compounds, isPrincipal } = rulesOf(entity.type);
  // Most links are like this, and there are several for each node.
  const hasRules = checked.length + assigned.length + compounds.size > 0;
  if (!hasRules && !(entity instanceof Node) && entity.values.size === 0) return [];
  const faults = checked.map((property) => checkProperty(graph, entity, property));
  if (assigned.length > 0) faults.push(...checkAssignments(graph, entity, assigned));
  for (const [owner, keys] of compounds) faults.push(checkUnique(graph, entity, owner, keys));
  if (entity.values.has('slug')) faults.push(checkUnique(graph, entity, entity.type, ['slug'], true));
  if (entity instanceof Node)
    faults.push(checkCycle(entity), isPrincipal ? checkPrincipal(entity) : undefined);
  const found = faults.filter((fault) => fault !== undefined);
  return versionIn(entity) ? found.filter(({ token }) => !UNTIL_PUBLISHED.includes(token)) : found;
}

/** A draft beside a live node may be incomplete, and repeats that node's unique values. */
const UNTIL_PUBLISHED = ['must_not_be_empty', 'too_few', 'already_taken'];

interface Rules {
  checked: Property[];
  /** Groups, and what has a multiplicity or a unique mode. */
  assigned: Property[];
  /** The keys that are unique together, by the type that declares them. */
  compounds: Map<EntityType, string[]>;
  isPrincipal: boolean;
}

const RULES = new WeakMap<EntityType, Rules>();

function rulesOf(type: EntityType): Rules {
  const known = RULES.get(type);
  if (known) return known;
  const rules: Rules = {
    checked: [],
    assigned: [],
    compounds: new Map(),
    isPrincipal: isA(type, 'Principal'),
  };
  for (const property of type.properties.values()) {
    if (property.kind === 'link') {
      if (property.required) rules.checked.push(property);
      if (property.definition?.multiplicity) rules.assigned.push(property);
    } else if (!property.type.isComputed) {
      const { notNull, unique, format, compound, multiplicity, uniqueMode, options } = property.definition;
      if (property.children || multiplicity || uniqueMode) rules.assigned.push(property);
      else if (notNull || unique || format || options?.MAXLENGTH) rules.checked.push(property);
      const { declaredBy, name } = property;
      if (compound) rules.compounds.set(declaredBy, [...(rules.compounds.get(declaredBy) ?? []), name]);
    }
  }
  RULES.set(type, rules);
  return rules;
}

function checkAssignments(graph: Graph, entity: Entity, properties: Property[]): Fault[] {
  const check = new AssignmentCheck(graph, entity);
  for (const property of properties) {
    if (property.kind === 'value') check.value(property, entity.stored(property.name), property.name);
    else check.count(property, (entity as Node).linksAt(property).size, property.name);
  }
  // The faults of a long list would not fit the arguments of one call, nor help anybody.
  return check.faults.slice(0, 1000);
}

function checkProperty(graph: Graph, entity: Entity, property: Property): Fault | undefined {
  if (property.kind === 'link') {
    return (entity as Node).linksAt(property).size === 0 ? missing(entity, property.name) : undefined;
  }
  const value = entity.stored(property.name);
  if (value === null) return isRequired(property) ? missing(entity, property.name) : undefined;
  const fault = checkValue(entity.type, property, value);
  if (fault || !property.definition.unique) return fault;
  return checkUnique(graph, entity, property.declaredBy, [property.name]);
}

/** An unset Boolean is false, not null. */
function isRequired({ definition, codec }: ValueProperty): boolean {
  return !!definition.notNull && codec.empty !== false;
}

/** A slug is unique among the instances of exactly one type; other values also across its subtypes. */
function checkUnique(
  graph: Graph,
  entity: Entity,
  owner: EntityType,
  keys: string[],
  exactType = false,
): Fault | undefined {
  if (keys.every((key) => entity.stored(key) === null)) return undefined;
  const index = graph.indexes.hashed(owner, ...keys);
  for (const other of index.get(index.keyFor(entity))) {
    if (other === entity || (exactType && other.type !== entity.type)) continue;
    const [key = ''] = keys;
    const taken = keys.map((name) => `${name} ${quote(entity.stored(name))}`).join(' and ');
    return {
      type: entity.type.name,
      token: 'already_taken',
      message: `another ${owner.name} has the ${taken}`,
      hint: 'Change one of the two.',
      detail: entity.id,
      existingNodeUuid: other.id,
      ...(keys.length === 1 ? { property: key, value: entity.stored(key) } : { keys }),
    };
  }
  return undefined;
}

/** Groups, folders and page parts form trees that code walks upwards. */
function checkCycle(node: Node): Fault | undefined {
  const key = ['groups', 'parent'].find((name) => node.type.properties.get(name)?.isBuiltIn);
  if (!key) return undefined;
  const above = new Set(node.related(key));
  for (const next of above) for (const parent of next.related(key)) above.add(parent);
  if (!above.has(node)) return undefined;
  const message = `the ${node.type.name} ${quote(node.stored('name'))} would contain itself`;
  return { type: node.type.name, property: key, token: 'circular_reference', message };
}

function checkPrincipal(node: Node): Fault | undefined {
  const address = node.stored('eMail');
  if (address === null)
    return node.stored('name') === null && isA(node.type, 'User') ? missing(node, 'name') : undefined;
  if (/^[^\s@,;<>"()]+@[^\s@,;<>"()]+$/.test(String(address))) return undefined;
  return {
    type: node.type.name,
    property: 'eMail',
    token: 'must_match_configured_regex',
    message: `${quote(address)} is not a mail address`,
    detail: address,
  };
}
