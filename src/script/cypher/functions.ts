import { formatDate, parseIsoDate } from '../../formats/dates.ts';
import { Link } from '../../graph/entity.ts';
import { CalendarDay, double, integer, toNumber, type Value } from '../../values/value.ts';
import type { Scope } from '../scope.ts';
import { textOf, timeOf } from './compare.ts';
import { asEntity, asList, asNumber, asText, asWhole, checkSize, mismatch } from './operands.ts';
import { printed, UNARY_OPERATORS } from './operators.ts';
import { propertiesOf } from './properties.ts';

/** A scalar function. A null argument makes the result null, unless it `takesNull`. */
export interface CypherFunction {
  min: number;
  max: number;
  takesNull?: boolean;
  run(scope: Scope, ...args: Value[]): Value;
}

const taking = (min: number, max: number, run: CypherFunction['run']): CypherFunction => ({ min, max, run });
const ofOne = (run: (value: Value, scope: Scope) => Value): CypherFunction =>
  taking(1, 1, (scope, value) => run(value, scope));
const ofText = (run: (text: string) => Value): CypherFunction => ofOne((value) => run(asText(value)));
const ofNumber = (run: (number: number) => number): CypherFunction =>
  ofOne((value) => double(run(asNumber(value))));
const sizeOf = (value: Value): number => (Array.isArray(value) ? value : [...asText(value)]).length;

/** The scalar functions, by name. Queries may spell them in any case. */
export const FUNCTIONS: Record<string, CypherFunction> = {
  id: ofOne((entity) => asEntity(entity).id),
  elementId: ofOne((entity) => asEntity(entity).id),
  labels: ofOne((node) =>
    asEntity(node)
      .type.lineage.map((type) => type.name)
      .reverse(),
  ),
  type: ofOne((link) => asLink(link).relationship.definition.relType),
  startNode: ofOne((link) => asLink(link).source),
  endNode: ofOne((link) => asLink(link).target),
  properties: ofOne((value, scope) => propertiesOf(scope, value)),
  keys: ofOne((value, scope) => [...propertiesOf(scope, value).keys()]),
  coalesce: {
    ...taking(1, Number.POSITIVE_INFINITY, (_scope, ...args) => args.find((arg) => arg !== null) ?? null),
    takesNull: true,
  },

  size: ofOne(sizeOf),
  length: ofOne(sizeOf),
  isEmpty: ofOne((value) => (value instanceof Map ? value.size : sizeOf(value)) === 0),
  head: ofOne((list) => asList(list)[0] ?? null),
  last: ofOne((list) => asList(list).at(-1) ?? null),
  tail: ofOne((list) => asList(list).slice(1)),
  reverse: ofOne((value) =>
    Array.isArray(value) ? value.toReversed() : [...asText(value)].reverse().join(''),
  ),
  range: taking(2, 3, (_scope, from, to, step = 1) => range(asWhole(from), asWhole(to), asWhole(step))),

  toLower: ofText((text) => text.toLowerCase()),
  toUpper: ofText((text) => text.toUpperCase()),
  lower: ofText((text) => text.toLowerCase()),
  upper: ofText((text) => text.toUpperCase()),
  trim: ofText((text) => text.trim()),
  lTrim: ofText((text) => text.trimStart()),
  rTrim: ofText((text) => text.trimEnd()),
  left: taking(2, 2, (_scope, text, length) => substring(text, 0, length)),
  right: taking(2, 2, (_scope, text, length) =>
    substring(text, Math.max(0, sizeOf(text) - asWhole(length)), length),
  ),
  substring: taking(2, 3, (_scope, text, start, length?) => substring(text, start, length)),
  replace: taking(3, 3, (_scope, text, part, by) => replace(asText(text), asText(part), asText(by))),
  split: taking(2, 2, (_scope, text, separator) => asText(text).split(asText(separator))),

  toString: ofOne((value, scope) => printed(value, scope.timeZone)),
  toInteger: ofOne(toInteger),
  toFloat: ofOne((value) => {
    const number = toNumber(value);
    return number === null ? null : double(number);
  }),
  toBoolean: ofOne((value) => {
    const text = typeof value === 'boolean' ? String(value) : textOf(value)?.trim().toLowerCase();
    return text === 'true' || text === 'false' ? text === 'true' : null;
  }),

  abs: ofOne((value) => UNARY_OPERATORS.get(asNumber(value) < 0 ? '-' : '+')?.(value) ?? null),
  sign: ofOne((value) => Math.sign(asNumber(value))),
  ceil: ofNumber(Math.ceil),
  floor: ofNumber(Math.floor),
  sqrt: ofNumber(Math.sqrt),
  exp: ofNumber(Math.exp),
  log: ofNumber(Math.log),
  log10: ofNumber(Math.log10),
  round: taking(1, 2, (_scope, value, digits = 0) => {
    const scale = 10 ** asWhole(digits);
    return double(Math.round(asNumber(value) * scale) / scale);
  }),
  rand: taking(0, 0, () => double(Math.random())),

  timestamp: taking(0, 0, () => Date.now()),
  datetime: taking(0, 1, ({ timeZone }, value = Date.now()) => toDate(value, timeZone)),
  date: taking(0, 1, ({ timeZone }, value = Date.now()) => {
    const day = formatDate(toDate(value, timeZone), 'yyyy-MM-dd', { timeZone, locale: 'en_US' });
    const start = parseIsoDate(day, timeZone);
    return start && new CalendarDay(start.time);
  }),
};

function asLink(value: Value): Link {
  if (value instanceof Link) return value;
  throw mismatch('a relationship', value);
}

function range(from: number, to: number, step: number): Value[] {
  if (step === 0) throw mismatch('a step other than 0', step);
  const length = Math.max(0, Math.floor((to - from) / step) + 1);
  checkSize(length);
  return Array.from({ length }, (_item, index) => from + index * step);
}

function substring(text: Value, start: Value, length: Value | undefined): string {
  const [from, count] = [asWhole(start), length === undefined ? Number.POSITIVE_INFINITY : asWhole(length)];
  if (from < 0 || count < 0) throw mismatch('a position and length from 0', Math.min(from, count));
  return [...asText(text)].slice(from, from + count).join('');
}

function replace(text: string, part: string, by: string): string {
  const pieces = text.split(part);
  checkSize((pieces.length - 1) * by.length);
  return pieces.join(by);
}

function toInteger(value: Value): Value {
  if (typeof value === 'bigint') return value;
  if (typeof value === 'string' && /^-?\d+$/.test(value)) return integer(BigInt(value));
  const number = typeof value === 'boolean' || value instanceof Date ? Number(value) : toNumber(value);
  return number !== null && Number.isFinite(number) ? integer(BigInt(Math.trunc(number))) : null;
}

function toDate(value: Value, timeZone: string): Date {
  const given = value instanceof Map ? (value.get('epochMillis') ?? null) : value;
  const date = new Date(timeOf(given, timeZone) ?? Number.NaN);
  if (Number.isNaN(date.getTime())) throw mismatch('a date, ISO text or epoch milliseconds', value);
  return date;
}
