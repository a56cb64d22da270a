import type { SchemaDefinition } from '../definitions.ts';
import { coreTypes } from './core.ts';
import { fileTypes } from './files.ts';
import { pageTypes } from './pages.ts';

const PARTS = [coreTypes, fileTypes, pageTypes];

/** The types that every site has. */
export const BUILT_IN: SchemaDefinition = {
  types: PARTS.flatMap((part) => part.types),
  relationships: PARTS.flatMap((part) => part.relationships),
  functions: [],
};
