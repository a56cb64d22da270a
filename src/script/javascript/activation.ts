import type { Location } from '../../problems/problem.ts';
import type { Value } from '../../values/value.ts';
import type { Scope } from '../scope.ts';
import { fromScriptError, missedMembers } from './errors.ts';
import { type Callback, fromJs } from './from-js.ts';

/** Scripts are synchronous, so one variable can hold the scope of whichever is running. */
let active: Scope | undefined;
/** Only an `Error` has a stack trace, so `throw` statements leave their place here. */
let lastThrow: { value: unknown; locate(): Location } | undefined;

/** The scope of the JavaScript that is running. */
export function activeScope(): Scope {
  if (!active) throw new Error('no script is running');
  return active;
}

/** Whether it is JavaScript that calls a function in this scope. */
export function isRunningIn(scope: Scope): boolean {
  return active === scope;
}

/** Notes a `throw` statement. */
export function noteThrow(value: unknown, locate: () => Location): void {
  lastThrow = { value, locate };
}

/** Runs sandboxed code in a scope. What it throws comes out located, at `start` if nothing better is known. */
export function activate(scope: Scope, work: () => unknown, start?: () => Location): Value {
  const outer = active;
  active = scope;
  try {
    return fromJs(work());
  } catch (thrown) {
    const location = lastThrow && lastThrow.value === thrown ? lastThrow.locate() : start?.();
    throw fromScriptError(scope.engine, thrown, location);
  } finally {
    active = outer;
    if (!outer) lastThrow = undefined;
    if (!outer && missedMembers.size > 0) missedMembers.clear();
  }
}

/** Calls a script's function, which sees `$` as this scope has it. */
export function runCallback(scope: Scope, callback: Callback, ...args: unknown[]): Value {
  const { fn } = callback;
  return activate(scope, () => fn(...args));
}
