import type { Location } from '../problems/problem.ts';
import type { Snippet } from '../problems/snippet.ts';
import type { Value } from '../values/value.ts';

/** A schema as its files declare it. Every file format is read into this, and `compileSchema` flattens it. */
export interface SchemaDefinition {
  types: TypeDefinition[];
  relationships: RelationshipDefinition[];
  /** Methods without a type. */
  functions: MethodDefinition[];
  /** The properties and groups of `_shared.yaml`. An assignment uses one by holding that very object. */
  shared?: PropertyDefinition[];
}

interface Declared {
  name: string;
  /** Absent for what is built in. */
  location?: Location | undefined;
  /** Mistakes in it are only warnings, as Structr would have started with them. */
  tolerant?: boolean;
  settingLocations?: SettingLocations | undefined;
}

/** Where the values of settings such as `acl` are written, by their key in the file. */
export type SettingLocations = ReadonlyMap<string, Location>;

/** What node types and relationships have in common. */
export interface EntityDefinition extends Declared {
  assignments: Assignment[];
  views?: ViewDefinition[];
  methods?: MethodDefinition[];
}

/** A node type. Several definitions of one name add up, which is how a built-in type is extended. */
export interface TypeDefinition extends EntityDefinition {
  /** What the type changes about properties that it has without declaring them, such as `name`. */
  refinements?: Refinement[];
  /** The aliases of its values, links and refinements, by position. Those left out come last. */
  order?: string[];
  label?: string | undefined;
  options?: Options | undefined;
  /** The name of the ACL of the type layer. */
  acl?: string | undefined;
  /** The name of the ACL that an instance has unless it names its own. */
  defaultAcl?: string | undefined;
  /** The layers that are switched on. Unset: as in its traits, else only `instance`. */
  permissions?: PermissionLayer[] | undefined;
  /** Whether an instance may have several ACLs. Default true. */
  multipleAcls?: boolean | undefined;
  workflow?: string | undefined;
  traits?: string[];
  isAbstract?: boolean;
  /** What the two visibility flags of an instance are unless it sets them. */
  visibleByDefault?: Partial<Visibility>;
  /** Flags that every instance counts as having, whatever it stores. */
  visibleAlways?: Visibility;
  /** Where new instances go. */
  storage?: 'files' | 'store';
  /** Rights on all instances, by the name of a group or user. */
  grants?: Record<string, Right[]>;
  /** HTTP verbs that are open, by audience. */
  api?: Partial<OpenVerbs>;
  /** Whether changes to instances are logged. Unset follows the site's setting. */
  changelog?: boolean;
  description?: string;
  /** The parts of the OpenAPI document that list the type, besides the one of its own name. */
  tags?: string[];
}

/** The HTTP verbs that anybody may send, and those that signed-in users may send besides. */
export interface OpenVerbs {
  public: string[];
  authenticated: string[];
}

export interface Visibility {
  public: boolean;
  authenticated: boolean;
}

export const PERMISSIONS = ['read', 'write', 'delete', 'accessControl'] as const;
export type Permission = (typeof PERMISSIONS)[number];
export type Right = Permission | 'create';

export const PERMISSION_LAYERS = ['type', 'instance', 'property', 'step'] as const;
export type PermissionLayer = (typeof PERMISSION_LAYERS)[number];

/** How many values there must and may be. `max` is `Infinity` for `N`. */
export interface Multiplicity {
  min: number;
  max: number;
}

/** What a definition sets, and each of its assignments may set otherwise. */
export interface Settings {
  multiplicity?: Multiplicity | undefined;
  /** How many empty entries a new form shows. */
  defaultMultiplicity?: number | undefined;
  label?: string | undefined;
  /** A line of help for editors. */
  hint?: string | undefined;
  /** Not yet converted: text from Structr, anything from YAML. */
  default?: Value;
  /** False takes it out of use and keeps its data. */
  enabled?: boolean | undefined;
  /** Groups only. With `oneOf`, an entry may fill just one child. Default `anyOf`. */
  mode?: 'anyOf' | 'oneOf' | undefined;
  /** The name of the ACL of the property layer. */
  acl?: string | undefined;
  options?: Options | undefined;
}

/** Settings for a built-in or inherited property. Files may give `label`, `hint`, `acl` and `options`. */
export interface Refinement extends Settings {
  alias: string;
  location?: Location | undefined;
  settingLocations?: SettingLocations | undefined;
}

/** One use of a property or group, with the settings that it overrides. Values belong to it, under its alias. */
export interface Assignment extends Refinement {
  definition: PropertyDefinition;
  /** What this use of a shared link sets otherwise. */
  link?: LinkWiring | undefined;
}

/** What makes a relationship of a `Reference` that is assigned to a type. */
export interface LinkWiring {
  inverse?: string | undefined;
  inverseMany?: boolean | undefined;
  rel?: string | undefined;
  /** The name of the links' type, if not source, label and target joined. */
  typeName?: string | undefined;
  cascadeDelete?: Direction | 'constraintBased' | undefined;
  autocreate?: Direction | undefined;
  propagation?: Propagation | undefined;
  assignments?: Assignment[] | undefined;
  views?: ViewDefinition[] | undefined;
  methods?: MethodDefinition[] | undefined;
}

export const UNIQUE_MODES = ['global', 'type', 'derivedTypes', 'instance'] as const;
export type UniqueMode = (typeof UNIQUE_MODES)[number];

/** What a property holds and which rules its values follow. */
export interface PropertyDefinition extends Declared, Settings {
  /** A property type's name, with `[]` for its list form. A group is a `Group`, and a link a `Reference`. */
  type: string;
  /** The children of a `Group`, by position. */
  assignments?: Assignment[] | undefined;
  /** The type that a `Reference` leads to. */
  to?: string | undefined;
  link?: LinkWiring | undefined;
  /** Whether an assignment may have another multiplicity. Default true. */
  overrideMultiplicity?: boolean | undefined;
  /** Whether an assignment may have another ACL. Default true. */
  overrideAcl?: boolean | undefined;
  /** A regular expression, interval, date pattern, enum list, thumbnail size or query, by type. */
  format?: string | undefined;
  /** Where `format` is written. */
  formatLocation?: Location | undefined;
  notNull?: boolean;
  /** No two nodes have the same value. */
  unique?: boolean;
  /** Among which values one is unique; default `derivedTypes`. With `instance`, `unique` is not set. */
  uniqueMode?: UniqueMode | undefined;
  compound?: boolean;
  indexed?: boolean;
  fulltext?: boolean;
  readOnly?: boolean;
  /** Set by Corbel alone; input for it is refused. */
  system?: boolean;
  /** The key under which stored data holds the value, if not the alias. */
  dbName?: string | undefined;
  /** A Function's read script, or a Cypher property's query. */
  read?: ScriptField | undefined;
  write?: ScriptField | undefined;
  /** The type of a Function's result. */
  typeHint?: string | undefined;
}

/** Editor and structure options such as `MULTILANG`, by upper-case key. */
export type Options = Record<string, PropertyOption>;

export interface PropertyOption {
  value: string;
  overridable: boolean;
  location?: Location | undefined;
}

/** A script without `${}`: `{ … }` is JavaScript and anything else StructrScript. */
export interface ScriptField {
  source: Snippet;
  /** Hand-written: mistakes are errors, whole numbers print as `3` and dates in ISO form. */
  strict: boolean;
  /** JavaScript only. True: only `return` gives a result. False: `import` works. Unset: either way. */
  wrapInMain?: boolean | undefined;
}

export interface ViewDefinition extends Declared {
  keys: string[];
}

export interface MethodDefinition extends Declared {
  script: ScriptField;
  isStatic?: boolean;
  /** Not callable over HTTP. */
  isPrivate?: boolean;
  /** An HTTP call gets the bare result, without the envelope. */
  returnRawResult?: boolean;
  /** Default `POST`. */
  httpVerb?: string;
  /** Who may call it over HTTP. Unset: whoever may send its verb to its type. */
  api?: OpenVerbs | undefined;
  parameters?: Parameter[];
  summary?: string | undefined;
  /** The parts of the OpenAPI document that list the method, besides those of its type. */
  tags?: string[];
}

export interface Parameter {
  name: string;
  type: string;
}

/** Which way something travels along a relationship. */
export type Direction = 'none' | 'sourceToTarget' | 'targetToSource' | 'always';

/** A kind of link between two node types. Its `name` is the type name of its links. */
export interface RelationshipDefinition extends EntityDefinition {
  /** The label of the links, such as `WROTE`. */
  relType: string;
  source: string;
  target: string;
  /** The property on the target type that gives the source. Unset: the link cannot be followed back. */
  sourceName?: string | undefined;
  /** The property on the source type that gives the target. */
  targetName?: string | undefined;
  /** A target may have many sources. */
  manySources: boolean;
  /** A source may have many targets. */
  manyTargets: boolean;
  /** Every source needs a target. */
  targetRequired?: boolean;
  /** Every target needs a source. */
  sourceRequired?: boolean;
  cascadeDelete?: Direction | 'constraintBased';
  autocreate?: Direction;
  propagation?: Propagation | undefined;
  /** A line of help for editors, beside the property on the source type. */
  hint?: string | undefined;
  /** The assignment of a `Reference` that declares the end on the source type. The fields above outrank it. */
  forward?: Assignment | undefined;
  /** The same for the end on the target type, if that declares it too. */
  backward?: Assignment | undefined;
}

/** How rights travel along a relationship. */
export interface Propagation extends Record<Permission, 'add' | 'keep' | 'remove'> {
  direction: Direction;
  hiddenProperties: string[];
}
