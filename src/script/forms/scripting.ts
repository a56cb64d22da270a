import { signedIn } from '../../access/viewer.ts';
import { Node } from '../../graph/entity.ts';
import { CorbelError } from '../../problems/error.ts';
import { quote } from '../../schema/property-types/property-type.ts';
import { isA } from '../../schema/schema.ts';
import { toNumber, type Value } from '../../values/value.ts';
import type { Topic } from '../function.ts';
import { cached } from '../functions/stores.ts';
import { isRunningIn, runCallback } from '../javascript/activation.ts';
import { Callback } from '../javascript/from-js.ts';
import { includeLibrary } from '../javascript/modules.ts';
import { PrintBuffer } from '../print-buffer.ts';
import type { Scope } from '../scope.ts';
import type { LazyForm } from '../structrscript/lazy-form.ts';
import { batch, doInNewTransaction } from './batch.ts';
import { toCallback } from './callback.ts';
import { slice } from './slice.ts';
import { EVALUATING_FUNCTIONS } from './templates.ts';

const cache: LazyForm = {
  name: 'cache',
  params: 'key, seconds, value',
  summary:
    'The value kept under the key, which all users share. `value` is evaluated only if there is none or it has expired; JavaScript passes a function.',
  run: (scope, key, seconds, value) =>
    remember(scope, key, seconds, () => (value instanceof Callback ? runCallback(scope, value) : value)),
  compile([key, seconds, value], compiler) {
    const [name, life, compute] = [compiler.compile(key), compiler.compile(seconds), compiler.compile(value)];
    return (scope) => remember(scope, name(scope), life(scope), () => compute(scope));
  },
};

/** Output, and the functions that run other code. */
export const scriptingTopic: Topic = {
  title: 'Output, batches and nested scripts',
  functions: [
    {
      name: 'print',
      params: 'values…',
      summary: "Writes the values to the page or, outside of a page's text, makes them the script's result.",
      run(scope, ...values) {
        for (const value of values) if (value !== null) scope.output?.print(value);
        return '';
      },
    },
    {
      name: 'clear',
      params: '',
      summary: 'Forgets what was printed, unless it has gone to a page already.',
      run({ output }) {
        if (output instanceof PrintBuffer) output.text = '';
        return '';
      },
    },
    cache,
    slice,
    batch,
    doInNewTransaction,
    {
      name: 'doPrivileged',
      params: 'function',
      summary: 'JavaScript only. The result of the function, run with all rights.',
      run: (scope, work) => runCallback(scope.with({ data: scope.data.privileged() }), toCallback(work)),
    },
    {
      name: 'doAs',
      params: 'user, function',
      summary: "JavaScript only. The result of the function, run with that user's rights.",
      run(scope, user, work) {
        if (!(user instanceof Node && isA(user.type, 'Principal'))) {
          throw new CorbelError('bad-arguments', `doAs() needs a user, not ${quote(user)}`);
        }
        return runCallback(scope.with({ data: scope.data.as(signedIn(user)) }), toCallback(work));
      },
    },
    {
      name: 'includeJs',
      params: 'path',
      summary:
        'JavaScript only. Runs a plain script file from `scripts/` or `files/`, whose declarations the calling script can then use.',
      onNull: 'usage',
      run(scope, path) {
        if (!isRunningIn(scope)) throw new CorbelError('bad-call', 'only JavaScript can call includeJs()');
        includeLibrary(scope, scope.text(path));
        return null;
      },
    },
    ...EVALUATING_FUNCTIONS,
  ],
};

function remember(scope: Scope, key: Value, seconds: Value, compute: () => Value): Value {
  const life = toNumber(seconds);
  if (key !== null && life !== null) return cached(scope, scope.text(key), life, compute);
  throw new CorbelError(
    'bad-arguments',
    `cache() needs a key and a number of seconds, not ${quote(key)} and ${quote(seconds)}`,
    {
      hint: "Write cache('menu', 60, …).",
    },
  );
}
