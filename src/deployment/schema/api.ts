import type { OpenVerbs } from '../../schema/definitions.ts';
import type { Fields } from '../yaml/fields.ts';
import { schemaFields } from './keys.ts';

const VERBS = ['GET', 'POST', 'PUT', 'PATCH', 'DELETE', 'HEAD', 'OPTIONS'];
const AUDIENCES = ['public', 'authenticated'] as const;

/** The `api` of a type or method. */
export function readApi(owner: Fields): OpenVerbs {
  const api = schemaFields(owner.value('api'), '"api"', [...AUDIENCES], owner.problems);
  return { public: api.choices('public', VERBS), authenticated: api.choices('authenticated', VERBS) };
}

/** A method has one verb, so its `api` may be just the audience. */
export function readMethodApi(method: Fields, verb: string): OpenVerbs | undefined {
  const yaml = method.value('api');
  if (yaml?.kind !== 'scalar') return yaml && readApi(method);
  const audience = method.choice('api', AUDIENCES);
  return { public: [], authenticated: [], ...(audience && { [audience]: [verb] }) };
}
