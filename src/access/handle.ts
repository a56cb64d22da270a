import { Entity, Link, type Node } from '../graph/entity.ts';
import { fileAt } from '../graph/files.ts';
import { type Graph, linksOf } from '../graph/graph.ts';
import type { Query, QueryReader } from '../graph/query.ts';
import { noteKey } from '../graph/reads.ts';
import { runQuery } from '../graph/run-query.ts';
import { isListedBy, isShared } from '../graph/versions.ts';
import type { Permission } from '../schema/definitions.ts';
import { isA, type LinkProperty, type Property, type Schema, type ValueProperty } from '../schema/schema.ts';
import { Translations } from '../schema/translations.ts';
import { DataRecord, toList, type Value, type ValueMap } from '../values/value.ts';
import { ACCOUNT_FIELDS, isStrangersField } from './account-fields.ts';
import { DERIVED } from './derived.ts';
import { isReadInEffect, valueInEffect } from './in-effect.ts';
import { type Form, present, showValue } from './read-group.ts';
import { Rights } from './rights.ts';
import type { Viewer } from './viewer.ts';

/** What a handle needs from the layers that run scripts. One of these serves all handles of a request. */
export interface Behaviour {
  /** In the form `de_AT`. */
  readonly locale: string;
  /** The locale that `MULTILANG` values fall back to. */
  readonly firstLocale: string;
  /** Pages treat a `hidden` node as absent, while the API lists it. */
  readonly skipsHidden: boolean;
  /** Whether a method or Function property is running, whose writes are the author's doing and not a client's. */
  readonly isInSchemaScript: boolean;
  /** The nodes that this request made for a viewer who has no rights on them, and may therefore go on using. */
  readonly ownCreations: Set<Entity>;
  /** Entities whose next write may change read-only properties. */
  readonly unlocked: Set<Entity>;
  /** The value of a Function, Cypher or Thumbnail property, or of a derived one that the graph cannot give. */
  compute(entity: Entity, property: ValueProperty, handle: Handle): Value;
  /** The last step in reading a Markdown or secret property, whose value may need rendering or holding back. */
  present(entity: Entity, property: ValueProperty, value: NonNullable<Value>, handle: Handle): Value;
  /** Runs a Function property's write script. */
  assign(entity: Entity, property: ValueProperty, value: Value, handle: Handle): void;
  /** Called inside the creating call, once a new node has its values. */
  created(node: Node, handle: Handle): void;
  /** Called before some input is written to an entity. */
  writing(entity: Entity, input: ValueMap): void;
  /** Takes clear text that messages and logs must not show. */
  conceal(text: string): void;
}

/** The graph as one viewer sees it. Scripts, pages, the API and builds all read through one of these. */
export class Handle implements QueryReader {
  /** Unchecked. Only `access/` and code that checks each result itself may read from it. */
  readonly graph: Graph;
  readonly rights: Rights;
  readonly behaviour: Behaviour;

  /** On a client's handle: the one that the site's scripts get. */
  readonly #forScripts: Handle | undefined;
  #forClient: Handle | undefined;

  constructor(graph: Graph, viewer: Viewer, behaviour: Behaviour, forScripts?: Handle) {
    this.graph = graph;
    this.rights = forScripts?.rights ?? new Rights(graph, viewer);
    this.#forScripts = forScripts;
    this.behaviour = behaviour;
  }

  get schema(): Schema {
    return this.graph.schema;
  }

  get user(): Node | null {
    return this.rights.viewer.user;
  }

  as(viewer: Viewer): Handle {
    return new Handle(this.graph, viewer, this.behaviour);
  }

  /** The same user with all rights. */
  privileged(): Handle {
    return this.as({ user: this.user, isPrivileged: true });
  }

  /** For keys that a client chooses, as in a filter: the same viewer, without strangers' account fields. */
  forClient(): Handle {
    if (this.#forScripts) return this;
    this.#forClient ??= new Handle(this.graph, this.rights.viewer, this.behaviour, this);
    return this.#forClient;
  }

  /** Whether a property of an entity reads as null for this viewer, whatever it holds. */
  hides(entity: Entity, key: string): boolean {
    if (this.#forScripts && isStrangersField(this.rights, entity, key)) return true;
    const parts = key === 'path' && isA(entity.type, 'AbstractFile') ? ['name', 'parent'] : undefined;
    return this.rights.hides(entity, key) || !!parts?.some((part) => this.rights.hides(entity, part));
  }

  allows(entity: Entity, permission: Permission): boolean {
    return this.rights.allows(entity, permission) || this.#isOwnCreation(entity);
  }

  canRead(entity: Entity): boolean {
    if (entity instanceof Link)
      return this.canRead(entity.source) && this.canRead(entity.target) && !this.rights.hidesLink(entity);
    if (this.behaviour.skipsHidden && entity.stored('hidden') === true) return false;
    return this.allows(entity, 'read');
  }

  byId(id: string): Entity | null {
    const entity = this.graph.get(id);
    return entity && this.canRead(entity) ? entity : null;
  }

  /** The file or folder at a path. Its folders need not be readable. */
  byPath(path: string): Node | null {
    const file = fileAt(this.graph, path);
    return file && this.canRead(file) && !this.hides(file, 'path') ? file : null;
  }

  find(query: Query): Entity[] {
    return runQuery(this.graph, query, this);
  }

  /** The links at one end of a node, or at all of them, that lead to nodes the viewer may read. */
  links(node: Node, end?: LinkProperty): Link[] {
    if (!this.canRead(node)) return [];
    if (end) return [...node.linksAt(end)].filter((link) => this.#leadsOn(link, end));
    return [...new Set(linksOf(node))].filter((link) => isListedBy(link, node) && this.canRead(link));
  }

  /**
   * A property's value as scripts get it; null for an unknown key. The entity itself is not checked: whoever
   * holds one got it from a handle, perhaps a privileged one on purpose. What it links to is checked.
   */
  read(entity: Entity, key: string): Value {
    const property = entity.type.properties.get(key);
    if (!property) return null;
    if (property.kind === 'value' && property.children) return this.#group(entity, property, 'read');
    const value = this.comparable(entity, property);
    if (property.kind === 'link' || value === null || property.type.isComputed) return value;
    if (property.type.isSecret || property.type.name === 'Markdown') {
      return present(this, entity, property, value);
    }
    return property.codec.read?.(value) ?? value;
  }

  /** A property's value as JSON has it: dates as text in their pattern, and Markdown as its source. */
  output(entity: Entity, key: string): Value {
    const property = entity.type.properties.get(key);
    if (property?.kind !== 'value') return this.read(entity, key);
    if (property.children) return this.#group(entity, property, 'output');
    const value =
      property.type.name === 'Markdown' ? this.comparable(entity, property) : this.read(entity, key);
    return value === null ? null : (property.codec.output?.(value) ?? value);
  }

  comparable(entity: Entity, property: Property): Value {
    noteKey(property.name);
    if (this.hides(entity, property.name)) return null;
    const { live } = entity as Node;
    if (live && isShared(property)) return this.comparable(live, property);
    if (property.kind === 'link') return this.#follow(entity as Node, property);
    if (property.type.isComputed) return (this.#forScripts ?? this).#compute(entity, property);
    if (property.children) return this.#group(entity, property, 'comparable');
    if (isReadInEffect(property) && !(entity instanceof Link))
      return valueInEffect(this.graph, entity as Node, property);
    const stored = entity.values.get(property.name) ?? property.default;
    return (
      (stored instanceof Translations ? stored.pick(this.behaviour.locale) : stored) ??
      property.codec.empty ??
      null
    );
  }

  seesStored(property: Property): boolean {
    const { name } = property;
    if (isReadInEffect(property)) return false;
    return !this.rights.mayHide(name) && !(this.#forScripts && ACCOUNT_FIELDS.has(name));
  }

  #group(entity: Entity, group: ValueProperty, form: Form): Value {
    noteKey(group.name);
    if (this.hides(entity, group.name)) return null;
    return showValue(this, entity, group, entity.values.get(group.name) ?? null, form);
  }

  #leadsOn(link: Link, end: LinkProperty): boolean {
    return this.canRead(link.far(end)) && !this.rights.hidesLink(link);
  }

  #follow(node: Node, end: LinkProperty): Value {
    const found: Node[] = [];
    for (const link of node.linksAt(end)) if (this.#leadsOn(link, end)) found.push(link.far(end));
    return end.many ? found : (found[0] ?? null);
  }

  #compute(entity: Entity, property: ValueProperty): Value {
    const { type, name, definition } = property;
    if (type.name === 'Derived') {
      const value = entity.values.get(name) ?? DERIVED.get(name)?.(entity, (key) => this.read(entity, key));
      if (value !== undefined) return value;
    }
    if (type.name !== 'Count' && type.name !== 'Notion')
      return this.behaviour.compute(entity, property, this);
    const [end = '', ...keys] = (definition.format ?? '').split(/[\s,]+/);
    const related = entity.type.properties.get(end)?.kind === 'link' ? this.read(entity, end) : null;
    if (type.name === 'Count') return toList(related).length;
    return Array.isArray(related)
      ? related.map((node) => this.#project(node, keys))
      : this.#project(related, keys);
  }

  #project(node: Value, keys: string[]): Value {
    if (!(node instanceof Entity)) return null;
    if (keys.length <= 1) return this.read(node, keys[0] ?? 'id');
    return new DataRecord(keys.map((key) => [key, this.read(node, key)]));
  }

  /** A visitor owns nothing and an ACL may give just `create`, yet a script that creates a node has to be able to fill it in. */
  #isOwnCreation(entity: Entity): boolean {
    const { ownCreations } = this.behaviour;
    if (ownCreations.size === 0) return false;
    const isOwn = (node: Entity): boolean =>
      ownCreations.has(node) && node.stored('createdBy') === (this.user?.id ?? null);
    if (!(entity instanceof Link)) return isOwn((entity as Node).original ?? entity);
    const ends = [entity.source, entity.target];
    return ends.some(isOwn) && ends.every((node) => this.allows(node, 'read'));
  }
}

/** Marks an entity whose Markdown or bytes were written at run time, and are therefore sanitised or sandboxed. */
export const UNTRUSTED = '#untrusted';
