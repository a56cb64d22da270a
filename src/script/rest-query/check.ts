import { isId } from '../../graph/ids.ts';
import { compileCondition, queryProperty } from '../../graph/match.ts';
import type { QueryReader } from '../../graph/query.ts';
import { CorbelError, locateError } from '../../problems/error.ts';
import type { Location } from '../../problems/problem.ts';
import type { Snippet } from '../../problems/snippet.ts';
import { didYouMean } from '../../problems/suggest.ts';
import { requireType } from '../../schema/lookup.ts';
import type { EntityType, Schema } from '../../schema/schema.ts';
import { maskScripts } from '../embedded.ts';
import { controlName, isSortable, type QueryParameter, toRestQuery } from './parameters.ts';
import { isEmbedded, parseRequest, type RestRequest, toPhrase } from './parse.ts';

/** Conditions are only compiled here, which converts their values and reads no entity. */
const NO_READER: QueryReader = { canRead: () => false, comparable: () => null, seesStored: () => false };

/** The mistakes that a query has whatever is embedded in it, and the type of its items if that is known. */
export function checkRestQuery(
  schema: Schema,
  query: Snippet,
): { type: EntityType | undefined; errors: CorbelError[] } {
  const errors: CorbelError[] = [];
  const attempt = <Result>(location: Location | undefined, work: () => Result): Result | undefined => {
    try {
      return work();
    } catch (error) {
      errors.push(locateError(error, location));
      return undefined;
    }
  };
  const request = attempt(query.locate(0), () =>
    parseRequest(
      schema,
      toPhrase(maskScripts(query), [], () => ''),
    ),
  );
  const type = request && attempt(request.path[0].location, () => itemType(schema, request.path));
  if (!request || !type) return { type: undefined, errors };
  for (const parameter of request.parameters)
    attempt(parameter.location, () => checkParameter(type, parameter));
  return { type, errors };
}

function itemType(schema: Schema, [first, ...rest]: RestRequest['path']): EntityType | undefined {
  if (isEmbedded(first) || isId(first.syntax)) return undefined;
  const isMe = first.syntax === 'me';
  const type = requireType(schema, isMe ? 'User' : first.syntax);
  const key = rest[isMe ? 0 : 1];
  if (!key) return type;
  if (isEmbedded(key) || key.syntax === 'in' || key.syntax === 'out') return undefined;
  const owner = [...type.subtypes].find((subtype) => subtype.properties.has(key.syntax)) ?? type;
  try {
    const property = queryProperty(owner, key.syntax);
    return property.kind === 'link' ? property.related : undefined;
  } catch (error) {
    throw locateError(error, key.location);
  }
}

function checkParameter(type: EntityType, parameter: QueryParameter): void {
  const { name, phrase } = parameter;
  const control = controlName(type, name);
  if (control && isEmbedded(phrase)) return;
  if (control === 'sort' && phrase.syntax !== '' && !isSortable(type, phrase.syntax)) {
    throw new CorbelError('unknown-property', `${type.name} has no property "${phrase.syntax}" to sort by`, {
      location: phrase.location,
      hint: didYouMean(phrase.syntax, type.properties.keys()),
    });
  }
  const { where = [] } = toRestQuery(type, [parameter]).query;
  if (!isEmbedded(phrase)) compileCondition(type, { op: 'and', conditions: where }, NO_READER);
}
