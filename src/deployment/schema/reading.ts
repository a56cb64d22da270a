import type { Problems } from '../../problems/problems.ts';
import type { PropertyDefinition } from '../../schema/definitions.ts';
import type { Folder } from '../folder.ts';
import type { YamlValue } from '../yaml.ts';

/** What the readers of the schema folder share. */
export interface SchemaReading {
  folder: Folder;
  problems: Problems;
  /** What `use` can name. */
  shared: Map<string, Declaration>;
}

/** A value property, or the settings of a link, which each type reads anew. Empty if it was reported as broken. */
export interface Declaration {
  definition?: PropertyDefinition | undefined;
  link?: YamlValue;
}
