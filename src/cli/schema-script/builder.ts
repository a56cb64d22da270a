import type { Printed } from '../../deployment/schema/print.ts';
import type { Call } from '../../structure/exchange/script/calls.ts';
import type { Plain } from '../../structure/operation.ts';
import type { RunOptions } from './run.ts';

/** The keys of a type, property, link, group or method, as in a schema file. */
export type SchemaSettings = { [key: string]: Plain };

/** Collects the declarations of a script. Nothing changes until `run`. */
export class SchemaScript {
  readonly #calls: Call[] = [];

  constructor(options: { overwriteScripts?: boolean }) {
    this.#record('schemaScript', options);
  }

  /** First deletes a type, if it exists, with all its instances. */
  deleteType(name: string): void {
    this.#record('deleteType', name);
  }

  /** Declares a shared property. */
  property(name: string, definition: string | SchemaSettings): void {
    this.#record('property', name, definition);
  }

  /** Declares a shared group. */
  group(name: string, settings: SchemaSettings): void {
    this.#record('group', name, settings);
  }

  /** Declares a type, in place of one of the same name. */
  type(name: string, settings: SchemaSettings = {}): void {
    this.#record('type', name, settings);
  }

  /** Adds a property, link or group to a type that the script has declared; last, unless `position` is given. */
  assign(
    type: string,
    alias: string,
    definition: string | SchemaSettings,
    options: { position?: number } = {},
  ): void {
    this.#record('assign', type, alias, definition, options);
  }

  /** Gives a type a method. One with the name of an event, such as `onSave`, runs at that event. */
  script(type: string, name: string, definition: string | SchemaSettings): void {
    this.#record('script', type, name, definition);
  }

  /** Declares a global function. */
  function(name: string, definition: string | SchemaSettings): void {
    this.#record('function', name, definition);
  }

  /** Does what `corbel schema import` would. Without options, they are read from the command line. */
  async run(options?: RunOptions): Promise<void> {
    await (await import('./run.ts')).runCalls(this.#calls, options);
  }

  #record(method: string, ...values: Plain[]): void {
    this.#calls.push({ method, values: values.map(printedOf) });
  }
}

/** Starts a script that declares types. */
export function schemaScript(options: { overwriteScripts?: boolean } = {}): SchemaScript {
  return new SchemaScript(options);
}

function printedOf(value: Plain): Printed {
  if (Array.isArray(value)) return value.map(printedOf);
  if (value === null || typeof value !== 'object') return value;
  const entries = Object.entries(value).filter(([, item]) => item !== undefined);
  return new Map(entries.map(([key, item]) => [key, printedOf(item)]));
}
