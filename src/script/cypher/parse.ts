import type { CorbelError } from '../../problems/error.ts';
import { didYouMean } from '../../problems/suggest.ts';
import type { MaskedQuery } from '../embedded.ts';
import { Cursor } from './cursor.ts';
import { parseExpression } from './parse-expression.ts';
import { parsePattern } from './parse-pattern.ts';
import type { Clause, Entry, Projection } from './syntax.ts';

const WRITING = ['CREATE', 'MERGE', 'SET', 'REMOVE', 'DETACH DELETE', 'DELETE', 'FOREACH', 'DROP', 'INSERT'];
const OTHER = ['UNWIND', 'CALL', 'UNION', 'LOAD CSV', 'START', 'USING', 'USE', 'SHOW', 'EXPLAIN', 'PROFILE'];
const KEYWORDS = ['MATCH', 'OPTIONAL', 'WHERE', 'WITH', 'RETURN', 'ORDER', 'SKIP', 'LIMIT'];

/** Reads a query. Throws at its first mistake. */
export function parseCypher(query: MaskedQuery): Clause[] {
  const cursor = new Cursor(query, parseExpression);
  const clauses: Clause[] = [];
  while (!cursor.is('RETURN')) clauses.push(parseClause(cursor));
  clauses.push(parseProjection(cursor));
  cursor.take(';');
  if (cursor.peek().kind !== 'end') throw notAClause(cursor, 'the end of the query');
  return clauses;
}

function parseClause(cursor: Cursor): Clause {
  cursor.chain();
  if (cursor.is('WITH')) return parseProjection(cursor);
  const optional = cursor.take('OPTIONAL MATCH');
  if (!optional && !cursor.take('MATCH')) throw notAClause(cursor, 'MATCH, WITH or RETURN');
  return { kind: 'match', optional, pattern: parsePattern(cursor) };
}

function notAClause(cursor: Cursor, wanted: string): CorbelError {
  const writing = WRITING.find((clause) => cursor.sees(clause));
  if (writing)
    return cursor.unsupported(writing, 'Queries only read. Change data with create(), set() and delete().');
  const other = OTHER.find((clause) => cursor.sees(clause));
  if (other) return cursor.unsupported(other, 'Use MATCH, OPTIONAL MATCH, WHERE, WITH and RETURN.');
  return cursor.unexpected(wanted, cursor.isName() ? didYouMean(cursor.peek().text, KEYWORDS) : undefined);
}

function parseProjection(cursor: Cursor): Projection {
  const [isWith, { at }] = [cursor.is('WITH'), cursor.next()];
  const distinct = cursor.take('DISTINCT');
  const star = cursor.take('*');
  const items = star && !cursor.take(',') ? [] : cursor.list(() => parseItem(cursor, isWith));
  const order = cursor.take('ORDER BY') ? cursor.list(() => parseSortKey(cursor)) : [];
  const [skip, limit] = [cursor.expressionAfter('SKIP'), cursor.expressionAfter('LIMIT')];
  const where = isWith ? cursor.expressionAfter('WHERE') : undefined;
  return { kind: 'projection', at, distinct, star, items, order, skip, limit, where };
}

function parseItem(cursor: Cursor, needsName: boolean): Entry {
  const { at } = cursor;
  const value = cursor.expression();
  if (cursor.take('AS')) return { ...cursor.name('a name'), value };
  if (value.kind === 'variable') return { name: value.name, at, value };
  const name = cursor.textFrom(at);
  if (needsName) throw cursor.error(`"${name}" needs a name in WITH`, `Write ${name} AS name.`, at);
  return { name, at, value };
}

function parseSortKey(cursor: Cursor): Projection['order'][number] {
  const by = cursor.expression();
  const direction = ['ASC', 'ASCENDING', 'DESC', 'DESCENDING'].find((word) => cursor.take(word));
  return { by, descending: direction?.startsWith('DESC') ?? false };
}
