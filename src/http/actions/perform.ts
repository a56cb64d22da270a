import { deleteEntity } from '../../access/delete.ts';
import { asCalledMethod } from '../../access/enrolment.ts';
import { createNode, updateEntity } from '../../access/write.ts';
import type { Entity } from '../../graph/entity.ts';
import { CorbelError } from '../../problems/error.ts';
import type { Action } from '../../render/forms/settings.ts';
import type { MethodDefinition } from '../../schema/definitions.ts';
import type { EntityType } from '../../schema/schema.ts';
import { callMethod } from '../../script/methods.ts';
import type { Scope } from '../../script/scope.ts';
import { inTransaction } from '../../script/transaction.ts';
import type { Value, ValueMap } from '../../values/value.ts';
import { register, requestPasswordReset, signIn, signOut } from '../accounts/actions.ts';
import { limit } from '../accounts/rate-limit.ts';
import { guardFilePaths } from '../api/file-paths.ts';
import { prepareInput } from '../api/input.ts';
import { isRouted } from '../api/resource.ts';
import type { Part } from '../api/upload/part.ts';
import type { Exchange } from '../exchange.ts';
import { attachFiles, fileArguments } from './files.ts';

/** What a form or an event has the server do. Whether the viewer may ask for it is settled by then. */
export interface Order {
  action: Action;
  /** What to create, or the owner of a static method. */
  type?: EntityType | undefined;
  target?: Entity | undefined;
  method?: MethodDefinition | undefined;
  /** What the visitor gave. */
  input: ValueMap;
  /** What the author gave, which wins. */
  fixed?: ValueMap;
  /** By field. */
  files?: Map<string, Part[]>;
}

/** For each address. Far above what a person types, and low enough to keep one client from filling the disk. */
const ANONYMOUS_WRITES = { count: 60, seconds: 60 };

/** Carries out an order with the viewer's rights. Gives the node that it was about, or a method's result. */
export async function perform(exchange: Exchange, scope: Scope, order: Order): Promise<Value> {
  const { action, input } = order;
  if (action === 'sign-in') return signIn(exchange, input);
  if (action === 'sign-out') signOut(exchange);
  else if (action === 'sign-up') await register(exchange, input);
  else if (action === 'reset-password') await requestPasswordReset(exchange, input);
  else {
    if (!scope.data.user && action === 'create') limit(exchange, 'anonymousWrites', ANONYMOUS_WRITES);
    return inTransaction(scope, () => {
      const result = action === 'method' ? call(scope, order) : write(scope, order);
      guardFilePaths(scope);
      return result;
    });
  }
  return null;
}

/** The method of a node, the static one of a type, or else the global one. A private one is not found. */
export function methodNamed(
  { data }: Scope,
  name: string,
  { target, type }: Pick<Order, 'target' | 'type'>,
): MethodDefinition {
  const method = ((target?.type ?? type)?.methods ?? data.schema.functions).get(name);
  if (method && isRouted(method) && (target || !type || method.isStatic)) return method;
  throw new CorbelError('unknown-method', `there is no method "${name}" to call`, { status: 404 });
}

/** The node with an id, if the viewer may read it. */
export function targetWithId({ data }: Scope, id: string): Entity {
  const target = data.byId(id);
  if (target) return target;
  throw new CorbelError('not-found', 'what this refers to does not exist, or no longer', { status: 404 });
}

function write(scope: Scope, { action, type, target, input, fixed = new Map(), files }: Order): Entity {
  const valuesFor = (type: EntityType, entity?: Entity): ValueMap =>
    new Map([...prepareInput(scope, input, entity ? { type, entity } : { type }), ...fixed]);
  const entity = action === 'create' ? type && createNode(scope.data, type, valuesFor(type)) : target;
  if (!entity) throw new CorbelError('no-subject', `nothing is named to ${action}`, { status: 422 });
  if (action === 'delete') deleteEntity(scope.data, entity);
  if (action === 'update') updateEntity(scope.data, entity, valuesFor(entity.type, entity));
  if (files && action !== 'delete') attachFiles(scope, entity, files);
  return entity;
}

function call(scope: Scope, { method, target, input, fixed = new Map(), files }: Order): Value {
  if (!method) throw new CorbelError('no-subject', 'no method is named', { status: 422 });
  const args = new Map([...input, ...(files ? fileArguments(scope, files) : []), ...fixed]);
  const self = target ?? null;
  return asCalledMethod(scope.data, self, () => callMethod(scope, method, self, args));
}
