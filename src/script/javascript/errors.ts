import { types } from 'node:util';
import { CorbelError, locateError, messageOf } from '../../problems/error.ts';
import type { Location } from '../../problems/problem.ts';
import { didYouMean } from '../../problems/suggest.ts';
import type { Engine } from '../engine.ts';
import { PREDICATES } from '../functions/predicates.ts';
import { isStackOverflow, LimitError, recursionError } from '../limits.ts';
import { isStructrFunction, missingFunction } from '../missing-functions.ts';
import { structrScriptOnly } from '../structrscript/lazy-form.ts';
import { asynchronous } from './from-js.ts';
import type { Realm } from './realm.ts';
import { locateCaller, locateInStack } from './unit.ts';

const causes = new WeakMap<object, CorbelError>();

/** By name, the errors for calling what the running script found missing on a node or type, which V8 cannot name. */
export const missedMembers = new Map<string, () => CorbelError>();

/** A failure on Corbel's side as an `Error` that a script can catch. A limit stays what it is. */
export function toScriptError(realm: Realm, thrown: unknown): unknown {
  if (isStackOverflow(thrown)) return thrown;
  const error = locateError(thrown, undefined);
  error.location ??= locateCaller();
  if (error instanceof LimitError) return error;
  const { message, code, status } = error;
  const visible = Object.assign(new realm.Error(message), { code, status });
  causes.set(visible, error);
  return visible;
}

/** Whatever a script threw, as a located error. */
export function fromScriptError(
  engine: Engine,
  thrown: unknown,
  fallback: Location | undefined,
): CorbelError {
  const known = thrown instanceof CorbelError ? thrown : causes.get(thrown as object);
  if (known && !isStackOverflow(known)) return locateError(known, fallback);
  return locateError(explain(engine, thrown), locateInStack(thrown) ?? fallback);
}

function explain(engine: Engine, thrown: unknown): CorbelError {
  if (isStackOverflow(thrown)) return recursionError();
  if (!types.isNativeError(thrown)) {
    return new CorbelError('script-failed', `the script threw ${describe(thrown)}`);
  }
  const { name, message } = thrown;
  const [, predicate, called] = /^(?:\$|Structr)(\.predicate)?\.(\w+) is not a function/.exec(message) ?? [];
  if (called) return uncallable(engine, called, !!predicate);
  const [, member = ''] = /\.(\w+) is not a function/.exec(message) ?? [];
  const missed = missedMembers.get(member);
  if (missed) return missed();
  const [, global] = /^(\S+) is not defined$/.exec(message) ?? [];
  if (global && /^(Promise|setTimeout|setInterval|setImmediate|queueMicrotask|fetch)$/.test(global)) {
    return asynchronous(global);
  }
  return new CorbelError('script-failed', name === 'Error' ? message : `${name}: ${message}`, {
    hint: global ? hintForGlobal(engine, global) : undefined,
    cause: thrown,
  });
}

function uncallable(engine: Engine, name: string, isPredicate: boolean): CorbelError {
  if (isPredicate && !isStructrFunction(name)) {
    const names = PREDICATES.map((predicate) => predicate.name);
    return new CorbelError('unknown-function', `no predicate "${name}"`, { hint: didYouMean(name, names) });
  }
  return engine.library.findFunction(name) ? structrScriptOnly(name) : missingFunction(engine, name);
}

function hintForGlobal({ library }: Engine, name: string): string {
  if (/^(process|require|Buffer)$/.test(name))
    return 'Code that needs Node belongs in the option "functions".';
  if (library.findKeyword(name) ?? library.findFunction(name)) return `Did you mean "$.${name}"?`;
  return `Declare it with "let", or write "$.${name}" for a data key.`;
}

function describe(thrown: unknown): string {
  try {
    return JSON.stringify(thrown) ?? messageOf(thrown);
  } catch {
    return messageOf(thrown);
  }
}
