import { format } from 'node:util';
import { constants, createContext } from 'node:vm';
import { languageTag } from '../../formats/locale.ts';
import { noteVolatile } from '../../graph/reads.ts';
import type { Engine } from '../engine.ts';
import { activeScope } from './activation.ts';
import { createApi } from './api.ts';
import { watchClockAndChance } from './clock-and-chance.ts';
import { toScriptError } from './errors.ts';
import type { Converter, Realm } from './realm.ts';
import { timeRegularExpressions } from './timed-regex.ts';
import { JsValues } from './to-js.ts';
import { localizeDates } from './zoned-dates.ts';

/** The realm in which all scripts of one site run. */
export interface Sandbox {
  globals: Record<string, unknown>;
  converter: Converter;
}

/** Whatever these start would run after its script has ended, out of reach of the time limit. */
const ASYNCHRONOUS_GLOBALS = ['Promise', 'FinalizationRegistry', 'Atomics', 'WebAssembly'];

/** Makes a site's sandbox. Pass it to `engine.shared`. */
export function createSandbox(engine: Engine): Sandbox {
  const context = createContext(constants.DONT_CONTEXTIFY, {
    codeGeneration: { strings: false, wasm: false },
  });
  const globals = context as typeof globalThis;
  const realm: Realm = {
    Array: globals.Array,
    Object: globals.Object,
    Date: globals.Date,
    String: globals.String,
    Uint8Array: globals.Uint8Array,
    Error: globals.Error,
  };
  const converter = new JsValues(realm, (work) => {
    try {
      return work(activeScope());
    } catch (thrown) {
      throw toScriptError(realm, thrown);
    }
  });
  localizeDates(globals, engine.settings.timeZone, () => languageTag(activeScope().run.locale));
  watchClockAndChance(globals);
  timeRegularExpressions(globals);
  // JSON.stringify would throw at a node with a big Long. As text, it keeps every digit.
  Object.defineProperty(globals.BigInt.prototype, 'toJSON', { value: bigintText });
  const api = createApi(engine, converter);
  const log = (...args: unknown[]): void => {
    noteVolatile();
    const { run } = activeScope();
    run.log(run.redact(format(...args)));
  };
  Object.assign(context, {
    $: api,
    Structr: api,
    console: { log, info: log, warn: log, error: log, debug: log },
  });
  for (const name of ASYNCHRONOUS_GLOBALS) delete context[name];
  Reflect.deleteProperty(realm.Array, 'fromAsync');
  for (const name of Object.getOwnPropertyNames(context)) {
    // This fails for the `gc` of Node's `--expose-gc`, which is fixed already.
    Reflect.defineProperty(context, name, { writable: false, enumerable: false, configurable: false });
  }
  return { globals: context, converter };
}

/** Runs a script with globals of its own: it sees none that another script made, and leaves none behind. */
export function withOwnGlobals<Result>({ globals }: Sandbox, work: () => Result): Result {
  const outer = takeGlobals(globals);
  try {
    return work();
  } finally {
    takeGlobals(globals);
    for (const [name, value] of outer) globals[name] = value;
  }
}

function bigintText(this: bigint): string {
  return String(this);
}

function takeGlobals(globals: Record<string, unknown>): [string, unknown][] {
  const entries = Object.entries(globals);
  for (const [name] of entries) Reflect.deleteProperty(globals, name);
  return entries;
}
