import type { Options, PropertyDefinition } from '../../../schema/definitions.ts';
import { itemTypeName, multiplicityOf } from '../../../schema/multiplicity.ts';
import { isOptionOn } from '../../../schema/options.ts';
import { PROPERTY_TYPES } from '../../../schema/property-types/index.ts';
import { plainText } from '../../../values/text.ts';
import type { Value } from '../../../values/value.ts';
import { NAME_OPTION } from './vocabulary.ts';
import { type Tag, tag } from './xml-text.ts';

const DATA_TYPES = new Map(
  Object.entries({
    ...{ Markdown: 'Text', Boolean: 'Boolean', Integer: 'Number', Long: 'LargeNumber', Double: 'Double' },
    ...{ Date: 'DateTime', ZonedDateTime: 'DateTime', 'Byte[]': 'Binary' },
    ...{ Password: 'String1024', Secret: 'String1024', Encrypted: 'Text' },
  }),
);

/** The class of a data type's values, where that is not `Fx` and its name. */
const VALUE_CLASSES = new Map([
  ['String1024', 'FxString'],
  ['Text', 'FxString'],
]);

/** fleXive's data type for a property. Undefined for one that is computed. */
export function dataTypeOf(definition: PropertyDefinition): string | undefined {
  if (definition.to) return ['File', 'Image'].includes(definition.to) ? 'Binary' : 'Reference';
  const item = itemTypeName(definition.type);
  const name = PROPERTY_TYPES.get(item)?.type.name ?? item;
  if (name === 'Enum') return multiplicityOf(definition).max > 1 ? 'SelectMany' : 'SelectOne';
  if (name === 'String') return isOptionOn(definition.options, 'MULTILINE') ? 'Text' : 'String1024';
  return DATA_TYPES.get(name);
}

/** A label or hint, in one language. */
export function textTag(name: string, text: string | undefined, language: string): Tag {
  const attributes = { t: 'FxString', ml: true, dl: language };
  if (!text) return tag(name, { ...attributes, empty: true });
  return tag(name, attributes, [tag('d', { l: language }, text)]);
}

/** A default value, if it is a single one that the data type can spell out. */
export function defaultTag(
  value: Value | undefined,
  dataType: string | undefined,
  language: string,
): Tag | undefined {
  if (value === undefined || value === null || Array.isArray(value) || value instanceof Map) return undefined;
  if (!dataType || /^(Select|Reference|Binary)/.test(dataType)) return undefined;
  const text = plainText(value, { timeZone: 'UTC', strict: true });
  const attributes = { t: VALUE_CLASSES.get(dataType) ?? `Fx${dataType}`, ml: false, dl: language };
  return tag('defaultValue', attributes, [tag('d', { l: language }, text)]);
}

/** A table of options. `name` is Corbel's spelling of their holder's name, where it has to be noted. */
export function optionsTag(options: Options = {}, name?: string): Tag {
  const rows = Object.entries(options).map(([key, { value, overridable }]) =>
    optionTag(key, value.replace(/^true$/i, '1').replace(/^false$/i, '0'), overridable),
  );
  return tag('options', {}, [...rows, name === undefined ? undefined : optionTag(NAME_OPTION, name)]);
}

/** One row of a table of options. */
export function optionTag(key: string, value: string, overridable = true): Tag {
  return tag('option', { key, value, overridable, set: true });
}
