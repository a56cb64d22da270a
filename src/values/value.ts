/**
 * What properties hold and scripts pass around.
 *
 * A whole `number` is an integer and any other is a double. `Double` marks a whole number as a double,
 * and `bigint` holds only the integers that a `number` cannot. Lists, maps and dates are never changed
 * in place once they are stored.
 */
export type Value =
  null | boolean | string | number | bigint | Double | Date | Uint8Array | Value[] | ValueMap | Opaque;

export type ValueMap = Map<string, Value>;

/** A value that only its own layer understands: an entity, a query predicate, the request. */
export abstract class Opaque {
  /** How the value prints. */
  abstract toText(): string;

  /** What `value.key` gives. Entities are read through a viewer's handle instead. */
  member(_key: string): Value {
    return null;
  }
}

/** A whole number that counts as a double, and so prints as `3.0` in Structr's markup. */
export class Double {
  readonly value: number;

  constructor(value: number) {
    this.value = value;
  }
}

/** A map that counts as an entity without being stored, such as a result of `fromJson`. */
export class DataRecord extends Map<string, Value> {}

/** HTML that may reach a page unescaped. */
export class Markup extends Opaque {
  readonly html: string;
  /** The Markdown that the HTML was made from, if it was. */
  readonly source: string | null;

  constructor(html: string, source: string | null = null) {
    super();
    this.html = html;
    this.source = source;
  }

  toText(): string {
    return this.html;
  }

  override member(key: string): Value {
    return key === 'source' ? this.source : null;
  }
}

/** A date without a time: the first instant of that day in the site's time zone. */
export class CalendarDay extends Date {}

/** An instant that remembers its zone: an offset such as `+02:00`, or a name such as `Europe/Vienna`. */
export class ZonedDate extends Date {
  readonly zone: string;

  constructor(time: number, zone: string) {
    super(time);
    this.zone = zone;
  }
}

/** A number as a double. */
export function double(value: number): number | Double {
  return Number.isInteger(value) ? new Double(value) : value;
}

/** An integer of any size, in the smallest form that loses no digit. */
export function integer(value: bigint): number | bigint {
  return Number.isSafeInteger(Number(value)) ? Number(value) : value;
}

export type Numeric = number | bigint | Double;

export function isNumeric(value: unknown): value is Numeric {
  return typeof value === 'number' || typeof value === 'bigint' || value instanceof Double;
}

const NUMERAL = /^[+-]?(\d+(\.\d*)?|\.\d+)([eE][+-]?\d+)?$/;

/** A number or numeric text as a plain number; anything else gives null. */
export function toNumber(value: Value): number | null {
  if (value instanceof Double) return value.value;
  if (isNumeric(value)) return Number(value);
  return typeof value === 'string' && NUMERAL.test(value.trim()) ? Number(value) : null;
}

/** True for null, empty text, and a list or map with nothing in it. */
export function isEmpty(value: Value): boolean {
  if (value === null || value === '') return true;
  if (Array.isArray(value)) return value.length === 0;
  if (value instanceof Markup) return value.html === '';
  return value instanceof Map && value.size === 0;
}

/** A value as a list: null is the empty list, and any other single value a list of one. */
export function toList(value: Value): Value[] {
  if (Array.isArray(value)) return value;
  return value === null ? [] : [value];
}
