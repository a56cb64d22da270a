import type { Location } from '../problems/problem.ts';
import type { Value } from '../values/value.ts';
import type {
  Assignment,
  MethodDefinition,
  OpenVerbs,
  Options,
  PropertyDefinition,
  RelationshipDefinition,
  Right,
  SchemaDefinition,
  Visibility,
} from './definitions.ts';
import type { Codec, PropertyType } from './property-types/property-type.ts';

/** The compiled schema: flat types, each with all that it inherits. */
export interface Schema {
  /** Node types and relationship types, by name. */
  types: Map<string, EntityType>;
  functions: Map<string, MethodDefinition>;
  /** What the site itself declared. */
  definition: SchemaDefinition;
}

export interface EntityType {
  name: string;
  location: Location | undefined;
  isBuiltIn: boolean;
  isAbstract: boolean;
  /** The type's traits at any depth, the most basic first, and then the type itself. */
  lineage: EntityType[];
  /** The type itself and all that inherit from it. */
  subtypes: Set<EntityType>;
  /** In the order of their assignment. */
  properties: Map<string, Property>;
  /** The aliases of assignments that are out of use. Their data is kept, but not read. */
  disabled: Set<string>;
  /** The settings of built-in and inherited links as this type refines them. */
  refinedLinks: Map<string, PropertyDefinition>;
  /** Every end at which an instance can stand, the nameless ones too. */
  ends: LinkProperty[];
  views: Map<string, string[]>;
  /** Whether the site leaves the `public` view to Corbel. */
  hasDefaultView: boolean;
  methods: Map<string, MethodDefinition>;
  /** Those of all traits, in the order in which they run. */
  lifecycle: Record<LifecycleEvent, MethodDefinition[]>;
  visibleAlways: Visibility | undefined;
  visibleByDefault: Visibility;
  storage: 'files' | 'store';
  grants: Map<string, Set<Right>>;
  api: OpenVerbs;
  /** The HTTP verbs that hand-written `grants` open, by the name of a group. */
  verbsByGroup: Map<string, Set<string>>;
  changelog: boolean | undefined;
  description: string | undefined;
  label: string | undefined;
  options: Options;
  /** Set if the instances are links. */
  relationship: Relationship | undefined;
}

export const LIFECYCLE_EVENTS = [
  'onNodeCreation',
  'onCreate',
  'onSave',
  'onDelete',
  'afterCreate',
  'afterSave',
  'afterDelete',
] as const;
export type LifecycleEvent = (typeof LIFECYCLE_EVENTS)[number];

export type Property = ValueProperty | LinkProperty;

/** A property that is stored on the entity or computed from it. Subtypes share the object. */
export interface ValueProperty {
  kind: 'value';
  name: string;
  declaredBy: EntityType;
  isBuiltIn: boolean;
  assignment: Assignment;
  /** With the overrides of the assignment. */
  definition: PropertyDefinition;
  type: PropertyType;
  isList: boolean;
  /** One value for each language, stored as `Translations`. */
  isMultilingual: boolean;
  codec: Codec;
  /** The stored form of the default, or null. */
  default: Value;
  /** The group that it stands in. */
  parent?: ValueProperty | undefined;
  /** Of a group, by position. An entry is stored as a `DataRecord` by these aliases. */
  children?: Map<string, ValueProperty>;
  /** The aliases of a group's children that are out of use. */
  disabled?: Set<string>;
  /** The type that a `Reference` leads to. The id of a node is stored. */
  related?: EntityType;
  /** With a `uniqueMode`: every use of the same definition, this one too. */
  uses?: ValueProperty[];
}

/** One end of a relationship, seen from the type that stands there. */
export interface LinkProperty {
  kind: 'link';
  /** Empty for an end without a name. */
  name: string;
  declaredBy: EntityType;
  isBuiltIn: boolean;
  relationship: Relationship;
  /** True on the source type. */
  outgoing: boolean;
  /** The type at the other end. */
  related: EntityType;
  many: boolean;
  required: boolean;
  /** The settings of this end with their overrides, if its type declares it. */
  definition: PropertyDefinition | undefined;
  opposite: LinkProperty;
}

export interface Relationship {
  definition: RelationshipDefinition;
  /** The type of the links themselves. */
  type: EntityType;
  /** The property on the source type. */
  forward: LinkProperty;
  /** The property on the target type. */
  backward: LinkProperty;
}

/** Whether a type is the named one or inherits from it. */
export function isA(type: EntityType, name: string): boolean {
  for (const ancestor of type.lineage) if (ancestor.name === name) return true;
  return false;
}
