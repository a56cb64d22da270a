import { isSameData } from '../../deployment/edit/data.ts';
import type { Printed, PrintedMap } from '../../deployment/schema/print.ts';
import { mapOf } from '../../deployment/schema/print-values.ts';
import { CorbelError } from '../../problems/error.ts';
import type { Location } from '../../problems/problem.ts';
import type { Problems } from '../../problems/problems.ts';
import { plainText } from '../../values/text.ts';
import { isNumeric, toNumber, type Value } from '../../values/value.ts';
import { type Declarations, mapAt } from './declarations.ts';
import { reorder, setFrom } from './origins.ts';

/**
 * One thing that Corbel carries along in a file of another system: at `path`, what reads as `from` stands for
 * `to`. It holds only while the file still says `from`, so an edit made in the other system wins.
 */
export interface Extra {
  path: string[];
  from?: Printed | undefined;
  to?: Printed | undefined;
  /** The order of the keys at `path`. */
  order?: string[] | undefined;
}

const ORDERED = ['properties', 'parameters'];
/** Settings of one kind of property make no sense on another, so a change of these replaces the whole. */
const KIND = ['type', 'use', 'to'];

/** The extras that turn what a format gives back into what was meant. */
export function extrasBetween(read: PrintedMap, meant: PrintedMap, at: string[] = []): Extra[] {
  const extras = [...new Set([...meant.keys(), ...read.keys()])].flatMap((key): Extra[] => {
    const [from, to, path] = [read.get(key), meant.get(key), [...at, key]];
    if (from instanceof Map && to instanceof Map) {
      const isOtherKind = at.at(-1) === 'properties' && KIND.some((name) => from.get(name) !== to.get(name));
      if (!isOtherKind) return extrasBetween(from, to, path);
    }
    return isSameData(from, to) ? [] : [{ path, from, to }];
  });
  const [order, plain] = [[...meant.keys()], [...new Set([...read.keys(), ...meant.keys()])]];
  const isInOrder = plain.filter((key) => meant.has(key)).every((key, index) => key === order[index]);
  return isInOrder || !ORDERED.includes(at.at(-1) ?? '') ? extras : [...extras, { path: at, order }];
}

/** Extras as a list that can be written as JSON. */
export function extrasData(extras: Extra[]): Printed[] {
  return extras.map((extra) => mapOf({ ...extra }));
}

/** The extras in parsed JSON. */
export function readExtras(json: Value, location: Location): Extra[] {
  const list = printedOf(json);
  const isWords = (value: Printed | undefined): value is string[] =>
    Array.isArray(value) && value.length > 0 && value.every((word) => typeof word === 'string');
  return (Array.isArray(list) ? list : [null]).map((item) => {
    const [path, from, to, order] = ['path', 'from', 'to', 'order'].map((key) => mapAt(item).get(key));
    if (isWords(path) && (order === undefined || isWords(order))) return { path, from, to, order };
    const hint = 'Export the file again, or remove them.';
    throw new CorbelError('bad-import', "Corbel's extras are damaged", { location, hint });
  });
}

function printedOf(value: Value): Printed {
  if (Array.isArray(value)) return value.map(printedOf);
  if (value instanceof Map) return new Map([...value].map(([key, item]) => [key, printedOf(item)]));
  if (value === null || typeof value === 'boolean') return value;
  return isNumeric(value) ? toNumber(value) : plainText(value, { timeZone: 'UTC', strict: true });
}

/** Restores what an extra stands for, or warns that the file has been edited there. */
export function applyExtra(root: Declarations, extra: Extra, location: Location, problems: Problems): void {
  const { path, from, to, order } = extra;
  if (order) {
    reorder(mapAt(root, ...path), order);
    return;
  }
  const [holder, key] = [mapAt(root, ...path.slice(0, -1)), path.at(-1) ?? ''];
  const now = holder.get(key);
  if (isSameData(now, to)) return;
  if (!isSameData(now, from)) {
    const name = path.filter((step) => step !== 'properties').join('.');
    const message = `${name} was edited after the export, so what Corbel noted about it is passed over`;
    problems.warn('edited-export', message, location, 'Check it in the schema file.');
  } else if (to === undefined) holder.delete(key);
  else setFrom(holder, key, to, location);
}
