import type { Assignment } from '../../schema/definitions.ts';
import type { EntityType, Schema } from '../../schema/schema.ts';
import type { SchemaFiles } from './files.ts';

/** What one operation works on. */
export interface Editing {
  files: SchemaFiles;
  /** As it was before the operation. */
  schema: Schema;
}

/** Values that go from one path to another, wherever their holder occurs. */
export interface Relocation {
  /** The children of a group, or the types that declare the first step of `from`. */
  within: { group: Assignment[] } | { types: EntityType[]; into?: EntityType | undefined };
  from: string[];
  to: string[];
}

/** What an edit means for the data, where comparing the two schemas by name cannot tell. */
export interface Effect {
  renamedType?: { from: string; to: string };
  relocation?: Relocation;
  /** The types whose instances are deleted though they stay. */
  emptied?: EntityType[];
  /** The names of views, methods and functions that are gone. */
  retired?: string[];
}
