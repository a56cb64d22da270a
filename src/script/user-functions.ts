import { types } from 'node:util';
import { CorbelError, messageOf } from '../problems/error.ts';
import { BadArguments, type ScriptFunction, type Topic } from './function.ts';
import { fromJs, toHostJs } from './javascript/bridge.ts';
import { isStackOverflow } from './limits.ts';
import type { Scope } from './scope.ts';

/** A site's own function. It has the shape of a built-in one, but gets and returns plain JavaScript values. */
export interface SiteFunction extends Partial<Omit<ScriptFunction, 'run'>> {
  run(scope: Scope, ...args: unknown[]): unknown;
}

/** A list of named functions, or a record by name, in which a plain function will do too. */
export type SiteFunctions =
  | readonly (SiteFunction & { name: string })[]
  | Readonly<Record<string, SiteFunction | { plain(...args: unknown[]): unknown }['plain']>>;

/** The site's own functions as a topic. One with the name of a built-in function replaces that. */
export function siteTopic(functions: SiteFunctions): Topic {
  const entries = Array.isArray(functions)
    ? functions.map((entry) => [entry?.name, entry] as const)
    : Object.entries(functions);
  return {
    title: "The site's own functions",
    functions: entries.map(([name, entry]) =>
      adapt(name, typeof entry === 'function' ? { run: (_scope, ...args) => entry(...args) } : entry),
    ),
  };
}

function adapt(name: unknown, entry: SiteFunction): ScriptFunction {
  if (typeof name !== 'string' || !/^\p{L}[\p{L}\d_]*$/u.test(name)) {
    throw new CorbelError('bad-function', `${JSON.stringify(name)} cannot be the name of a function`, {
      hint: 'Give each of the "functions" a name of letters and digits.',
    });
  }
  if (typeof entry?.run !== 'function') {
    throw new CorbelError('bad-function', `the site's function "${name}" has nothing to run`, {
      hint: 'Give a function, or an object with "params", "summary" and "run".',
    });
  }
  return {
    ...entry,
    name,
    params: entry.params ?? 'values…',
    summary: entry.summary ?? '',
    run(scope, ...args) {
      try {
        return fromJs(refusePromise(name, entry.run(scope, ...args.map((arg) => toHostJs(scope, arg)))));
      } catch (error) {
        if (error instanceof CorbelError || error instanceof BadArguments || isStackOverflow(error))
          throw error;
        throw new CorbelError('function-failed', `${name}() failed: ${messageOf(error)}`, { cause: error });
      }
    },
  };
}

function refusePromise(name: string, result: unknown): unknown {
  if (!types.isPromise(result)) return result;
  // Nobody will wait for it, and an unhandled rejection would end the process.
  result.catch(() => {});
  throw new CorbelError('asynchronous-script', `${name}() returned a promise, but scripts are synchronous`, {
    hint: 'Load what it needs beforehand, in the configuration file, and return the result directly.',
  });
}
