import type { Handle } from '../../access/handle.ts';
import type { Entity } from '../../graph/entity.ts';
import { isId } from '../../graph/ids.ts';
import type { EntityType } from '../../schema/schema.ts';
import type { Value } from '../../values/value.ts';
import type { ScriptFunction, Topic } from '../function.ts';
import type { Scope } from '../scope.ts';
import { toType } from './arguments.ts';
import { type QueryContext, readConditions } from './conditions.ts';

/** The functions inside whose parentheses predicates shadow the functions of the same name. */
export const QUERY_FUNCTIONS: ReadonlySet<string> = new Set(['find', 'findPrivileged', 'search']);

/** A call of a query function that can still be narrowed to a range. Undefined for a look-up by id. */
export function prepareQuery(
  scope: Scope,
  name: string,
  [typeName = null, ...args]: Value[],
): ((offset: number, limit: number | undefined) => Entity[]) | undefined {
  const type = toType(scope, typeName);
  if (isLookUp(args)) return undefined;
  const output: QueryContext['output'] = { sort: [], offset: 0, limit: undefined };
  const where = readConditions(args, { key: undefined, inexact: name === 'search', output });
  return (offset, limit) => {
    const onPage = output.limit === undefined ? undefined : Math.max(output.limit - offset, 0);
    return handleFor(scope, name).find({
      type,
      where,
      sort: output.sort,
      offset: output.offset + offset,
      limit: onPage === undefined ? limit : Math.min(onPage, limit ?? onPage),
    });
  };
}

/** Runs a query function: a list, or one entity or null for an id. */
export function runQueryFunction(scope: Scope, name: string, args: Value[]): Value {
  const query = prepareQuery(scope, name, args);
  const [type = null, id = null] = args;
  return query ? query(0, undefined) : lookUp(handleFor(scope, name), toType(scope, type), id);
}

export const queriesTopic: Topic = {
  title: 'Queries',
  functions: [
    queryFunction(
      'find',
      'The readable instances of a type and its subtypes that meet all conditions: key and value pairs, an object, or predicates. With an id instead, that one entity or null.',
    ),
    queryFunction('search', 'Like `find`, but text matches as a substring in any letter case.'),
    queryFunction('findPrivileged', 'Like `find`, but also gives what the viewer may not read.'),
  ],
};

function queryFunction(name: string, summary: string): ScriptFunction {
  return {
    name,
    params: 'type, conditions…',
    summary,
    run: (scope, ...args) => runQueryFunction(scope, name, args),
  };
}

/** A missing id, as in `find('Post', request.id)`, must give nothing rather than everything. */
function isLookUp([first, ...rest]: Value[]): boolean {
  return rest.length === 0 && (first === null || (typeof first === 'string' && isId(first)));
}

function lookUp(handle: Handle, type: EntityType, id: Value): Entity | null {
  const entity = typeof id === 'string' ? handle.byId(id) : null;
  return entity && type.subtypes.has(entity.type) ? entity : null;
}

function handleFor({ data }: Scope, name: string): Handle {
  return name === 'findPrivileged' ? data.privileged() : data;
}
