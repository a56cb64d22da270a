/** A JSON Schema of draft 7, the newest that all editors know. */
export type JsonSchema = Record<string, unknown>;

/** Keys, each with its schema and the words that an editor shows for it. */
export type Keys = Record<string, readonly [JsonSchema, string]>;

/** The loader takes any single value as the text that was typed. */
export const TEXT: JsonSchema = { type: ['string', 'number', 'boolean', 'null'] };

/** A whole number that is not negative. */
export const COUNT: JsonSchema = { type: 'integer', minimum: 0 };

/** True or false. Editors suggest those two, and let the other usual spellings pass. */
export const FLAG: JsonSchema = {
  anyOf: [
    { type: ['boolean', 'null'] },
    { type: 'string', pattern: '^([Yy]es|YES|[Nn]o|NO|[Oo]n|ON|[Oo]ff|OFF|[YyNn]|true|false)$' },
    { type: 'integer', minimum: 0, maximum: 1 },
  ],
};

/** A list of names, or one text with commas. */
export const WORDS: JsonSchema = oneOrMany(TEXT);

/** One of some words. */
export function choice(words: readonly string[]): JsonSchema {
  return { enum: [...words] };
}

/** Any of these forms. */
export function either(...forms: JsonSchema[]): JsonSchema {
  return { anyOf: forms };
}

/** A list, for which a single item may stand. */
export function oneOrMany(item: JsonSchema): JsonSchema {
  return either({ type: ['array', 'null'], items: item }, item);
}

/** A map with these keys and no others. It may be left empty unless some are required. */
export function settings(keys: Keys, required: string[] = []): JsonSchema {
  const properties = Object.entries(keys).map(([key, [schema, description]]) => [
    key,
    // Draft 7 ignores what stands beside a reference.
    { description, ...('$ref' in schema ? { allOf: [schema] } : schema) },
  ]);
  return {
    ...(required.length > 0 ? { type: 'object', required } : { type: ['object', 'null'] }),
    properties: Object.fromEntries(properties),
    additionalProperties: false,
  };
}

/** A map whose keys the author chooses. */
export function byName(value: JsonSchema, pattern?: string): JsonSchema {
  return {
    type: ['object', 'null'],
    ...(pattern && { propertyNames: { pattern } }),
    additionalProperties: value,
  };
}

/** A schema among the `definitions` of the same file. */
export function defined(name: string): JsonSchema {
  return { $ref: `#/definitions/${name}` };
}

/** The schema of a whole file. */
export function fileSchema(title: string, schema: JsonSchema): JsonSchema {
  return { $schema: 'http://json-schema.org/draft-07/schema#', title, ...schema };
}
