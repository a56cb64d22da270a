import { type DayOrder, readTypedDate } from '../../../formats/dates/typed.ts';
import { type Mark, readTypedNumber } from '../../../formats/numbers/typed.ts';
import { CorbelError } from '../../../problems/error.ts';
import type { Property } from '../../../schema/schema.ts';

/** How a column writes its numbers or dates, as far as the cells with only one reading show it. */
export interface Notation {
  /** A cell that has two readings, in the one that the column settles. Any other stays as it is. */
  settle(text: string): string;
  decimalCommas?: boolean;
}

/** One mark before three digits: a thousand in one country and a fraction in the next. */
const AMBIGUOUS_NUMBER = /\d[.,]\d{3}\D?$/;
const YEAR_LAST = /^\d\d?[-/]/;
const ROUNDED = /^[+-]?\d[.,]\d+E\+\d+$/;

/** The notation of a column, if its property holds numbers or dates. `cells` gives its trimmed values. */
export function notationOf(
  property: Property | undefined,
  cells: () => string[],
  separator: string,
): Notation | undefined {
  if (property?.kind !== 'value') return undefined;
  const kind = property.type.name;
  if (kind === 'Double' || kind === 'Integer' || kind === 'Long')
    return numberNotation(cells(), kind !== 'Double', separator);
  const isDate = kind === 'ZonedDateTime' || (kind === 'Date' && !property.definition.format);
  return isDate ? dateNotation(cells()) : undefined;
}

/** A fraction as a cell holds it, in a form that cannot be taken for thousands. */
export function fractionText(value: number, decimalCommas: boolean): string {
  const text = /^-?[1-9]\d{0,2}\.\d{3}$/.test(`${value}`) ? `${value}0` : `${value}`;
  return decimalCommas && !text.includes('e') ? text.replace('.', ',') : text;
}

function numberNotation(cells: string[], isWhole: boolean, separator: string): Notation {
  const [decimals, groupings] = [new Set<Mark>(), new Set<Mark>()];
  for (const cell of new Set(cells)) {
    const read = /[.,]/.test(cell) ? readTypedNumber(cell) : undefined;
    if (!read || 'mark' in read) continue;
    if (read.decimal) decimals.add(read.decimal);
    if (read.grouping) groupings.add(read.grouping);
  }
  // Spreadsheets write semicolons where the comma is the decimal mark.
  if (decimals.size === 0 && separator !== ';') decimals.add('.');
  const settle = (text: string): string => {
    if (isWhole && ROUNDED.test(text)) throw rounded(text);
    const read = AMBIGUOUS_NUMBER.test(text) ? readTypedNumber(text) : undefined;
    if (!read || !('mark' in read)) return text;
    const isFraction = !isWhole && decimals.has(read.mark);
    if (isFraction && decimals.size === 1 && !groupings.has(read.mark))
      return fractionText(Number(read.asFraction), read.mark === ',');
    if (!isFraction && groupings.has(read.mark)) return read.asThousands;
    const fraction = isWhole ? read.asFraction : fractionText(Number(read.asFraction), read.mark === ',');
    throw new CorbelError(
      'ambiguous-number',
      `"${text}" may mean ${read.asThousands} or ${read.asFraction}`,
      {
        hint: `Write it as ${read.asThousands} or as ${fraction}.`,
      },
    );
  };
  return { settle, decimalCommas: decimals.has(',') };
}

function dateNotation(cells: string[]): Notation {
  const orders = new Set<DayOrder>();
  for (const cell of new Set(cells.filter((text) => YEAR_LAST.test(text)))) {
    const read = readTypedDate(cell);
    if (read && 'order' in read && read.order) orders.add(read.order);
  }
  const settle = (text: string): string => {
    const read = orders.size === 1 && YEAR_LAST.test(text) ? readTypedDate(text) : undefined;
    if (!read || !('dayFirst' in read)) return text;
    return orders.has('day-first') ? read.dayFirst : read.monthFirst;
  };
  return { settle };
}

function rounded(text: string): CorbelError {
  return new CorbelError('rounded-number', `"${text}" has lost digits in a spreadsheet`, {
    hint: 'Format the column as text, and export it again.',
  });
}
