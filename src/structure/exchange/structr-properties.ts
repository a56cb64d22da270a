import type { PropertyDefinition, ScriptField } from '../../schema/definitions.ts';
import { itemTypeName, multiplicityOf } from '../../schema/multiplicity.ts';
import { isOptionOn } from '../../schema/options.ts';
import { enumValues } from '../../schema/property-types/enum.ts';
import { PROPERTY_TYPES } from '../../schema/property-types/index.ts';
import { plainText } from '../../values/text.ts';
import type { Value } from '../../values/value.ts';

/** A part of `schema.json`. Keys that are undefined are not written. */
export type StructrJson = Record<string, unknown>;

const PLAIN_TYPES = new Map(
  Object.entries({
    ...{ Boolean: 'boolean', Integer: 'integer', Long: 'long', Double: 'number' },
    ...{ Password: 'password', Secret: 'password', Encrypted: 'encrypted' },
    ...{ Thumbnail: 'thumbnail', Count: 'count' },
  }),
);

/** A property of the type `owner` as Structr declares it. A group becomes one string. */
export function structrProperty(definition: PropertyDefinition, owner: string): StructrJson {
  const { hint, dbName, typeHint } = definition;
  if (itemTypeName(definition.type) === 'Group')
    return { type: 'string', contentType: 'application/json', hint };
  const flags = ['unique', 'compound', 'indexed', 'fulltext', 'readOnly'] as const;
  return {
    ...kindOf(definition, owner),
    ...Object.fromEntries(flags.map((flag) => [flag, definition[flag] || undefined])),
    ...{ default: defaultText(definition.default ?? null), hint, dbName, typeHint },
  };
}

function kindOf(definition: PropertyDefinition, owner: string): StructrJson {
  const { format, read, write } = definition;
  const name = PROPERTY_TYPES.get(definition.type)?.type.name ?? definition.type;
  if (name === 'Function')
    return { type: 'function', ...scriptKeys('readFunction', read), ...scriptKeys('writeFunction', write) };
  if (name === 'Cypher')
    return { type: 'script', contentType: 'application/x-cypher', source: read?.source.text.trim() };
  if (name === 'Byte[]') return { type: 'array', items: { type: 'Byte[]' } };
  if (name === 'Notion') {
    const [link, ...keys] = enumValues(format);
    return { type: 'object', $ref: `#/definitions/${owner}/properties/${link}`, properties: keys };
  }
  const item = itemOf(name, definition);
  if (multiplicityOf(definition).max === 1) return item;
  const isDate = item.format === 'date-time';
  return { type: 'array', items: isDate ? { type: 'date', datePattern: item.datePattern } : item };
}

function itemOf(name: string, { format, options }: PropertyDefinition): StructrJson {
  if (name === 'Date' || name === 'ZonedDateTime')
    return { type: 'string', format: 'date-time', datePattern: format };
  if (name === 'Enum') return { type: 'string', enum: enumValues(format) };
  if (name === 'Markdown') return { type: 'string', contentType: 'text/markdown', format };
  const type = PLAIN_TYPES.get(name);
  if (!type)
    return {
      type: 'string',
      format: format ?? (isOptionOn(options, 'MULTILINE') ? 'multi-line' : undefined),
    };
  return { type, ...(boundsOf(format ?? '') ?? { format }) };
}

/** An interval as JSON Schema's bounds, unless a bound is too long for a JSON number. */
function boundsOf(format: string): StructrJson | undefined {
  const [, open, low = '', high = '', close] = /^([[\]])([^,]*),([^,]*)([[\]])$/.exec(format.trim()) ?? [];
  const [minimum, maximum] = [low, high].map((text) => (text.trim() ? Number(text) : undefined));
  const fits = (bound = 0): boolean => Math.abs(bound) <= Number.MAX_SAFE_INTEGER;
  if (!open || !fits(minimum) || !fits(maximum)) return undefined;
  const exclusive = {
    exclusiveMinimum: open === ']' || undefined,
    exclusiveMaximum: close === '[' || undefined,
  };
  return { minimum, maximum, ...exclusive };
}

function scriptKeys(key: string, script: ScriptField | undefined): StructrJson {
  return { [key]: script?.source.text.trim(), [`${key}WrapJS`]: script?.wrapInMain };
}

/** Structr keeps every default as one string. */
function defaultText(value: Value): string | undefined {
  if (Array.isArray(value)) return value.map(defaultText).join(',');
  if (value === null || value instanceof Map) return undefined;
  return plainText(value, { timeZone: 'UTC', strict: true });
}
