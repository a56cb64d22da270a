import { readNamedClass } from './named-classes.ts';
import { literal, type RegexSource } from './source.ts';

const CONTROLS = new Map(Object.entries({ t: '\t', n: '\n', r: '\r', f: '\f', a: '\x07', e: '\x1b' }));
const LAST_CASED_CHARACTER = 0x1e943;

/** Reads one character, plain or escaped. */
export function readCharacter(source: RegexSource): string {
  const char = source.next();
  if (char !== '\\') return char;
  const pair = source.match(/u([dD][89abAB]\p{AHex}{2})\\u([dD][c-fC-F]\p{AHex}{2})/uy);
  if (pair) return String.fromCharCode(...pair.slice(1).map((digits) => Number.parseInt(digits, 16)));
  const hex = source.match(/x\p{AHex}{2}|u\p{AHex}{4}|x\{0*(?:10|\p{AHex})?\p{AHex}{1,4}\}/uy);
  if (hex) return String.fromCodePoint(Number.parseInt(hex[0].replace(/^.\{?/, ''), 16));
  const octal = source.match(/0(?:[0-3][0-7]{2}|[0-7]{1,2})/y);
  if (octal) return String.fromCharCode(Number.parseInt(octal[0], 8));
  const control = source.match(/c./y);
  if (control) return String.fromCharCode(control[0].charCodeAt(1) ^ 64);
  const escaped = source.next();
  if (escaped === '') throw source.invalid('it ends with a backslash');
  if ('GXN'.includes(escaped)) throw source.unsupported(`\\${escaped}`);
  const meant = /[a-zA-Z0-9]/.test(escaped) ? CONTROLS.get(escaped) : escaped;
  if (meant === undefined) throw source.invalid(`"\\${escaped}" is not an escape`);
  return meant;
}

/** What matches one character under the flags in force. */
export function matchCharacter(char: string, source: RegexSource): string {
  const others = otherCases(char, char, source);
  return others ? `[${literal(char)}${others}]` : literal(char);
}

/** Reads a class after its `[`. Nested classes and `&&` become alternatives and look-aheads. */
export function readClass(source: RegexSource): string {
  const isNegated = source.match(/\^/y) !== null;
  const operands = [readUnion(source, true)];
  while (source.take('&&')) operands.push(readUnion(source, false));
  source.next();
  const [first = '[]', ...others] = operands.filter(Boolean);
  const whole = others.length ? `(?:${others.map((other) => `(?=${other})`).join('')}${first})` : first;
  if (!isNegated) return whole;
  return isPlainClass(whole) ? `[^${whole.slice(1)}` : `(?:(?!${whole})[\\s\\S])`;
}

/** The members up to the next `&&` or `]`; empty if there are none. */
function readUnion(source: RegexSource, isAtStart: boolean): string {
  const classes: string[] = [];
  for (;;) {
    if (source.peek() === '') throw source.invalid('a "[" is not closed');
    const isBracketLiteral = isAtStart && classes.length === 0;
    if (source.match(isBracketLiteral ? /(?=&&)/y : /(?=&&|\])/y)) break;
    if (source.take('[')) classes.push(source.nested(() => readClass(source)));
    else classes.push(readNamedClass(source) ?? readRange(source));
  }
  const plain = classes.filter(isPlainClass).map((members) => members.slice(1, -1));
  const choices = [
    ...(plain.length ? [`[${plain.join('')}]`] : []),
    ...classes.filter((one) => !isPlainClass(one)),
  ];
  // Choices may overlap, and a plain alternation would then backtrack exponentially.
  return choices.length > 1 ? `(?:(?=${choices.join('|')})[\\s\\S])` : (choices[0] ?? '');
}

function readRange(source: RegexSource): string {
  const from = readCharacter(source);
  if (!source.match(/-(?![[\]]|$)/y)) return `[${literal(from)}${otherCases(from, from, source)}]`;
  const to = readCharacter(source);
  if (codeOf(to) < codeOf(from)) throw source.invalid(`the range "${from}-${to}" runs backwards`);
  return `[${literal(from)}-${literal(to)}${otherCases(from, to, source)}]`;
}

function isPlainClass(text: string): boolean {
  return text.startsWith('[') && !text.startsWith('[^');
}

/** Node 20 has no flags for a part of an expression, so the other case of each letter is spelled out. */
function otherCases(from: string, to: string, source: RegexSource): string {
  if (!source.has('i')) return '';
  const [first, last] = [codeOf(from), codeOf(to)];
  const limit = source.has('u') || source.has('U') ? LAST_CASED_CHARACTER : 0x7f;
  let members = '';
  for (let code = first; code <= Math.min(last, limit); code++) {
    const char = String.fromCodePoint(code);
    for (const other of [char.toLowerCase(), char.toUpperCase()]) {
      const isOutside = codeOf(other) < first || codeOf(other) > last;
      if (isOutside && other.length === char.length) members += literal(other);
    }
  }
  return members;
}

function codeOf(char: string): number {
  return char.codePointAt(0) ?? 0;
}
