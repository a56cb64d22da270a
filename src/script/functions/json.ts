import { parseJson, stringifyJson } from '../../formats/json.ts';
import { DataRecord, double, isNumeric, type Value } from '../../values/value.ts';
import type { Topic } from '../function.ts';
import { serialize } from '../serialize.ts';
import { isTrue } from './logic.ts';
import { toRecords } from './objects.ts';
import { softly, wholeArgument } from './plain-arguments.ts';

/** Writing and reading JSON. */
export const jsonTopic: Topic = {
  title: 'JSON',
  functions: [
    {
      name: 'toJson',
      params: "value, view = 'public', depth = 3, withNulls = true",
      summary:
        "An entity, object, list or text as JSON indented with tabs, with entities in the view and filled in to that depth. A number is returned as it is, and null or a boolean gives `''`.",
      run(scope, value, view = null, depth = null, withNulls = null) {
        if (value === null || typeof value === 'boolean') return '';
        if (isNumeric(value)) return value;
        const plain = serialize(scope, value, {
          view: scope.text(view ?? 'public'),
          depth: wholeArgument(depth ?? 3),
          withNulls: isTrue(withNulls ?? true),
        });
        return stringifyJson(plain, { indent: '\t', timeZone: scope.timeZone, strict: scope.strict });
      },
    },
    {
      name: 'fromJson',
      params: 'text',
      summary:
        'A JSON object as a record, or an array as a list of records, in which a plain value stands under `value`. Bare keys and single quotes are accepted, and numbers are doubles unless that would lose digits.',
      onNull: 'empty',
      run(scope, value) {
        const text = scope.text(value);
        if (text.trim() === '') return '';
        return softly('', () => toRecords(asScriptData(parseJson(text, { lenient: true }))));
      },
    },
  ],
};

function asScriptData(value: Value): Value {
  if (typeof value === 'number') return double(value);
  if (Array.isArray(value)) return value.map(asScriptData);
  if (!(value instanceof Map)) return value;
  return new DataRecord(Array.from(value, ([key, item]): [string, Value] => [key, asScriptData(item)]));
}
