import type { RegexSource } from './source.ts';

/** What stands between the brackets of a JavaScript class: for ASCII, and with the flag `U`. */
type Members = [ascii: string, unicode?: string];

const SPACE: Members = [' \\t-\\r', '\\p{White_Space}'];
const DIGIT: Members = ['0-9', '\\p{Nd}'];

const SHORTHANDS = new Map<string, Members>([
  ['d', DIGIT],
  ['s', SPACE],
  ['w', ['\\w', '\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}']],
  ['h', ['\\t\\u180e\\p{Zs}']],
  ['v', ['\\n-\\r\\x85\\u2028\\u2029']],
]);

const PROPERTIES = new Map(
  Object.entries<Members>({
    Lower: ['a-z', '\\p{Lowercase}'],
    Upper: ['A-Z', '\\p{Uppercase}'],
    Alpha: ['a-zA-Z', '\\p{Alphabetic}'],
    Digit: DIGIT,
    Alnum: ['a-zA-Z0-9', '\\p{Alphabetic}\\p{Nd}'],
    Punct: ['!-\\/:-@\\[-`\\{-~', '\\p{P}'],
    Graph: ['!-~', '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}'],
    Print: [' -~', '\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Zs}'],
    Blank: [' \\t', '\\t\\p{Zs}'],
    Cntrl: ['\\x00-\\x1f\\x7f', '\\p{Cc}'],
    XDigit: ['0-9a-fA-F', '\\p{Nd}\\p{Hex_Digit}'],
    Space: SPACE,
    IsWhiteSpace: ['\\p{White_Space}'],
    IsHexDigit: ['\\p{Nd}\\p{Hex_Digit}'],
    IsTitlecase: ['\\p{Lt}'],
    javaLowerCase: ['\\p{Lowercase}'],
    javaUpperCase: ['\\p{Uppercase}'],
    javaAlphabetic: ['\\p{Alphabetic}'],
    javaLetter: ['\\p{L}'],
    javaDigit: ['\\p{Nd}'],
    javaLetterOrDigit: ['\\p{L}\\p{Nd}'],
    javaSpaceChar: ['\\p{Z}'],
    javaWhitespace: [' \\t-\\r\\x1c-\\x1f\\u1680\\u2000-\\u2006\\u2008-\\u200a\\u2028\\u2029\\u205f\\u3000'],
    InBasicLatin: ['\\x00-\\x7f'],
    'InLatin-1Supplement': ['\\x80-\\xff'],
    InCombiningDiacriticalMarks: ['\\u0300-\\u036f'],
    InGreek: ['\\u0370-\\u03ff'],
    InCyrillic: ['\\u0400-\\u04ff'],
  }),
);

const CASED = /^(?:a-z|A-Z|\\p\{(?:Lowercase|Uppercase|L[lut])\})$/;

/** Reads an escape such as `\d` or `\p{Alpha}`, if one comes next, as a JavaScript class. */
export function readNamedClass(source: RegexSource): string | undefined {
  const [, shorthand, sign, braced, letter] = source.match(/\\(?:([dswhv])|(p)(?:\{([^}]*)\}|(\w)))/iy) ?? [];
  const kind = shorthand ?? sign;
  if (!kind) return undefined;
  const [ascii, unicode = ascii] =
    SHORTHANDS.get(kind.toLowerCase()) ?? property(braced ?? letter ?? '', source);
  let members = source.has('U') ? unicode : ascii;
  if (source.has('i') && CASED.test(members)) members = members.includes('{') ? '\\p{LC}' : 'a-zA-Z';
  return `[${kind === kind.toLowerCase() ? '' : '^'}${members}]`;
}

function property(name: string, source: RegexSource): Members {
  const known = PROPERTIES.get(name);
  if (known) return known;
  const bare = name.replace(/^(?:Is|(?:sc|script|gc|general_category)=)/, '');
  const posix = PROPERTIES.get(bare)?.[1];
  if (posix) return [posix];
  const script = `Script=${bare.toLowerCase().replace(/(?:^|_)./g, (start) => start.toUpperCase())}`;
  const found = /^\w+$/.test(bare) ? [bare, script].find(isProperty) : undefined;
  if (found) return [`\\p{${found}}`];
  throw source.unsupported(`the character class \\p{${name}}`);
}

function isProperty(name: string): boolean {
  try {
    return Boolean(new RegExp(`\\p{${name}}`, 'u'));
  } catch {
    return false;
  }
}
