import type { Cursor } from './cursor.ts';
import { parseAtom } from './parse-atom.ts';
import { parseLabels } from './parse-pattern.ts';
import type { Expression } from './syntax.ts';

type Parser = (cursor: Cursor) => Expression;

const COMPARISONS = ['=', '<>', '!=', '<', '<=', '>', '>='];
const TESTS = ['IN', 'STARTS WITH', 'ENDS WITH', 'CONTAINS', '=~'];

const parseSigned = prefixed(['-', '+'], parsePostfix);
const parseSum = infix(['+', '-'], infix(['*', '/', '%'], infix(['^'], parseSigned)));

/** A whole expression, with Cypher's precedence. */
export const parseExpression: Parser = infix(
  ['OR'],
  infix(['XOR'], infix(['AND'], prefixed(['NOT'], parseComparison))),
);

function takeOperator(cursor: Cursor, operators: string[]): { operator: string; at: number } | undefined {
  const { at } = cursor;
  const operator = operators.find((candidate) => cursor.take(candidate));
  if (operator === undefined) return undefined;
  cursor.chain();
  return { operator, at };
}

function infix(operators: string[], parseOperand: Parser): Parser {
  return (cursor) => {
    let left = parseOperand(cursor);
    for (let next = takeOperator(cursor, operators); next; next = takeOperator(cursor, operators))
      left = { kind: 'binary', ...next, left, right: parseOperand(cursor) };
    return left;
  };
}

function prefixed(operators: string[], parseOperand: Parser): Parser {
  const parse: Parser = (cursor) => {
    const prefix = takeOperator(cursor, operators);
    return prefix ? { kind: 'unary', ...prefix, of: parse(cursor) } : parseOperand(cursor);
  };
  return parse;
}

/** `a < b < c` means `a < b AND b < c`. */
function parseComparison(cursor: Cursor): Expression {
  let left = parseTest(cursor);
  let whole: Expression | undefined;
  for (let next = takeOperator(cursor, COMPARISONS); next; next = takeOperator(cursor, COMPARISONS)) {
    const right = parseTest(cursor);
    const pair: Expression = { kind: 'binary', ...next, left, right };
    whole = whole ? { kind: 'binary', operator: 'AND', left: whole, right: pair, at: next.at } : pair;
    left = right;
  }
  return whole ?? left;
}

function parseTest(cursor: Cursor): Expression {
  let left = parseSum(cursor);
  for (;;) {
    const nullTest = takeOperator(cursor, ['IS NULL', 'IS NOT NULL']);
    const test = nullTest ? undefined : takeOperator(cursor, TESTS);
    if (nullTest) left = { kind: 'unary', ...nullTest, of: left };
    else if (test) left = { kind: 'binary', ...test, left, right: parseSum(cursor) };
    else return left;
  }
}

function parsePostfix(cursor: Cursor): Expression {
  let of = parseAtom(cursor);
  for (let next = takeOperator(cursor, ['.', '[']); next; next = takeOperator(cursor, ['.', '['])) {
    if (next.operator === '[') of = parseSubscript(cursor, of, next.at);
    else of = { kind: 'property', of, at: cursor.at, key: cursor.name('the name of a property').name };
  }
  if (of.kind === 'property' && cursor.is('('))
    throw cursor.unsupported(
      `the function "${of.key}" of a library`,
      'Call it in a script, on the result.',
      of.at,
    );
  if (of.kind === 'variable' && cursor.is('{'))
    throw cursor.unsupported('a map projection', `Write a map: {name: ${of.name}.name}.`);
  return cursor.is(':') ? { kind: 'labels', of, at: cursor.at, labels: parseLabels(cursor) } : of;
}

function parseSubscript(cursor: Cursor, of: Expression, at: number): Expression {
  const from = cursor.is('..') ? undefined : cursor.expression();
  if (from && cursor.take(']')) return { kind: 'index', of, index: from, at };
  if (!cursor.take('..')) throw cursor.unexpected('"]"');
  const to = cursor.is(']') ? undefined : cursor.expression();
  cursor.expect(']');
  return { kind: 'slice', of, from, to, at };
}
