import { queryProperty } from '../../graph/match.ts';
import type { Condition, Query, SortKey } from '../../graph/query.ts';
import { CorbelError, locateError } from '../../problems/error.ts';
import type { Location } from '../../problems/problem.ts';
import { didYouMean } from '../../problems/suggest.ts';
import { findPath, pathOf, valueProperties } from '../../schema/paths.ts';
import { quote } from '../../schema/property-types/property-type.ts';
import type { EntityType } from '../../schema/schema.ts';
import { isEmpty, toNumber } from '../../values/value.ts';
import { parseFilter } from './filter.ts';
import { Phrase } from './phrase.ts';
import { checkQuerySize, checkSortSize } from './size.ts';

/** One `name=value` of a query string. */
export interface QueryParameter {
  name: string;
  phrase: Phrase;
  location?: Location | undefined;
}

/** What the parameters of a request ask of a type. */
export interface RestQuery {
  query: Query;
  page: number;
  pageSize: number | undefined;
  /** The built-in parameters that were given, by their name without `_`. */
  controls: Map<string, Phrase[]>;
}

/** These may also be written without their `_`, unless a property has that name. */
const OLD_CONTROLS = ['pageSize', 'page', 'sort', 'order', 'loose', 'outputNestingDepth', 'locale'];
const CONTROLS = [
  ...OLD_CONTROLS,
  'inexact',
  'outputReductionDepth',
  'serializeNulls',
  'disableSoftLimit',
  'forceResultCount',
];

/** The parameters of a URL, in which nothing is embedded. */
export function urlParameters(params: Iterable<[string, string]>): QueryParameter[] {
  return Array.from(params, ([name, text]) => ({ name, phrase: Phrase.of(text) }));
}

/**
 * Turns parameters into a query. Throws with status 400 for an unknown one and 422 for a bad value.
 * Filter values are converted, and refused with 422, when the query runs.
 */
export function toRestQuery(type: EntityType, parameters: QueryParameter[]): RestQuery {
  checkQuerySize(parameters);
  const controls = new Map<string, Phrase[]>();
  const filters: QueryParameter[] = [];
  for (const parameter of parameters) {
    const control = controlName(type, parameter.name);
    if (control) controls.set(control, [...(controls.get(control) ?? []), parameter.phrase]);
    else filters.push(parameter);
  }
  const isInexact = ['inexact', 'loose'].some((name) => isOn(controls.get(name)?.[0]));
  if (isInexact) checkQuerySize(filters, true);
  const where = filters.map((filter) => toCondition(type, filter, isInexact));
  const [page = 1, pageSize] = ['page', 'pageSize'].map((name) => toCount(name, controls.get(name)?.[0]));
  const offset = (page - 1) * (pageSize ?? 0);
  return {
    query: { type, where, sort: toSort(type, controls), offset, limit: pageSize },
    page,
    pageSize,
    controls,
  };
}

/** The built-in parameter that a name stands for, if it stands for one. */
export function controlName(type: EntityType, name: string): string | undefined {
  if (name.startsWith('_') && CONTROLS.includes(name.slice(1))) return name.slice(1);
  return OLD_CONTROLS.includes(name) && !type.properties.has(name) ? name : undefined;
}

/** Whether a key names a property of the type, or with dots one behind its to-one links. */
export function isSortable(type: EntityType, key: string): boolean {
  if (findPath(type, key)) return true;
  const [first = '', ...rest] = key.split('.');
  const link = type.properties.get(first);
  return link?.kind === 'link' && !link.many && isSortable(link.related, rest.join('.'));
}

function toCondition(
  type: EntityType,
  { name, phrase, location }: QueryParameter,
  isInexact: boolean,
): Condition {
  try {
    if (!findPath(type, name)) throw unknownParameter(type, name);
    return parseFilter(queryProperty(type, name), phrase, isInexact);
  } catch (error) {
    throw locateError(error, location);
  }
}

function unknownParameter(type: EntityType, name: string): CorbelError {
  const usable = [...type.properties.values()].filter((one) => one.kind === 'link' || !one.type.isSecret);
  const nested = valueProperties(type)
    .filter((one) => one.parent && !one.type.isSecret)
    .map(pathOf);
  const known = [
    ...usable.map((property) => property.name),
    ...nested,
    ...CONTROLS.map((control) => `_${control}`),
  ];
  const hint = /^_?(latlon|distance)$/.test(name)
    ? 'Corbel has no search by distance.'
    : didYouMean(name, known);
  const message = `"${name}" is neither a property of ${type.name} nor a built-in parameter`;
  return new CorbelError('unknown-parameter', message, { status: 400, hint });
}

function toSort(type: EntityType, controls: Map<string, Phrase[]>): SortKey[] {
  checkSortSize(controls.get('sort') ?? []);
  return (controls.get('sort') ?? []).flatMap(({ value: key }, index) => {
    if (typeof key !== 'string' || !isSortable(type, key)) return [];
    return [{ key, descending: controls.get('order')?.[index]?.value === 'desc' }];
  });
}

function toCount(name: string, phrase: Phrase | undefined): number | undefined {
  if (!phrase || isEmpty(phrase.value)) return undefined;
  const count = toNumber(phrase.value);
  if (count !== null && Number.isSafeInteger(count) && count >= 1) return count;
  throw new CorbelError(
    'bad-parameter',
    `${name} must be a whole number from 1, but is ${quote(phrase.value)}`,
    {
      location: phrase.location,
    },
  );
}

function isOn(phrase: Phrase | undefined): boolean {
  const value = phrase?.value ?? null;
  return value === true || value === 'true' || toNumber(value) === 1;
}
