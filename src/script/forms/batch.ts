import { CorbelError, locateError } from '../../problems/error.ts';
import { toList, toNumber, type Value } from '../../values/value.ts';
import { callFunction } from '../call.ts';
import { BadArguments, type ScriptFunction } from '../function.ts';
import { runCallback } from '../javascript/activation.ts';
import { toScriptError } from '../javascript/errors.ts';
import { createSandbox } from '../javascript/sandbox.ts';
import { LimitError } from '../limits.ts';
import type { Scope } from '../scope.ts';
import { type LazyForm, structrScriptForm } from '../structrscript/lazy-form.ts';
import { toCallback } from './callback.ts';
import { elementsOf, withData } from './control.ts';
import { inRound } from './rounds.ts';

/** The binding that holds the size of a portion. No script can spell it. */
const PORTION = '#portion';

/** Runs a JavaScript function in one transaction after another. */
export const doInNewTransaction: ScriptFunction = {
  name: 'doInNewTransaction',
  params: 'function, onError?',
  summary:
    'JavaScript only. Runs the function in a transaction of its own, and again while it returns `true`. A round that fails is rolled back and logged, or handed to `onError`, whose `true` carries on.',
  run(scope, work, onError = null) {
    const [round, handler] = [toCallback(work), onError === null ? undefined : toCallback(onError)];
    for (let goesOn = true; goesOn; ) {
      try {
        goesOn = inRound(scope, () => runCallback(scope, round)) === true;
      } catch (thrown) {
        const error = locateError(thrown, undefined);
        if (error instanceof LimitError) throw error;
        const visible = toScriptError(scope.engine.shared(createSandbox).converter.realm, error);
        if (!handler) scope.run.report(error.toProblem('warning'));
        goesOn = !!handler && runCallback(scope, handler, visible) === true;
      }
    }
    return null;
  },
};

/** Commits in portions, in either language. */
export const batch: LazyForm = {
  name: 'batch',
  params: 'work, sizeOrOnError?',
  summary:
    'StructrScript: the value of `work`, in which `each` and `delete` commit after every `size` items (default 1000). JavaScript: the same as `doInNewTransaction`.',
  run: doInNewTransaction.run,
  compile([work, size], compiler) {
    const body = compiler.shadowed([eachInPortions, deleteInPortions]).compile(work);
    const sizeOf = compiler.compile(size);
    return (scope) => {
      const portion = toNumber(sizeOf(scope) ?? 1000);
      if (portion !== null && portion >= 1) return body(scope.bind(PORTION, Math.trunc(portion)));
      throw new CorbelError('bad-arguments', 'the size of a batch must be a number from 1 up', {
        hint: 'Write batch(work, 1000).',
      });
    };
  },
};

const eachInPortions = structrScriptForm({
  name: 'each',
  params: 'list, expression',
  summary: '',
  compile([list, expression], compiler) {
    const [source, body] = [compiler.compile(list), compiler.compile(expression)];
    return (outer) => {
      inPortions(outer, elementsOf(source(outer)), (scope, items) => {
        for (const item of items) withData(scope, item, body);
      });
      return null;
    };
  },
});

const deleteInPortions: ScriptFunction = {
  name: 'delete',
  params: 'values…',
  summary: '',
  run(outer, ...values) {
    const remove = outer.engine.library.findFunction('delete');
    if (!remove) throw new BadArguments();
    inPortions(outer, values.flatMap(toList), (scope, items) => callFunction(scope, remove, [items]));
    return '';
  },
};

/** What happens inside a portion belongs to its transaction, and is not cut up again. */
function inPortions(scope: Scope, items: Value[], work: (scope: Scope, items: Value[]) => void): void {
  const size = scope.bound(PORTION);
  if (typeof size !== 'number') {
    work(scope, items);
    return;
  }
  const inner = scope.bind(PORTION, null);
  for (let at = 0; at < items.length; at += size)
    inRound(inner, () => work(inner, items.slice(at, at + size)));
}
