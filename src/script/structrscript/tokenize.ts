import type { Span } from './ast.ts';

/** One token. `stray` is anything that StructrScript has no use for, such as an operator. */
export interface Token extends Span {
  kind: 'number' | 'string' | 'unclosed-string' | 'word' | '(' | ')' | '[' | ']' | ',' | 'stray' | 'end';
  text: string;
}

const BLANKS = /\s*/y;
const PATTERNS: [Token['kind'], RegExp][] = [
  ['word', /[\p{L}_.][\p{L}\p{M}\p{N}_.!-]*/uy],
  ['number', /-?\d+(\.\d*)?/y],
  ['stray', /[=!<>]=+|&&|\|\||\?\?|\/[/*]|./suy],
];

/** The token that follows `from`. */
export function readToken(source: string, from: number): Token {
  BLANKS.lastIndex = from;
  BLANKS.test(source);
  const start = BLANKS.lastIndex;
  const token = (kind: Token['kind'], end: number): Token => ({
    kind,
    start,
    end,
    text: source.slice(start, end),
  });
  const char = source[start];
  if (char === '(' || char === ')' || char === '[' || char === ']' || char === ',')
    return token(char, start + 1);
  if (char === "'" || char === '"') {
    let at = start + 1;
    while (at < source.length && source[at] !== char) at += source[at] === '\\' ? 2 : 1;
    return at < source.length ? token('string', at + 1) : token('unclosed-string', source.length);
  }
  for (const [kind, pattern] of PATTERNS) {
    pattern.lastIndex = start;
    if (pattern.test(source)) return token(kind, pattern.lastIndex);
  }
  return token('end', start);
}

const CONTROLS: Record<string, string> = { n: '\n', t: '\t', r: '\r', b: '\b', f: '\f' };

/** The value of a string token. `onLost` hears of each backslash that looks meant but just disappears. */
export function stringValue(token: Token, onLost: (sequence: string, offset: number) => void): string {
  return token.text
    .slice(1, -1)
    .replace(/\\([0-3][0-7]{2}|[0-7]{1,2}|.)/gs, (sequence, code: string, at: number) => {
      if (/^[0-7]/.test(code)) return String.fromCharCode(Number.parseInt(code, 8));
      const control = CONTROLS[code];
      if (!control && /[a-z.]/i.test(code)) onLost(sequence, token.start + 1 + at);
      return control ?? code;
    });
}
