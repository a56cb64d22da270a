import type { Cursor } from './cursor.ts';
import {
  ANONYMOUS,
  type Entry,
  type Expression,
  type LinkPattern,
  type Name,
  type NodePattern,
  type Path,
  type Pattern,
} from './syntax.ts';

const MAX_HOPS = 100;

/** Paths between commas, and their WHERE. */
export function parsePattern(cursor: Cursor): Pattern {
  const conditions: Expression[] = [];
  const paths = cursor.list(() => parsePath(cursor, conditions));
  const where = cursor.expressionAfter('WHERE');
  return { paths, conditions: where ? [...conditions, where] : conditions };
}

/** One path. Its property maps are added to `conditions`. */
export function parsePath(cursor: Cursor, conditions: Expression[]): Path {
  if (cursor.isName() && cursor.is('=', 1))
    throw cursor.unsupported(
      'a path variable',
      'Name the relationships instead: -[steps*1..3]->, size(steps).',
    );
  if (cursor.is('SHORTESTPATH') || cursor.is('ALLSHORTESTPATHS'))
    throw cursor.unsupported(cursor.peek().text, 'Match -[steps*1..5]-> and ORDER BY size(steps).');
  const path: Path = { nodes: [parseNode(cursor, conditions)], links: [] };
  while (cursor.is('-') || cursor.is('<')) {
    if (!startsLink(cursor, 0)) break;
    path.links.push(parseLink(cursor, conditions));
    path.nodes.push(parseNode(cursor, conditions));
  }
  return path;
}

/** Whether the `(` that comes next opens a path, and not an expression. */
export function startsPath(cursor: Cursor): boolean {
  const afterName = cursor.isName(1) || cursor.peek(1).kind === 'parameter' ? 2 : 1;
  if (!cursor.is('(') || ![')', ':', '{'].some((symbol) => cursor.is(symbol, afterName))) return false;
  let [ahead, open] = [1, 1];
  for (; open > 0 && cursor.peek(ahead).kind !== 'end'; ahead++)
    open += Number(cursor.is('(', ahead)) - Number(cursor.is(')', ahead));
  return startsLink(cursor, ahead);
}

/** `:A:B`, or nothing. */
export function parseLabels(cursor: Cursor): Name[] {
  const labels: Name[] = [];
  while (cursor.take(':')) labels.push(cursor.name('a label'));
  return labels;
}

/** The rest of a map after its `{`. */
export function parseEntries(cursor: Cursor): Entry[] {
  return cursor.list(() => {
    const key = cursor.name('a key');
    cursor.expect(':');
    return { ...key, value: cursor.expression() };
  }, '}');
}

/** `$name` or `{name}`, if one comes next. */
export function parseParameter(cursor: Cursor): Expression | undefined {
  const { at } = cursor;
  if (cursor.peek().kind === 'parameter') return { kind: 'parameter', name: cursor.next().text, at };
  const isInBraces =
    cursor.is('{') && cursor.is('}', 2) && (cursor.isName(1) || cursor.peek(1).kind === 'number');
  if (!isInBraces) return undefined;
  cursor.expect('{');
  const name = cursor.next().text;
  cursor.expect('}');
  return { kind: 'parameter', name, at };
}

function startsLink(cursor: Cursor, ahead: number): boolean {
  return ['- [', '- - (', '- - >', '< - [', '< - -'].some((start) => cursor.sees(start, ahead));
}

function parseNode(cursor: Cursor, conditions: Expression[]): NodePattern {
  cursor.chain();
  cursor.expect('(');
  const given = parseParameter(cursor);
  const variable = parseVariable(cursor);
  const node: Expression = { kind: 'variable', ...variable };
  if (given) conditions.push({ kind: 'binary', operator: '=', left: node, right: given, at: given.at });
  const labels = parseLabels(cursor);
  conditions.push(...parseProperties(cursor, node));
  if (cursor.is('|')) throw cursor.unsupported('a choice of labels', 'Write WHERE n:A OR n:B.');
  if (!cursor.take(')'))
    throw cursor.unexpected(cursor.peek().kind === 'hole' ? 'a part of a pattern' : '")"');
  return { ...variable, labels };
}

function parseLink(cursor: Cursor, conditions: Expression[]): LinkPattern {
  const comesIn = cursor.take('<');
  cursor.expect('-');
  const hasDetails = cursor.take('[');
  const variable = parseVariable(cursor);
  const types = hasDetails ? parseTypes(cursor) : [];
  const hops = hasDetails && cursor.is('*') ? parseHops(cursor) : undefined;
  if (hasDetails) {
    conditions.push(...parseLinkProperties(cursor, variable, hops !== undefined));
    cursor.expect(']');
  }
  cursor.expect('-');
  const goesOut = cursor.take('>');
  return { ...variable, types, hops, direction: comesIn === goesOut ? 'both' : goesOut ? 'out' : 'in' };
}

function parseVariable(cursor: Cursor): Name {
  return cursor.isName() ? cursor.name('a variable') : { name: `${ANONYMOUS}${cursor.at}`, at: cursor.at };
}

function parseTypes(cursor: Cursor): Name[] {
  if (!cursor.take(':')) return [];
  const types = [cursor.name('a relationship type')];
  while (cursor.take('| :') || cursor.take('|')) types.push(cursor.name('a relationship type'));
  return types;
}

function parseHops(cursor: Cursor): LinkPattern['hops'] {
  const { at } = cursor.next();
  const bound = (): number | undefined => {
    if (cursor.peek().kind === 'hole') throw cursor.unexpected('the length of a path');
    return cursor.peek().kind === 'number' ? Number(cursor.next().text) : undefined;
  };
  const low = bound();
  const [min, max] = [low ?? 1, cursor.take('..') ? bound() : low];
  if (max === undefined)
    throw cursor.unsupported('a path without an upper bound', `Give it one, as in *${min}..${min + 4}.`, at);
  if (Number.isInteger(min) && Number.isInteger(max) && min <= max && max <= MAX_HOPS) return { min, max };
  throw cursor.error(
    `"*${min}..${max}" is no length of a path`,
    `Use whole numbers up to ${MAX_HOPS}, the smaller first.`,
    at,
  );
}

/** With a variable length, the map must hold for each relationship. */
function parseLinkProperties(cursor: Cursor, variable: Name, isList: boolean): Expression[] {
  const list: Expression = { kind: 'variable', ...variable };
  if (!isList) return parseProperties(cursor, list);
  const tests = parseProperties(cursor, { kind: 'variable', name: ANONYMOUS, at: variable.at });
  return tests.map((where) => ({
    kind: 'quantifier',
    name: 'all',
    variable: ANONYMOUS,
    list,
    where,
    at: where.at,
  }));
}

function parseProperties(cursor: Cursor, of: Expression): Expression[] {
  if (!cursor.take('{')) return [];
  return parseEntries(cursor).map(({ name, at, value }) => {
    return { kind: 'binary', operator: '=', left: { kind: 'property', of, key: name, at }, right: value, at };
  });
}
