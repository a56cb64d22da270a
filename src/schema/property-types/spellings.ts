import { readTypedDate } from '../../formats/dates/typed.ts';
import { readTypedNumber } from '../../formats/numbers/typed.ts';
import type { Value } from '../../values/value.ts';
import { quote, Rejection } from './property-type.ts';

/** Days from the start of spreadsheets' calendar to 1970. */
const SERIAL_OF_EPOCH = 25569;
const DAY = 86_400_000;

/** A number that a person typed, as a plain numeral. Anything else stays as it is. Throws where it would be a guess. */
export function plainNumeral(input: NonNullable<Value>, isWhole: boolean): NonNullable<Value> {
  if (typeof input !== 'string' || (isWhole ? /^-?\d+$/ : /^-?\d+(\.\d+)?$/).test(input)) return input;
  const read = readTypedNumber(input);
  if (!read) return input;
  if ('plain' in read) return read.plain;
  if (read.mark === '.' && !isWhole) return read.asFraction;
  const message = `is ${quote(input)}, which may mean ${read.asThousands} or ${read.asFraction}`;
  throw new Rejection('must_be_numerical', message, { hint: 'Write the one that you mean.' });
}

/** What to do about some input that is no number. */
export function numberHint(input: Value): string | undefined {
  const text = typeof input === 'string' ? input.trim() : '';
  if (/^#[A-Z/\d]+[!?]?$|^#+$/.test(text)) return 'That is an error of a spreadsheet. Mend it there.';
  const [, before = '', number = '', after = ''] = /^([^\d+-]*)(.*\d)?(\D*)$/.exec(text.slice(0, 60)) ?? [];
  const unit = (before.trim() || after).trim();
  return unit && readTypedNumber(number) ? `Write the number alone, without "${unit}".` : undefined;
}

/**
 * The ISO form of a date that a person typed, if it is one. Throws where it would be a guess. A property's own
 * `pattern` has settled the order of day and month, so no other order is tried then.
 */
export function isoSpelling(text: string, pattern?: string): string | undefined {
  const read = readTypedDate(text);
  const refuse = (why: string, hint: string): never => {
    throw new Rejection('invalid_date_format', `is ${quote(text)}, ${why}`, { hint, detail: text });
  };
  if (!read) {
    if (!/^[1-9]\d{4}([.,]\d+)?$/.test(text)) return undefined;
    const day = new Date((Number.parseInt(text, 10) - SERIAL_OF_EPOCH) * DAY).toISOString().slice(0, 10);
    return refuse(`which may be a spreadsheet's number for ${day}`, 'Format the cell as a date.');
  }
  if ('lacks' in read) return refuse('whose year lacks its century', 'Write the year with four digits.');
  if ('iso' in read) return pattern && read.order ? undefined : read.iso;
  const hint = 'Write the one that you mean, or give a Date property a format such as "dd/MM/yyyy".';
  return refuse(`which may mean ${read.dayFirst} or ${read.monthFirst}`, hint);
}
