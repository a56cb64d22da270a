import type { Site } from '../src/core.ts';
import { enumValues } from '../src/schema/property-types/enum.ts';
import { type EntityType, isA, type Property, type ValueProperty } from '../src/schema/schema.ts';
import { fieldsOf, propertiesOfType } from './entry-fields.ts';

const TYPESCRIPT_TYPES = new Map([
  ['String', 'string'],
  ['Markdown', 'string'],
  ['Boolean', 'boolean'],
  ['Integer', 'number'],
  ['Count', 'number'],
  ['Double', 'number'],
  ['Long', 'number | bigint'],
  ['Date', 'Date'],
  ['ZonedDateTime', 'Date'],
  ['Thumbnail', 'Picture'],
]);

/** The module `corbel:types`, with the shape of every type's entries. */
export function declareTypes(site: Site): string {
  const types = [...site.engine.graph.schema.types.values()].filter((type) => !type.relationship);
  const image = types.find((type) => type.name === 'Image');
  const thumbnails = image ? propertiesOfType(image, 'Thumbnail') : [];
  return `declare module 'corbel:types' {
  export interface Reference { id: string; type: string; slug: string | null; name: string | null; url: string | null }
  export interface FileReference extends Reference { src: string }
  export interface Picture { src: string; width: number; height: number }
  export interface ImageReference extends FileReference, Picture {
    alt: string | null;
${thumbnails.map(({ name }) => `    ${JSON.stringify(name)}: Picture;\n`).join('')}  }
  export interface Entries {
${types.map(declareEntry).join('')}  }
}
`;
}

function declareEntry(type: EntityType): string {
  const fields = fieldsOf(type).map((field) => `      ${JSON.stringify(field.name)}: ${typeOf(field)};\n`);
  if (!fieldsOf(type).some((field) => field.name === 'url')) fields.push('      url: string | null;\n');
  return `    ${JSON.stringify(type.name)}: {\n${fields.join('')}    };\n`;
}

/** A link may be null even where it is required, as its target can be a draft or private. */
function typeOf(property: Property): string {
  if (property.kind === 'link') return referenceTo(property.related) + (property.many ? '[]' : ' | null');
  if (property.isBuiltIn && property.type.isComputed) return 'string';
  if (property.related) return referenceTo(property.related) + (property.isList ? '[]' : ' | null');
  const item = itemTypeOf(property);
  if (property.isList) return `Array<${item}>`;
  const isAlwaysSet =
    property.definition.notNull || (property.default ?? property.codec.empty ?? null) !== null;
  return isAlwaysSet || item === 'unknown' ? item : `${item} | null`;
}

function itemTypeOf({ type, definition, children }: ValueProperty): string {
  if (children) {
    const shown = [...children.values()].filter((child) => !child.type.isSecret);
    return `{ ${shown.map((child) => `${JSON.stringify(child.name)}: ${typeOf(child)}`).join('; ')} }`;
  }
  if (type.name === 'Enum') {
    return enumValues(definition.format)
      .map((value) => JSON.stringify(value))
      .join(' | ');
  }
  return (
    TYPESCRIPT_TYPES.get(type.name === 'Function' ? (definition.typeHint ?? '') : type.name) ?? 'unknown'
  );
}

function referenceTo(type: EntityType): string {
  if (isA(type, 'Image')) return 'ImageReference';
  return isA(type, 'File') ? 'FileReference' : 'Reference';
}
