import { booleanType } from './boolean.ts';
import { bytesType } from './bytes.ts';
import { countType, cypherType, derivedType, functionType, notionType } from './computed.ts';
import { dateType } from './date.ts';
import { doubleType } from './double.ts';
import { encryptedType } from './encrypted.ts';
import { enumType } from './enum.ts';
import { groupType, referenceType } from './group.ts';
import { integerType, longType } from './integer.ts';
import { markdownType } from './markdown.ts';
import { passwordType, secretType } from './password.ts';
import type { PropertyType } from './property-type.ts';
import { stringType } from './string.ts';
import { thumbnailType } from './thumbnail.ts';
import { zonedDateTimeType } from './zoned-date-time.ts';

const TYPES: PropertyType[] = [
  stringType,
  markdownType,
  booleanType,
  integerType,
  longType,
  doubleType,
  dateType,
  zonedDateTimeType,
  enumType,
  bytesType,
  encryptedType,
  passwordType,
  secretType,
  functionType,
  cypherType,
  thumbnailType,
  countType,
  notionType,
  derivedType,
  groupType,
  referenceType,
];

/** Every spelling of every property type. */
export const PROPERTY_TYPES = new Map<string, { type: PropertyType; isList: boolean }>(
  TYPES.flatMap((type) => [
    ...[type.name, ...(type.aliases ?? [])].map((name) => [name, { type, isList: false }] as const),
    ...(type.hasList ? ['[]', 'Array'] : []).map((end) => [type.name + end, { type, isList: true }] as const),
  ]),
);
