import { CorbelError } from '../problems/error.ts';
import type { Location } from '../problems/problem.ts';
import type { Value } from '../values/value.ts';
import { BadArguments, type ScriptFunction, SoftFailure } from './function.ts';
import type { Scope } from './scope.ts';

/** How many arguments a function takes. */
export interface Arity {
  min: number;
  max: number;
}

const arities = new WeakMap<ScriptFunction, Arity>();

/** The arity that a function's `params` spell out. */
export function arityOf(fn: ScriptFunction): Arity {
  let arity = arities.get(fn);
  if (!arity) {
    const params = fn.params
      .replace(/'[^']*'/g, '')
      .split(',')
      .filter((param) => param.trim());
    arity = {
      min: params.filter((param) => !/[?=…]|\.\.\./.test(param)).length,
      max: /…|\.\.\./.test(params.join()) ? Number.POSITIVE_INFINITY : params.length,
    };
    arities.set(fn, arity);
  }
  return arity;
}

/** Such as `substring(text, start, length?)`. */
export function signatureOf(fn: ScriptFunction): string {
  return `${fn.name}(${fn.params})`;
}

/** The failure of a call with that many arguments, if their number is wrong. */
export function checkArity(fn: ScriptFunction, count: number): SoftFailure | undefined {
  const { min, max } = arityOf(fn);
  if (count >= min && count <= max) return undefined;
  const isOpen = max === Number.POSITIVE_INFINITY;
  const range = isOpen ? `at least ${min}` : min === max ? `${min}` : `${min} to ${max}`;
  const noun = (isOpen ? min : max) === 1 ? 'argument' : 'arguments';
  return usage(fn, 'argument-count', `${fn.name}() takes ${range} ${noun}, not ${count}`);
}

/** Calls a function by the rules that all share. `locate` tells where a lenient script's warning belongs. */
export function callFunction(
  scope: Scope,
  fn: ScriptFunction,
  args: Value[],
  locate?: () => Location | undefined,
): Value {
  scope.engine.library.untracked.get(fn)?.();
  try {
    const wrongCount = checkArity(fn, args.length);
    if (wrongCount) throw wrongCount;
    if (!fn.onNull || !args.includes(null)) return fn.run(scope, ...args) ?? null;
    if (fn.onNull !== 'usage') return fn.onNull === 'null' ? null : '';
    throw usage(fn, 'null-argument', `argument ${args.indexOf(null) + 1} of ${fn.name}() is null`);
  } catch (thrown) {
    if (thrown instanceof SoftFailure) return tolerate(scope, thrown, locate);
    if (!(thrown instanceof BadArguments)) throw thrown;
    const message = `${fn.name}() cannot use these arguments${thrown.message ? `: ${thrown.message}` : ''}`;
    return tolerate(scope, usage(fn, 'bad-arguments', message), locate);
  }
}

/** Gives a lenient script the failure's result and a warning, and fails a strict one. */
export function tolerate(scope: Scope, failure: SoftFailure, locate?: () => Location | undefined): Value {
  const { code, message, hint, location = locate?.() } = failure;
  // A plain error, so that a lenient caller further out does not take the failure for its own.
  if (scope.strict) throw new CorbelError(code, message, { hint, location });
  scope.run.report({ level: 'warning', code, message, hint, location });
  return failure.result;
}

function usage(fn: ScriptFunction, code: string, message: string): SoftFailure {
  return new SoftFailure(code, message, {
    result: `Usage: \${${signatureOf(fn)}}`,
    hint: `Call it as ${signatureOf(fn)}.`,
  });
}
