import { type Entity, type Link, Node } from '../graph/entity.ts';
import { pathOf } from '../graph/files.ts';
import { findLink } from '../graph/graph.ts';
import { isId } from '../graph/ids.ts';
import { attempt } from '../graph/transaction.ts';
import { isShared, isStepProperty } from '../graph/versions.ts';
import { CorbelError, invalidData } from '../problems/error.ts';
import { requireEnd, requireProperty } from '../schema/lookup.ts';
import { quote } from '../schema/property-types/property-type.ts';
import { type EntityType, isA, type LinkProperty, type Property } from '../schema/schema.ts';
import { isSame } from '../values/order.ts';
import { isEmpty, toList, type Value, type ValueMap } from '../values/value.ts';
import { demandCreateRight } from './acl/guards.ts';
import { protectionOf } from './acl/protection.ts';
import { construct, isUnderConstruction } from './construction.ts';
import { unlink } from './creator.ts';
import { foldDottedKeys } from './dotted-input.ts';
import { demandPlace } from './file-guards.ts';
import { demand, demandCreation, demandEndChange, demandOwnProperty, demandShown } from './guards.ts';
import type { Handle } from './handle.ts';
import { demandLink, demandUnlink } from './link-guards.ts';
import { notFound, resolveNode } from './resolve.ts';
import { OWNERLESS } from './rights.ts';
import { placeNewNode, stepAskedFor, takeRoute } from './workflow/steps.ts';
import { avoidNameClash, stamp, writeValue } from './write-value.ts';

/** Creates a node, owned by the viewer. Needs an open transaction, which validates it in the end. */
export function createNode(handle: Handle, type: EntityType, input: ValueMap): Node {
  if (type.isAbstract || type.relationship) {
    throw new CorbelError('abstract-type', `there can be no node of the type ${type.name}`, {
      hint: type.relationship ? 'Use createRelationship().' : 'Create one of its subtypes.',
    });
  }
  demandCreation(handle, type);
  return attempt(handle.graph, () => {
    const node = handle.graph.add(new Node(newId(handle, type, input), type, initialValues(handle, type)));
    if (handle.user) handle.graph.link(node, requireEnd(type, 'owner'), handle.user);
    else if (!handle.rights.isAdmin) handle.graph.set(node, OWNERLESS, true);
    placeNewNode(handle, node, input);
    const needsLoan = !handle.user || !handle.allows(node, 'write') || !handle.allows(node, 'read');
    if (needsLoan && !handle.rights.isAdmin) handle.behaviour.ownCreations.add(node);
    construct(node, () => fill(handle, node, input, true));
    demandCreateRight(handle, node);
    handle.behaviour.created(node, handle);
    return node;
  });
}

/** Writes some properties of an entity, all or none. A list of links replaces those that the viewer can see. */
export function updateEntity(handle: Handle, entity: Entity, input: ValueMap): void {
  demand(handle, entity, 'write');
  try {
    attempt(handle.graph, () => fill(handle, entity, input, false));
  } finally {
    handle.behaviour.unlocked.delete(entity);
  }
}

/** Links two nodes, or finds their link, and writes the link's own properties. */
export function createLink(handle: Handle, near: Node, end: LinkProperty, far: Node, input?: ValueMap): Link {
  for (const node of [near, far]) if (!node.exists) demand(handle, node, 'read');
  demandLink(handle, near, end, far);
  return attempt(handle.graph, () => {
    const firstNew = handle.graph.nextRank;
    const [source, target] = end.outgoing ? [near, far] : [far, near];
    const { backward } = end.relationship;
    for (const old of backward.many || source.live ? [] : target.linksAt(backward))
      if (old.source !== source) unlink(handle.graph, old);
    const link = handle.graph.link(near, end, far);
    // A move from the file's own end is settled once its name is written too.
    if (end.outgoing && isFileMove(link)) settlePlace(handle, target);
    if (link.rank >= firstNew)
      for (const entry of initialValues(handle, link.type)) handle.graph.set(link, ...entry);
    if (input) fill(handle, link, input, link.rank >= firstNew);
    return link;
  });
}

function newId(handle: Handle, type: EntityType, input: ValueMap): string {
  const label = input.get('name') ?? input.get('slug') ?? input.get('eMail');
  const id = input.get('id') ?? handle.graph.makeId(type.name, typeof label === 'string' ? label : '');
  const refuse = (token: string, why: string): CorbelError =>
    invalidData([
      { type: type.name, property: 'id', token, value: id, message: `the id ${quote(id)} ${why}` },
    ]);
  if (typeof id !== 'string' || !isId(id)) throw refuse('must_match', 'is not 32 hex digits');
  if (handle.graph.get(id)) throw refuse('already_taken', 'is taken');
  return id;
}

function initialValues(handle: Handle, type: EntityType): ValueMap {
  const now = new Date();
  const values: ValueMap = new Map([
    ['createdDate', now],
    ['lastModifiedDate', now],
  ]);
  if (handle.user) values.set('createdBy', handle.user.id).set('lastModifiedBy', handle.user.id);
  const { defaultAcl } = protectionOf(handle.graph, type);
  if (defaultAcl && type.properties.get('acls')?.isBuiltIn) values.set('acls', [defaultAcl.name]);
  // A stored default stays with its node when the schema gets another.
  for (const property of type.properties.values()) {
    if (property.kind === 'link' || property.default === null || property.isBuiltIn) continue;
    if (!property.type.isComputed) values.set(property.name, property.default);
  }
  return values;
}

const LAST = ['acls', 'owner'];

/** Giving a node away may cost the viewer the right to write it, so its ACLs and owner are written last. */
function fill(handle: Handle, entity: Entity, input: ValueMap, isNew: boolean): void {
  const { version } = handle.graph;
  const pathBefore = isFile(entity) ? pathOf(entity as Node) : undefined;
  handle.behaviour.writing(entity, input);
  const entries = [...foldDottedKeys(handle, entity, input)].sort(
    ([a], [b]) => LAST.indexOf(a) - LAST.indexOf(b),
  );
  for (const [key, value] of entries) {
    const property = requireProperty(entity.type, key === 'parentId' && isFile(entity) ? 'parent' : key);
    if (entity instanceof Node && isStepProperty(property)) continue;
    if (!isNew && isKept(handle, entity, property, value)) continue;
    if (!isNew) demandShown(handle, entity, property.name);
    demandOwnProperty(entity, property);
    if (property.kind === 'link') writeLinks(handle, entity as Node, property, value);
    else if (!(isNew && (key === 'id' || property.definition.system)))
      writeValue(handle, entity, property, value, isNew);
  }
  if (isFile(entity) && (isNew || pathOf(entity as Node) !== pathBefore)) settlePlace(handle, entity as Node);
  if (isNew) return;
  if (handle.graph.version !== version) stamp(handle, entity);
  if (entity instanceof Node) takeRoute(handle, entity, stepAskedFor(entity, input));
}

/** Sending back what a viewer was shown in place of a stored value changes nothing. */
function isKept(handle: Handle, entity: Entity, property: Property, input: Value): boolean {
  const { name, isBuiltIn } = property;
  if (!handle.rights.allowsProperty(entity, name, 'read')) return isEmpty(input) || input === false;
  const isBorrowed = (entity as Node).live ? isShared(property) : name === 'acls' && isBuiltIn;
  return isBorrowed && isSame(toList(handle.output(entity, name)), toList(input));
}

function isFileMove({ type }: Link): boolean {
  return type.name === 'FolderCONTAINSAbstractFile';
}

function settlePlace(handle: Handle, file: Node): void {
  avoidNameClash(handle, file);
  demandPlace(handle, file);
}

function isFile(entity: Entity): boolean {
  return isA(entity.type, 'AbstractFile');
}

function writeLinks(handle: Handle, node: Node, end: LinkProperty, value: Value): void {
  const items = toList(value).filter((item) => item !== null && item !== '');
  if (!end.many && items.length > 1) {
    const message = `${node.type.name}.${end.name} takes one ${end.related.name}, not a list`;
    throw invalidData([{ type: node.type.name, property: end.name, token: 'must_be_single', message }]);
  }
  const before = handle.links(node, end);
  const links = new Set(items.map((item) => writeLink(handle, node, end, item)));
  for (const link of before) {
    if (links.has(link) || !link.exists) continue;
    demandUnlink(handle, node, end, link.far(end));
    unlink(handle.graph, link);
    if (end.outgoing && isFileMove(link)) settlePlace(handle, link.target);
  }
  if (!end.many) return;
  const kept = before.filter((link) => links.has(link));
  const known = new Set(kept);
  const isShuffled = [...links].filter((link) => known.has(link)).some((link, at) => link !== kept[at]);
  if (isShuffled && !isUnderConstruction(node)) demandEndChange(handle, node, end, 'edit');
  handle.graph.order(node, end, [...links]);
}

/** In a nested object, keys that the other node lacks and the relationship has belong to the link. */
function writeLink(handle: Handle, node: Node, end: LinkProperty, item: Value): Link {
  const { far: found, rest } = resolveNode(handle, end, item);
  const isLinkKey = (key: string): boolean =>
    !(found?.type ?? end.related).properties.has(key) && end.relationship.type.properties.has(key);
  const own = new Map([...rest].filter(([key]) => !isLinkKey(key)));
  if (!found && !mayAutocreate(end)) throw notFound(end, item);
  const far = found ?? createNode(handle, nestedType(handle, end, own), own);
  if (found && own.size > 0) updateEntity(handle, found, own);
  const linkInput = new Map([...rest].filter(([key]) => isLinkKey(key)));
  const known = linkInput.size > 0 ? undefined : findLink(node, end, far);
  return known ?? createLink(handle, node, end, far, linkInput);
}

function mayAutocreate({ relationship, outgoing }: LinkProperty): boolean {
  const { autocreate } = relationship.definition;
  return autocreate === 'always' || autocreate === (outgoing ? 'sourceToTarget' : 'targetToSource');
}

function nestedType(handle: Handle, end: LinkProperty, input: ValueMap): EntityType {
  const type = handle.schema.types.get(String(input.get('type')));
  return type && end.related.subtypes.has(type) ? type : end.related;
}
