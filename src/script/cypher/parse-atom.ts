import { double, integer, type Value } from '../../values/value.ts';
import type { Cursor } from './cursor.ts';
import { parseEntries, parseParameter, parsePath, parsePattern, startsPath } from './parse-pattern.ts';
import type { Branch, Expression, Iteration } from './syntax.ts';

const CONSTANTS = new Map<string, Value>(Object.entries({ TRUE: true, FALSE: false, NULL: null }));
const QUANTIFIERS = ['ALL', 'ANY', 'NONE', 'SINGLE'];
const RESERVED = ['MATCH', 'WHERE', 'WITH', 'RETURN', 'AND', 'OR', 'XOR', 'AS', 'WHEN', 'THEN', 'ORDER BY'];

/** An expression without operators. */
export function parseAtom(cursor: Cursor): Expression {
  const { at } = cursor;
  const simple = parseParameter(cursor) ?? parseLiteral(cursor);
  if (simple) return simple;
  if (startsPath(cursor)) {
    const conditions: Expression[] = [];
    return {
      kind: 'pattern',
      pattern: { paths: [parsePath(cursor, conditions)], conditions },
      counts: false,
      at,
    };
  }
  if (cursor.take('(')) return closed(cursor, cursor.expression(), ')');
  if (cursor.take('{')) return { kind: 'map', entries: parseEntries(cursor), at };
  if (cursor.take('[')) return parseList(cursor, at);
  if (cursor.take('CASE')) return parseCase(cursor, at);
  if (cursor.sees('EXISTS {') || cursor.sees('COUNT {')) return parseSubquery(cursor);
  if (cursor.isName() && cursor.is('(', 1) && !isReserved(cursor)) return parseCall(cursor);
  if (isReserved(cursor)) throw cursor.unexpected('a value');
  return { kind: 'variable', ...cursor.name('a value') };
}

function isReserved(cursor: Cursor): boolean {
  return RESERVED.some((phrase) => cursor.sees(phrase));
}

function closed(cursor: Cursor, expression: Expression, close: string): Expression {
  cursor.expect(close);
  return expression;
}

function parseLiteral(cursor: Cursor): Expression | undefined {
  const { kind, text, parts, at } = cursor.peek();
  const constant = kind === 'word' ? CONSTANTS.get(text.toUpperCase()) : undefined;
  if (constant === undefined && kind !== 'hole' && kind !== 'string' && kind !== 'number') return undefined;
  cursor.next();
  if (kind === 'hole') return { kind, index: Number(parts[0]), at };
  if (kind === 'string')
    return parts.length > 1 ? { kind: 'text', parts, at } : { kind: 'literal', value: text, at };
  if (constant !== undefined) return { kind: 'literal', value: constant, at };
  return { kind: 'literal', value: /^\d+$/.test(text) ? integer(BigInt(text)) : double(Number(text)), at };
}

function parseList(cursor: Cursor, at: number): Expression {
  if (!cursor.isName() || !cursor.is('IN', 1))
    return { kind: 'list', items: cursor.list(() => cursor.expression(), ']'), at };
  const iteration = parseIteration(cursor);
  return closed(
    cursor,
    { kind: 'comprehension', ...iteration, result: cursor.expressionAfter('|'), at },
    ']',
  );
}

function parseIteration(cursor: Cursor): Iteration {
  const variable = cursor.name('a variable').name;
  cursor.expect('IN');
  return { variable, list: cursor.expression(), where: cursor.expressionAfter('WHERE') };
}

function parseCase(cursor: Cursor, at: number): Expression {
  const of = cursor.is('WHEN') ? undefined : cursor.expression();
  const branches: Branch[] = [];
  do {
    cursor.expect('WHEN');
    const when = cursor.expression();
    cursor.expect('THEN');
    branches.push({ when, result: cursor.expression() });
  } while (cursor.is('WHEN'));
  return closed(cursor, { kind: 'case', of, branches, otherwise: cursor.expressionAfter('ELSE'), at }, 'END');
}

function parseSubquery(cursor: Cursor): Expression {
  const [counts, { at }] = [cursor.is('COUNT'), cursor.next()];
  cursor.expect('{');
  cursor.take('MATCH');
  return closed(cursor, { kind: 'pattern', pattern: parsePattern(cursor), counts, at }, '}');
}

function parseCall(cursor: Cursor): Expression {
  const { name, at } = cursor.name('a function');
  const upper = name.toUpperCase();
  cursor.expect('(');
  if (QUANTIFIERS.includes(upper))
    return closed(
      cursor,
      { kind: 'quantifier', name: name.toLowerCase(), ...parseIteration(cursor), at },
      ')',
    );
  if (upper === 'COUNT' && cursor.take('* )'))
    return { kind: 'call', name, args: [{ kind: 'literal', value: true, at }], distinct: false, at };
  const distinct = cursor.take('DISTINCT');
  const args = cursor.list(() => cursor.expression(), ')');
  const only = args.length === 1 ? args[0] : undefined;
  if (only?.kind === 'pattern' && ['EXISTS', 'SIZE'].includes(upper))
    return { ...only, counts: upper === 'SIZE' };
  if (only && upper === 'EXISTS') return { kind: 'unary', operator: 'IS NOT NULL', of: only, at };
  return { kind: 'call', name, args, distinct, at };
}
