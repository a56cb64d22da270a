import { CorbelError } from '../../problems/error.ts';
import { plainText } from '../../values/text.ts';
import type { Value } from '../../values/value.ts';
import type { PropertyDefinition } from '../definitions.ts';

/** One kind of value that a property can hold. */
export interface PropertyType {
  name: string;
  aliases?: string[];
  /** The value is worked out on reading, and never stored. */
  isComputed?: boolean;
  /** Left out of default views, changelogs, filters and builds. */
  isSecret?: boolean;
  /** There is a list form, `Name[]`. */
  hasList?: boolean;
  /** Reads a definition's `format`. Throws if it is broken. */
  bind(definition: PropertyDefinition, environment: SchemaEnvironment): Codec;
}

/** What property types need to know of the site. */
export interface SchemaEnvironment {
  timeZone: string;
  /** The key of Encrypted properties. */
  secret: string | undefined;
}

/**
 * Where input comes from. `input` is a script or a request, converted as Structr does. `file` is typed by
 * a person, so it may be spelled in more ways but is never guessed at. `stored` was written by a program.
 */
export type Origin = 'input' | 'file' | 'stored';

/** Converts and checks the values of one property. Null is handled before a codec sees it. */
export interface Codec {
  /** The stored form of some input. Throws a `Rejection`. */
  parse(input: NonNullable<Value>, origin: Origin): Value;
  /** Throws a `Rejection` if a stored value breaks the `format`. */
  check?(stored: NonNullable<Value>): void;
  /** What scripts get, if not the stored value. */
  read?(stored: NonNullable<Value>): Value;
  /** The JSON form of what `read` gave, if not that value itself. */
  output?(value: NonNullable<Value>): Value;
  /** What an unset property reads as, if not null. */
  empty?: Value;
}

/** A value does not fit its property. The message goes on from the property's name: "must be a number". */
export class Rejection extends CorbelError {
  readonly detail: unknown;

  constructor(token: string, message: string, { hint, detail }: { hint?: string; detail?: unknown } = {}) {
    super(token, message, { hint });
    this.detail = detail;
  }
}

/** A value as an error message shows it. */
export function quote(value: Value): string {
  if (Array.isArray(value)) return 'a list';
  if (value instanceof Map) return 'a map';
  const text = plainText(value, { timeZone: 'UTC', strict: true });
  return JSON.stringify(text.length > 60 ? `${text.slice(0, 60)}…` : text);
}
