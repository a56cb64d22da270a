import { splitList } from '../../../deployment/content/csv/columns.ts';
import type { Notation } from '../../../deployment/content/csv/notation.ts';
import { parseJson, stringifyJson } from '../../../formats/json.ts';
import { Entity } from '../../../graph/entity.ts';
import { CorbelError } from '../../../problems/error.ts';
import { childrenOf } from '../../../schema/paths.ts';
import type { EntityType, Property } from '../../../schema/schema.ts';
import { typedInput } from '../../../schema/typed-input.ts';
import { templateText } from '../../../values/text.ts';
import { isNumeric, type Value } from '../../../values/value.ts';

/** Text that a spreadsheet would run. Leading apostrophes count too, so that taking one off is never wrong. */
const FORMULA = /^'*(?:[\t\r]|\s*[=+\-@＝＋－＠])/;

/** The text of a value in a cell. A node is its id and a list or group is JSON. */
export function toCell(value: Value, timeZone: string): string {
  const style = { timeZone, strict: true };
  if (Array.isArray(value) || value instanceof Map) return stringifyJson(value, style);
  const text = value instanceof Entity ? value.id : templateText(value, style);
  return !isNumeric(value) && FORMULA.test(text) ? `'${text}` : text;
}

/** The input that a cell stands for. An empty one is no value. */
export function fromCell(cell: string, property: Property | undefined): Value {
  if (cell === '') return null;
  const text = cell.startsWith("'") && FORMULA.test(cell) ? cell.slice(1) : cell;
  const isGroup = !!childrenOf(property);
  if (!isGroup && !(property?.kind === 'link' ? property.many : property?.isList)) return text;
  if (!isGroup && !text.trimStart().startsWith('['))
    return splitList(text)
      .map((item) => item.trim())
      .filter(Boolean);
  try {
    return parseJson(text);
  } catch {
    throw new CorbelError(
      'bad-csv',
      `the ${isGroup ? 'group' : 'list'} in the column "${property?.name}" is not JSON`,
      {
        hint: isGroup
          ? 'Write it as JSON, or give each of its properties a column.'
          : 'Write it as ["a","b"] or as a,b.',
      },
    );
  }
}

/** A cell's input with its numbers, dates, booleans and links read as in a content file. */
export function asMeant(
  type: EntityType,
  property: Property | undefined,
  input: Value,
  notation: Notation | undefined,
): Value {
  if (!property) return input;
  const settle = (item: Value): Value => {
    if (typeof item !== 'string') return item;
    return property.kind === 'link' ? item.normalize() : (notation?.settle(item.trim()) ?? item);
  };
  const settled = Array.isArray(input) ? input.map(settle) : settle(input);
  return property.kind === 'value' ? typedInput(type, property, settled) : settled;
}
