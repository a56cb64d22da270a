import type { Handle } from '../access/handle.ts';
import type { Entity } from '../graph/entity.ts';
import { CorbelError } from '../problems/error.ts';
import type { ValueProperty } from '../schema/schema.ts';
import type { Value } from '../values/value.ts';
import type { Scope } from './scope.ts';

/** A function of both script languages. The reference page, hints and checks are made from these fields. */
export interface ScriptFunction {
  /** In camelCase. It answers to snake_case too. */
  name: string;
  aliases?: string[];
  /** Such as `text, start, length?` or `list, values…`. The number of arguments is checked against it. */
  params: string;
  /** A property type or node type, with `[]` for a list, where the result always has one. */
  returns?: string;
  summary: string;
  /** The result if any argument is null, without `run` being called. Unset: `run` gets the nulls. */
  onNull?: 'null' | 'empty' | 'usage';
  /** An optional argument that was left out is `undefined`, so give its parameter a default. */
  run(scope: Scope, ...args: Value[]): Value;
}

/** A name that scripts can read, such as `me`. */
export interface Keyword {
  /** In camelCase. It answers to snake_case too. */
  name: string;
  /** A property type or node type, with `[]` for a list, where the value always has one. */
  returns?: string;
  summary: string;
  read(scope: Scope): Value;
}

/** One section of the function reference. */
export interface Topic {
  title: string;
  functions?: ScriptFunction[];
  keywords?: Keyword[];
  /** How to work out computed properties: by property type, or by name for built-in derived ones. */
  computed?: Record<string, (entity: Entity, property: ValueProperty, scope: Scope) => Value>;
}

/** Turns Markdown into HTML. Untrusted Markdown is sanitised. Images are looked up through the handle. */
export type MarkdownRenderer = (
  source: string,
  options: {
    trusted: boolean;
    /** Whether the same source is likely to be asked for again, as on a server. */
    isRepeated?: boolean;
    handle: Handle;
    report(code: string, message: string, offset: number, hint?: string): void;
  },
) => string;

/**
 * A mistake in a call that Structr answers with a value, often the message itself, instead of failing.
 * A lenient script gets `result` and a warning; a strict one fails.
 */
export class SoftFailure extends CorbelError {
  readonly result: Value;

  constructor(
    code: string,
    message: string,
    { result, hint }: { result?: Value; hint?: string | undefined } = {},
  ) {
    super(code, message, { hint });
    this.result = result === undefined ? message : result;
  }
}

/** Thrown by a function whose arguments are unusable. The caller turns it into the function's usage text. */
export class BadArguments extends Error {}
