import { type CsvDialect, readCsv, writeCsvRow } from '../../formats/csv.ts';
import { quote } from '../../schema/property-types/property-type.ts';
import { templateText } from '../../values/text.ts';
import { Markup, toList, type Value, type ValueMap } from '../../values/value.ts';
import { callFunction } from '../call.ts';
import { BadArguments, SoftFailure, type Topic } from '../function.ts';
import { readMember } from '../members.ts';
import type { Scope } from '../scope.ts';
import { isTrue } from './logic.ts';
import { keysOf } from './objects.ts';
import { softly } from './plain-arguments.ts';

const DIALECT = `delimiter = ';', quote = '"', lineEnd = '\\n'`;

/** Reading and writing CSV. */
export const csvTopic: Topic = {
  title: 'CSV',
  functions: [
    {
      name: 'fromCsv',
      params: `text, ${DIALECT}, columns?`,
      summary:
        'One object of texts for each row, keyed by the first row or by the list `columns`. Empty lines are skipped, unquoted fields are trimmed, and a backslash escapes. A field without a column is reported.',
      onNull: 'usage',
      run(scope, text, ...options) {
        const [, , , columns] = options;
        const dialect = toDialect(scope, options);
        const rows = softly('', () => readCsv(scope.text(text), dialect)) as string[][];
        const names = columns === undefined ? (rows.shift() ?? []) : textsOf(scope, columns);
        return toObjects(names, rows);
      },
    },
    {
      name: 'getCsvHeaders',
      params: `text, ${DIALECT}`,
      returns: 'String[]',
      summary: 'The fields of the first row.',
      onNull: 'usage',
      run(scope, text, ...marks) {
        const dialect = toDialect(scope, marks);
        return softly('', () => readCsv(scope.text(text), dialect)[0] ?? []);
      },
    },
    {
      name: 'toCsv',
      params: `list, keysOrView, ${DIALECT}, header = true, localizeHeader = false, domain?`,
      returns: 'String',
      summary:
        'Entities or objects as CSV, with a column for each key in a list or in a view. Every field is quoted, with a backslash before inner quotes and `\\n` for line breaks.',
      onNull: 'usage',
      run(scope, list, keysOrView, ...options) {
        const [header = true, localizes = false, domain = null] = options.slice(3);
        const items = toList(list).filter((item) => item !== null);
        const keys = columnsOf(scope, items, keysOrView);
        const rows = items.map((item) => keys.map((key) => cellText(scope, readMember(scope, item, key))));
        if (isTrue(header) && keys.length > 0) {
          rows.unshift(isTrue(localizes) ? keys.map((key) => localized(scope, key, domain)) : keys);
        }
        const dialect = toDialect(scope, options);
        return rows.map((row) => writeCsvRow(row, dialect)).join('');
      },
    },
  ],
};

function toDialect(scope: Scope, [delimiter = ';', quote = '"', lineEnd = '\n']: Value[]): CsvDialect {
  if (delimiter === '') throw new BadArguments('the delimiter is empty');
  return { delimiter: scope.text(delimiter), quote: scope.text(quote), lineEnd: scope.text(lineEnd) };
}

function textsOf(scope: Scope, list: Value): string[] {
  return toList(list).map((item) => scope.text(item));
}

/** A field beyond the named columns has no key. A lenient script gets the objects without it, and a warning. */
function toObjects(names: string[], rows: string[][]): ValueMap[] {
  const objects = rows.map((row) => toObject(names, row));
  for (const [index, row] of rows.entries()) {
    const surplus = row.slice(names.length).find((field) => field !== '');
    if (surplus === undefined) continue;
    const message = `record ${index + 1} of the CSV text has no column for the field ${quote(surplus)}`;
    throw new SoftFailure('surplus-field', message, {
      result: objects,
      hint: 'Name a further column, or put a field that holds the delimiter in quotes.',
    });
  }
  return objects;
}

function toObject(names: string[], row: string[]): ValueMap {
  return new Map(names.slice(0, row.length).map((name, index) => [name, row[index] ?? '']));
}

function columnsOf(scope: Scope, [first]: Value[], keysOrView: Value): string[] {
  if (Array.isArray(keysOrView)) return textsOf(scope, keysOrView);
  return first === undefined ? [] : keysOf(first, scope.text(keysOrView));
}

function cellText(scope: Scope, value: Value): string {
  return value instanceof Markup ? (value.source ?? value.html) : templateText(value, scope);
}

/** `localize` belongs to a layer below this one, so it is found by its name. */
function localized(scope: Scope, key: string, domain: Value): string {
  const localize = scope.engine.library.findFunction('localize');
  return localize ? scope.text(callFunction(scope, localize, [key, domain])) : key;
}
