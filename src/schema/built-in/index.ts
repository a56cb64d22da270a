import type { SchemaDefinition } from '../definitions.ts';
import { coreTypes } from './core.ts';
import { fileTypes } from './files.ts';
import { pageTypes } from './pages.ts';
import { securityTypes } from './security.ts';

const PARTS = [coreTypes, fileTypes, pageTypes, securityTypes];

/** The types that every site has. */
export const BUILT_IN: SchemaDefinition = {
  types: PARTS.flatMap((part) => part.types),
  relationships: PARTS.flatMap((part) => part.relationships),
  functions: [],
};
