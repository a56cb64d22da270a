import { parseIsoDate } from '../../formats/dates.ts';
import { normalizeLocale } from '../../formats/locale.ts';
import { formatNumber, parseNumber } from '../../formats/numbers.ts';
import { double, integer, toNumber, type Value } from '../../values/value.ts';
import { BadArguments, type ScriptFunction, type Topic } from '../function.ts';
import type { Scope } from '../scope.ts';
import { notANumber, numberArgument, wholeArgument } from './plain-arguments.ts';
import { toLong } from './to-long.ts';

const INT_LIMIT = 2 ** 31;

/** Rounding, converting, writing and reading numbers. */
export const numbersTopic: Topic = {
  title: 'Rounding and converting numbers',
  functions: [
    rounding('floor', 'The largest integer that is not above the number.', Math.floor),
    rounding('ceil', 'The smallest integer that is not below the number.', Math.ceil),
    {
      name: 'round',
      params: 'number, places?',
      summary:
        'The nearest integer or, with `places`, the nearest double with that many decimals. A half goes up, so -2.5 gives -2.',
      run(_scope, value, places = null) {
        if (value === null || value === '') return value;
        if (places === null) return integer(toLong(value, Math.round));
        const [number, scale] = [numberArgument(value), 10 ** wholeArgument(places)];
        const rounded = Math.round(number * scale) / scale;
        return double(Number.isFinite(rounded) ? rounded + 0 : number);
      },
    },
    conversion(
      'num',
      'Double',
      'A number or numeric text as a double. A date, or ISO text with a time and zone, gives its milliseconds since 1970, and anything else null.',
      (value) => double(numberArgument(value)),
    ),
    conversion('int', 'Integer', 'Like `num`, but without the fraction and limited to 32 bits.', (value) =>
      Math.max(-INT_LIMIT, Math.min(wholeArgument(value), INT_LIMIT - 1)),
    ),
    conversion(
      'long',
      'Long',
      'Like `num`, but without the fraction and limited to 64 bits. No digit is lost.',
      (value) => integer(toLong(value)),
    ),
    {
      name: 'numberFormat',
      params: 'number, locale, pattern',
      returns: 'String',
      summary:
        "The number written by a Java `DecimalFormat` pattern such as `#,##0.00`, with the locale's separators. A half is rounded to the even digit, and null gives `''`.",
      run(scope, value, locale, pattern) {
        if (value === null || value === '') return '';
        const number = typeof value === 'bigint' ? value : toNumber(value);
        if (number === null) throw notANumber(value, '');
        if (pattern === null) throw new BadArguments('the pattern is null');
        return formatNumber(number, scope.text(pattern), toLocale(scope, locale));
      },
    },
    {
      name: 'parseNumber',
      params: 'text, locale?',
      summary:
        "The number in a text such as `EUR 1.250,50`, read with the separators of the locale, by default the current one. If there is none, `''`.",
      onNull: 'empty',
      run: (scope, text, locale = null) => parseNumber(scope.text(text), toLocale(scope, locale)) ?? '',
    },
  ],
};

function rounding(name: string, summary: string, round: (number: number) => number): ScriptFunction {
  const run: ScriptFunction['run'] = (_scope, number) => integer(toLong(number, round));
  return { name, params: 'number', returns: 'Long', summary, onNull: 'null', run };
}

function conversion(
  name: string,
  returns: string,
  summary: string,
  convert: (numeric: Value) => Value,
): ScriptFunction {
  const run: ScriptFunction['run'] = (_scope, value) => {
    const numeric = toNumber(value) === null ? millisecondsOf(value) : value;
    return numeric === null ? null : convert(numeric);
  };
  return { name, params: 'value', returns, summary, run };
}

function millisecondsOf(value: Value): number | null {
  if (value instanceof Date) return value.getTime();
  const iso = typeof value === 'string' ? parseIsoDate(value, 'UTC') : null;
  return iso?.zone ? iso.time : null;
}

function toLocale(scope: Scope, value: Value): string {
  const locale = value === null || value === '' ? scope.run.locale : normalizeLocale(scope.text(value));
  if (locale === null) throw new BadArguments(`"${scope.text(value)}" is not a locale such as de or de_AT`);
  return locale;
}
