/** Anything that JSON can hold. */
export type Plain = null | boolean | number | string | Plain[] | { [key: string]: Plain };

/**
 * Names a part of the schema.
 *
 * | Path | Names |
 * |---|---|
 * | `Shop` | a type |
 * | `Shop.venue.town` | a property, link or group, at any depth |
 * | `Shop.owners.since` | a property of a link itself |
 * | `_shared.address` | a shared definition |
 * | `Shop:views.teaser`, `Shop:methods.onSave` | a view, a method |
 * | `Shop.title:options.SHOW.OVERVIEW` | an option |
 * | `_functions.cleanUp` | a global function |
 */
export type StructurePath = string;

/** One change to the schema. Values and settings are written as the schema files have them. */
export type Operation = Create | Assign | Edit | Rename | Remove | Move | Paste | WriteFiles;

/** Adds what `path` is to name. */
export interface Create {
  op: 'create';
  path: StructurePath;
  /** Such as `"String"`, `{ "to": "Tag", "many": true }` or `["id", "title"]`. A type needs none. */
  value?: Plain;
  /** Among its siblings, from 0. Default: last. */
  position?: number;
}

/** Adds a use of a shared definition, under the alias that ends `path`. */
export interface Assign {
  op: 'assign';
  path: StructurePath;
  use: string;
  /** What the assignment overrides. */
  set?: { [setting: string]: Plain };
  position?: number;
}

/** Changes some settings with `set`, where null takes one away, or replaces the whole with `value`. */
export interface Edit {
  op: 'edit';
  path: StructurePath;
  set?: { [setting: string]: Plain };
  value?: Plain;
}

export interface Rename {
  op: 'rename';
  path: StructurePath;
  /** The new last step of the path. */
  to: string;
}

export interface Remove {
  op: 'remove';
  path: StructurePath;
}

/** Gives something another position among its siblings. One out of range is the first or the last. */
export interface Move {
  op: 'move';
  path: StructurePath;
  position: number;
}

export const PLACES = ['into', 'above', 'below'] as const;
export type Place = (typeof PLACES)[number];

/** Cuts or copies the assignment at `path`, and pastes it into a type or group, or beside an assignment. */
export interface Paste {
  op: 'cut' | 'copy';
  path: StructurePath;
  place: Place;
  target: StructurePath;
  /** A new alias. */
  as?: string;
}

/** Replaces whole files. Values stay where a type still has their path. */
export interface WriteFiles {
  op: 'writeFiles';
  /** Schema files, their existing `.js` files, `acls.yaml` and `workflows.yaml`, by path. Null deletes one. */
  files: { [path: string]: string | null };
  /** The types whose instances are deleted. */
  deleteInstancesOf?: string[];
}

/** Who asks for operations. */
export interface PreviewOptions {
  /** A user's name, mail address or id. Only admins may change built-in assignments. Default: the superadmin. */
  as?: string | undefined;
}

export interface ApplyOptions extends PreviewOptions {
  /** The `token` of a preview accepts the losses that it lists, and no others. True accepts any. */
  confirm?: string | boolean | undefined;
}
