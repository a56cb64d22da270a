import type { CorbelError } from '../problems/error.ts';
import type { Snippet } from '../problems/snippet.ts';
import type { Repeater } from '../render/tree.ts';
import { checkCypher } from '../script/cypher/index.ts';
import { checkRestQuery } from '../script/rest-query/index.ts';
import { checkReadable, narrowedBy } from './audience.ts';
import type { Context, Spot } from './context.ts';
import { checkField, checkText } from './scripts.ts';
import { entityOf, itemOf, NULL, oneOf, type Shape, UNKNOWN } from './shape.ts';

/** Checks the sources of a repeater, and gives the shape of its items. */
export function checkRepeater(context: Context, repeater: Repeater): Shape {
  const { restQuery, cypherQuery, functionQuery } = repeater;
  const shapes: Shape[] = [];
  if (restQuery?.text.trim()) shapes.push(checkRestSource(context, restQuery));
  if (cypherQuery?.text.trim()) shapes.push(checkCypherSource(context, cypherQuery));
  if (functionQuery?.text.trim()) shapes.push(checkFunctionSource(context, functionQuery));
  return shapes.length ? oneOf(shapes) : UNKNOWN;
}

/** Checks a Cypher query and the scripts in it. */
export function checkCypherSource(context: Context, query: Snippet): Shape {
  checkQuery(context, query, checkCypher(context.check.engine.graph.schema, query));
  return UNKNOWN;
}

function checkRestSource(context: Context, query: Snippet): Shape {
  const { type, errors } = checkRestQuery(context.check.engine.graph.schema, query);
  checkQuery(context, query, errors);
  if (type) checkReadable(narrowedBy(context, query.text), type, startOf(query));
  return entityOf(type);
}

function checkFunctionSource(context: Context, source: Snippet): Shape {
  const shape = checkField(context, { source, strict: context.strict });
  const item = itemOf(shape);
  // A query says so itself if it finds nothing for visitors, but a path along a link does not.
  if (item.kind === 'entity' && /^\s*\w+(\.\w+)+\s*$/.test(source.text)) {
    checkReadable(narrowedBy(context, source.text), item.type, startOf(source));
  }
  // Structr wraps plain values in records.
  return context.strict || item.kind === 'entity' || item === NULL ? item : UNKNOWN;
}

function checkQuery(context: Context, query: Snippet, errors: CorbelError[]): void {
  for (const error of errors) context.check.findings.report(context, startOf(query), error);
  checkText(context, query);
}

function startOf(source: Snippet): Spot {
  return { node: source, source, offset: 0 };
}
