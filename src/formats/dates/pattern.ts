import { CorbelError } from '../../problems/error.ts';
import { memoize } from '../memo.ts';

/** The form in which Structr writes dates unless told otherwise. */
export const STRUCTR_DATE_PATTERN = "yyyy-MM-dd'T'HH:mm:ssZ";

/** Where and in which language a date is written. */
export interface DateOptions {
  timeZone: string;
  locale: string;
}

const LETTERS = [...'GyYMLwWDdFEuaHkKhmsSzZX'];

/** A run of one pattern letter. */
export interface Field {
  letter: string;
  count: number;
}

/** A pattern of Java's `SimpleDateFormat`, as fields and literal text. */
export const readPattern = memoize((pattern: string): readonly (Field | string)[] =>
  Array.from(
    pattern.matchAll(/''|'((?:[^']|'')+)'|([a-zA-Z])\2*|[^a-zA-Z']+|'/g),
    ([text, quoted, letter]) => {
      if (letter) return toField(letter, text.length, pattern);
      if (text === "'") throw badPattern(pattern, 'an unclosed quote', "Write '' for an apostrophe.");
      return (quoted ?? text).replaceAll("''", "'");
    },
  ),
);

/** Throws a `CorbelError` unless this is a pattern of Java's `SimpleDateFormat`. */
export function checkDatePattern(pattern: string): void {
  readPattern(pattern);
}

/** Whether a field is written in digits. */
export function isNumericField({ letter, count }: Field): boolean {
  return letter === 'M' || letter === 'L' ? count < 3 : !'GEazZX'.includes(letter);
}

function toField(letter: string, count: number, pattern: string): Field {
  if (!LETTERS.includes(letter)) {
    const hint = `Put plain text in single quotes, as in yyyy-MM-dd'T'HH:mm. The letters are ${LETTERS.join(' ')}.`;
    throw badPattern(pattern, `the unknown letter "${letter}"`, hint);
  }
  if (letter === 'X' && count > 3) throw badPattern(pattern, 'more than three X', 'Use X, XX or XXX.');
  return { letter, count };
}

function badPattern(pattern: string, fault: string, hint: string): CorbelError {
  return new CorbelError('bad-date-pattern', `the date pattern "${pattern}" has ${fault}`, { hint });
}
