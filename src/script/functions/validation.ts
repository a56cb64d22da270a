import { Entity } from '../../graph/entity.ts';
import { CorbelError, type Fault } from '../../problems/error.ts';
import { DataRecord, toNumber, type Value } from '../../values/value.ts';
import { BadArguments, type Topic } from '../function.ts';
import { isRunningIn } from '../javascript/activation.ts';
import { locateCaller } from '../javascript/unit.ts';
import { FAULT_PLACES } from '../run-method.ts';
import type { Scope } from '../scope.ts';

export const validationTopic: Topic = {
  title: 'Validation',
  functions: [
    {
      name: 'assert',
      params: 'condition, status, message',
      summary: 'Fails at once with this HTTP status and message, unless the condition is the boolean true.',
      onNull: 'usage',
      run(scope, condition, statusValue = null, message = null) {
        const status = toNumber(statusValue) ?? 0;
        if (condition === true) return null;
        if (!Number.isInteger(status) || status < 200 || status > 599) {
          throw new CorbelError('assertion-failed', scope.text(message), {
            hint: `Give assert() an HTTP status such as 422, not "${scope.text(statusValue)}".`,
          });
        }
        throw new CorbelError('assertion-failed', scope.text(message), { status });
      },
    },
    {
      name: 'error',
      params: 'key, token, detail?',
      summary:
        'Notes that a property is invalid and goes on. The method, or a transaction that wrote something, then fails with 422.',
      run(scope, key, token = null, detail = null) {
        if (token === null) throw new BadArguments();
        const fault = toFault(scope, scope.text(key), scope.text(token), detail);
        FAULT_PLACES.set(fault, isRunningIn(scope) ? locateCaller() : scope.run.place?.());
        scope.run.faults.push(fault);
        return null;
      },
    },
    {
      name: 'hasError',
      params: '',
      returns: 'Boolean',
      summary: 'Whether `error` has noted anything.',
      run: ({ run }) => run.faults.length > 0,
    },
    {
      name: 'getErrors',
      params: '',
      summary: 'What `error` has noted, as records with `type`, `property`, `token` and `detail`.',
      run: ({ run }) => run.faults.map(toRecord),
    },
    {
      name: 'clearError',
      params: 'error',
      summary: 'Withdraws one of the errors that `getErrors` gave.',
      run({ run: { faults } }, error) {
        if (!(error instanceof Map)) throw new BadArguments();
        const keys = ['type', 'property', 'token'] as const;
        const index = faults.findIndex((fault) =>
          keys.every((key) => (fault[key] ?? null) === error.get(key)),
        );
        if (index >= 0) faults.splice(index, 1);
        return null;
      },
    },
    {
      name: 'clearErrors',
      params: '',
      summary: 'Withdraws all noted errors.',
      run({ run }) {
        run.faults.length = 0;
        return null;
      },
    },
  ],
};

function toFault(scope: Scope, property: string, token: string, detail: Value): Fault {
  const type = scope.self instanceof Entity ? scope.self.type.name : undefined;
  const subject = [type, property].filter(Boolean).join('.') || 'the input';
  const message = `${subject} is invalid: ${token}${detail === null ? '' : ` (${scope.text(detail)})`}`;
  return { type: type ?? 'Base', property, token, message, detail: detail ?? undefined };
}

function toRecord({ type, property = '', token, detail = null }: Fault): DataRecord {
  return new DataRecord(Object.entries({ type, property, token, detail: detail as Value }));
}
