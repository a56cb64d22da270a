import { CorbelError } from '../../problems/error.ts';
import { didYouMean } from '../../problems/suggest.ts';
import type { Value } from '../../values/value.ts';
import type { Topic } from '../function.ts';
import { callMethod } from '../methods.ts';
import type { Scope } from '../scope.ts';
import { toProps } from './arguments.ts';

export const callsTopic: Topic = {
  title: 'Methods and mail templates',
  functions: [
    {
      name: 'call',
      params: 'name, props…',
      summary: 'Runs a global method with an object or with name and value pairs, and gives its result.',
      run: callGlobal,
    },
    {
      name: 'callPrivileged',
      params: 'name, props…',
      summary: 'Like `call`, with all rights.',
      run: (scope, name, ...props) =>
        callGlobal(scope.with({ data: scope.data.privileged() }), name, ...props),
    },
  ],
};

function callGlobal(scope: Scope, nameValue: Value, ...props: Value[]): Value {
  const { functions } = scope.data.schema;
  const name = scope.text(nameValue);
  const method = functions.get(name);
  if (method) return callMethod(scope, method, null, toProps(scope, props));
  throw new CorbelError('unknown-method', `no global method "${name}"`, {
    hint: didYouMean(name, functions.keys()),
  });
}
