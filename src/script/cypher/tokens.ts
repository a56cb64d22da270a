import { CorbelError } from '../../problems/error.ts';
import type { MaskedQuery } from '../embedded.ts';

/** One word or sign of a query. A `name` stood in backticks, and so is never a keyword. */
export interface Token {
  kind: 'word' | 'name' | 'number' | 'parameter' | 'symbol' | 'string' | 'hole' | 'end';
  text: string;
  at: number;
  end: number;
  /** Of a string or hole: its text, and the indexes of the holes in it. */
  parts: (string | number)[];
}

const BLANK = /\s+|\/\/[^\n]*|\/\*[\s\S]*?\*\//y;
const SHAPES: [Token['kind'], RegExp][] = [
  ['word', /([\p{L}_][\p{L}\p{N}_]*)/uy],
  ['name', /`([^`\0]+)`/y],
  ['number', /((?:\d+\.\d+|\d+|\.\d+)(?:[eE][+-]?\d+)?)/y],
  ['parameter', /\$([\p{L}\p{N}_]+)/uy],
  ['symbol', /(<=|>=|<>|!=|=~|\.\.|\/(?!\*)|[-+*%^=<>()[\]{}.,:;|])/y],
];
const ESCAPES = new Map(
  Object.entries({ n: '\n', r: '\r', t: '\t', b: '\b', f: '\f', '\\': '\\', "'": "'", '"': '"' }),
);

/** The error for a query that cannot be read. */
export function syntaxError(query: MaskedQuery, at: number, message: string, hint?: string): CorbelError {
  return new CorbelError('cypher-syntax', message, { location: query.locate(at), hint });
}

/** Cuts a query into tokens. The last is of the kind `end`. */
export function tokenize(query: MaskedQuery): Token[] {
  const holes = new Map(query.holes.map(({ start }, index) => [start, index]));
  const tokens: Token[] = [];
  let at = 0;
  while (at < query.syntax.length) {
    BLANK.lastIndex = at;
    if (BLANK.test(query.syntax)) {
      at = BLANK.lastIndex;
      continue;
    }
    const token = readToken(query, holes, at);
    tokens.push(token);
    at = token.end;
  }
  tokens.push({ kind: 'end', text: '', at, end: at, parts: [] });
  return tokens;
}

function readToken(query: MaskedQuery, holes: Map<number, number>, at: number): Token {
  const hole = holes.get(at);
  if (hole !== undefined) return { kind: 'hole', text: '', at, end: endOf(query, hole), parts: [hole] };
  const first = query.syntax.charAt(at);
  if (first === "'" || first === '"') return readString(query, holes, at);
  for (const [kind, shape] of SHAPES) {
    shape.lastIndex = at;
    const text = shape.exec(query.syntax)?.[1];
    if (text !== undefined) return { kind, text, at, end: shape.lastIndex, parts: [] };
  }
  if (first === '/') throw syntaxError(query, at, 'this comment is never closed', 'Add the missing */.');
  if (first === '`')
    throw syntaxError(query, at, 'a name in backticks must be closed, and cannot hold a "${}"');
  const hint = first === '$' ? "Pass values as parameters: cypher('… $name …', {name: value})." : undefined;
  throw syntaxError(query, at, `unexpected ${JSON.stringify(first)} in a Cypher query`, hint);
}

function readString(query: MaskedQuery, holes: Map<number, number>, start: number): Token {
  const { syntax } = query;
  const parts: Token['parts'] = [];
  let [text, at] = ['', start + 1];
  while (syntax[at] !== syntax[start]) {
    if (at >= syntax.length)
      throw syntaxError(query, start, 'this text is never closed', `Add the missing ${syntax[start]}.`);
    const hole = holes.get(at);
    if (hole === undefined) {
      const [character, length] = readCharacter(syntax, at);
      [text, at] = [text + character, at + length];
    } else {
      parts.push(text, hole);
      [text, at] = ['', endOf(query, hole)];
    }
  }
  return { kind: 'string', text, at: start, end: at + 1, parts: [...parts, text] };
}

/** A backslash that escapes nothing stays, as regular expressions are full of them. */
function readCharacter(syntax: string, at: number): [character: string, length: number] {
  if (syntax[at] !== '\\') return [syntax.charAt(at), 1];
  const code = /^u([0-9a-fA-F]{4})/.exec(syntax.slice(at + 1, at + 6))?.[1];
  if (code) return [String.fromCharCode(Number.parseInt(code, 16)), 6];
  const escaped = ESCAPES.get(syntax.charAt(at + 1));
  return escaped ? [escaped, 2] : ['\\', 1];
}

function endOf(query: MaskedQuery, hole: number): number {
  return query.holes[hole]?.end ?? query.syntax.length;
}
