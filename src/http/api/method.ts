import { asCalledMethod } from '../../access/enrolment.ts';
import { Entity } from '../../graph/entity.ts';
import { callMethod } from '../../script/methods.ts';
import { inTransaction } from '../../script/transaction.ts';
import type { Value, ValueMap } from '../../values/value.ts';
import { type Call, findSubject, notFound } from './call.ts';
import { resultResponse } from './envelope.ts';
import { demandOpen } from './gate.ts';
import { asObject } from './input.ts';
import { outputOptions } from './output.ts';
import { isRouted, type ResourceOf, takesBody, verbOf } from './resource.ts';

/** Calls an instance, static or global method, once for each entry of a list, in one transaction. */
export function answerMethod(call: Call, resource: ResourceOf<'method'>): Response {
  const { scope, verb, body } = call;
  const self = resource.subject ? findSubject(call, resource.subject) : null;
  const method = self ? self.type.methods.get(resource.method.name) : resource.method;
  if (!method || !isRouted(method) || verbOf(method) !== verb)
    throw notFound(`${self?.type.name} has no method "${resource.method.name}" for ${verb}`);
  // A subtype may have its own method of that name, which is open to others.
  if (method !== resource.method) demandOpen(scope.data, { ...resource, method }, verb);
  // A bad parameter has to fail the request before the method has changed anything.
  outputOptions(scope);

  const invoke = (args: ValueMap): Value =>
    asCalledMethod(scope.data, self, () => callMethod(scope, method, self, args));
  const names = method.parameters?.map(({ name }) => name) ?? [];
  const value = inTransaction(scope, () => {
    if (!takesBody(verb)) return invoke(new Map(resource.args.map((arg, at) => [names[at] ?? '', arg])));
    return Array.isArray(body) ? body.map(asObject).map(invoke) : invoke(asObject(body));
  });
  const raw = method.returnRawResult;
  return resultResponse(scope, raw ? value : asResult(value), { view: resource.view, raw });
}

function asResult(value: Value): Value {
  if (value === null) return [];
  return value instanceof Entity ? [value] : value;
}
