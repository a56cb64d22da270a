import type { Location } from '../../problems/problem.ts';
import type { Problems } from '../../problems/problems.ts';
import type { PropertyDefinition } from '../../schema/definitions.ts';
import type { Folder } from '../folder.ts';

/** What the readers of the schema folder share. */
export interface SchemaReading {
  folder: Folder;
  problems: Problems;
  /** The definition that a `use` at some place names. Undefined if it is missing or broken, which is reported. */
  findShared(name: string, location: Location): PropertyDefinition | undefined;
}
