// These files hold nothing but types, none of them Node's.
import type { MemberNode, OptionNode } from '../../structure/member-node.ts';
import type { Operation, Place, Plain } from '../../structure/operation.ts';
import type { Preview } from '../../structure/preview.ts';

export type { Operation, Place, Plain };

/** What an entry of a schema file says. */
export type Settings = { [key: string]: Plain };

/** The answer to `GET structure`. */
export interface StructureView {
  types: TypeView[];
  shared: (MemberView & { usedBy: string[] })[];
  functions: MethodView[];
  links: LinkView[];
  /** The names that settings can choose from. */
  names: { acls: string[]; workflows: string[]; groups: string[] };
  /** The site is a Structr export. */
  isReadOnly: boolean;
  /** The server has yet to read the last change. */
  isReloading: boolean;
}

/** A node type. Its path is its name. */
export interface TypeView {
  path: string;
  label: string | null;
  source: 'files' | 'builtIn' | 'structr';
  isAbstract: boolean;
  /** At any depth, without the one that every type has. */
  traits: string[];
  subtypes: string[];
  instances: number;
  settings: Settings;
  options: OptionRow[];
  properties: MemberView[];
  views: { path: string; name: string; keys: string[]; isDeclared: boolean }[];
  methods: MethodView[];
  files: SchemaFile[];
}

/** A file by its path from the project folder. */
export interface SchemaFile {
  path: string;
  text: string;
}

/** A property, link or group. */
export type MemberView = MemberNode;

/** A method or global function. */
export interface MethodView {
  path: string;
  name: string;
  declaredBy: string | null;
  /** With `source`. */
  settings: Settings;
  /** Where its code is, if that is a file of its own. */
  file: SchemaFile | null;
}

/** A kind of link. `name` is the property on the source, and `inverse` the one on the target. */
export interface LinkView {
  source: string;
  target: string;
  name: string | null;
  inverse: string | null;
  manySources: boolean;
  manyTargets: boolean;
}

/** A row of an options table. */
export type OptionRow = Pick<OptionNode, 'key' | 'value' | 'overridable'>;

/** What `POST structure/options` says of a row. It can be both invalid and locked. */
export type OptionMark = Pick<OptionNode, 'state' | 'isLocked' | 'message'>;

/** The pastes that one type or assignment takes, under the source's alias and under a new one. */
export interface PasteTarget {
  path: string;
  places: Place[];
  placesAs: Place[];
}

/** A preview whose lists of values are cut short. */
export interface Migration extends Preview {
  totals: Record<'files' | 'changed' | 'lost' | 'invalid' | 'uses', number>;
}

/** A mistake in a script or an imported file. */
export type Finding = Preview['problems'][number];

/** The answer to `POST structure/export`. */
export interface Exported {
  text: string;
  summary: {
    types: string[];
    groups: string[];
    dependencies: { where: string; kind: 'trait' | 'shared' | 'link'; on: string }[];
    scripts: { type: string | null; name: string; event: string | null }[];
  };
  losses: { where: string; what: string }[];
}

/** The answer to `POST structure/import`. With an error among the problems, it has no operations. */
export interface Imported {
  operations: Operation[];
  types: string[];
  problems: Finding[];
}
