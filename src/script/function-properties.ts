import type { Entity } from '../graph/entity.ts';
import { CorbelError, locateError } from '../problems/error.ts';
import type { ScriptField } from '../schema/definitions.ts';
import type { ValueProperty } from '../schema/schema.ts';
import { convertTo } from '../schema/type-hint.ts';
import type { Value } from '../values/value.ts';
import { nestedInSchema } from './limits.ts';
import type { Scope } from './scope.ts';

/** The result of a Function property's read script, converted to its `typeHint`. */
export function readFunctionProperty(scope: Scope, entity: Entity, property: ValueProperty): Value {
  const { read, typeHint } = property.definition;
  if (!read) return null;
  const name = `${entity.type.name}.${property.name}`;
  const result = runScript(scope, { entity, name, field: read }) ?? property.default;
  try {
    return typeHint ? convertTo(typeHint, result, name, scope.timeZone) : result;
  } catch (thrown) {
    const error = locateError(thrown, read.source.locate(0));
    if (read.strict) throw error;
    scope.run.report(error.toProblem('warning'));
    return null;
  }
}

/** Runs a Function property's write script, which sees the input as `value`. */
export function writeFunctionProperty(
  scope: Scope,
  entity: Entity,
  property: ValueProperty,
  value: Value,
): void {
  const field = property.definition.write;
  if (field)
    runScript(scope.bind('value', value), { entity, name: `${entity.type.name}.${property.name}`, field });
}

interface Call {
  entity: Entity;
  name: string;
  field: ScriptField;
}

const openCalls = (): Call[] => [];

/** The same script on another entity is recursion, which may well end. On the same one it cannot. */
function runScript(scope: Scope, call: Call): Value {
  const { entity, name, field } = call;
  const calls = scope.run.local(openCalls);
  const first = calls.findIndex((open) => open.entity === entity && open.field === field);
  if (first >= 0) {
    const chain = [...calls.slice(first), call].map((step) => step.name).join(' → ');
    throw new CorbelError('property-cycle', `function properties form a cycle: ${chain}`, {
      hint: 'Let one of them use a stored property instead.',
      location: field.source.locate(0),
    });
  }
  calls.push(call);
  try {
    return nestedInSchema(scope, `the property ${name}`, () =>
      scope.run.execute(field, scope.with({ strict: field.strict })),
    );
  } catch (thrown) {
    throw locateError(thrown, field.source.locate(0));
  } finally {
    calls.pop();
  }
}
