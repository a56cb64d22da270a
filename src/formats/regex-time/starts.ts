import type { AST } from '@eslint-community/regexpp';

/** A set of characters: one bit for each ASCII character, and one for all the others together. */
export type Characters = bigint;

const BEYOND_ASCII = 1n << 128n;
const ASCII = Array.from({ length: 128 }, (_, code) => String.fromCharCode(code));

/** Every character. */
export const ANY: Characters = (BEYOND_ASCII << 1n) - 1n;

type Single = AST.Character | AST.CharacterClass | AST.CharacterSet | AST.ExpressionCharacterClass;

/** Tells which characters the parts of one expression can begin with. In doubt it names too many. */
export class Starts {
  readonly #flags: string;
  readonly #singles = new Map<string, Characters>();
  readonly #known = new Map<AST.Node, { own: Characters; mayBeEmpty: boolean }>();

  constructor(flags: string) {
    this.#flags = flags.replace(/[^isu]/g, '');
  }

  /** What can come first, if `next` can come after the part. */
  of(node: AST.Element | AST.Alternative, next: Characters): Characters {
    const { own, mayBeEmpty } = this.#describe(node);
    return mayBeEmpty ? own | next : own;
  }

  mayBeEmpty(node: AST.Element | AST.Alternative): boolean {
    return this.#describe(node).mayBeEmpty;
  }

  #describe(node: AST.Element | AST.Alternative): { own: Characters; mayBeEmpty: boolean } {
    const known = this.#known.get(node) ?? this.#workOut(node);
    this.#known.set(node, known);
    return known;
  }

  #workOut(node: AST.Element | AST.Alternative): { own: Characters; mayBeEmpty: boolean } {
    switch (node.type) {
      case 'Alternative':
        return {
          own: node.elements.reduceRight((next, element) => this.of(element, next), 0n),
          mayBeEmpty: node.elements.every((element) => this.mayBeEmpty(element)),
        };
      case 'Group':
      case 'CapturingGroup':
        return {
          own: node.alternatives.reduce((all, choice) => all | this.of(choice, 0n), 0n),
          mayBeEmpty: node.alternatives.some((choice) => this.mayBeEmpty(choice)),
        };
      case 'Quantifier':
        return {
          own: this.of(node.element, 0n),
          mayBeEmpty: node.min === 0 || this.mayBeEmpty(node.element),
        };
      case 'Assertion':
        // A look-around may do much work before it fails.
        return { own: 'alternatives' in node && /[*+}]/.test(node.raw) ? ANY : 0n, mayBeEmpty: true };
      case 'Backreference':
        return { own: ANY, mayBeEmpty: true };
      default:
        return { own: this.#single(node), mayBeEmpty: false };
    }
  }

  #single(node: Single): Characters {
    // Out of its place, the text of a character can mean something else, as "\1" or a lone backslash does.
    const source = node.type === 'Character' ? escaped(node.value) : node.raw;
    let set = this.#singles.get(source);
    if (set !== undefined) return set;
    const regex = new RegExp(source, this.#flags);
    set = isAscii(node) ? 0n : BEYOND_ASCII;
    for (const [code, char] of ASCII.entries()) if (regex.test(char)) set |= 1n << BigInt(code);
    this.#singles.set(source, set);
    return set;
  }
}

function escaped(code: number): string {
  return code < 128 ? `\\x${code.toString(16).padStart(2, '0')}` : String.fromCodePoint(code);
}

function isAscii(node: AST.Node): boolean {
  if (node.type === 'Character') return node.value < 128;
  if (node.type === 'CharacterClassRange') return node.max.value < 128;
  if (node.type === 'CharacterSet') return (node.kind === 'digit' || node.kind === 'word') && !node.negate;
  return node.type === 'CharacterClass' && !node.negate && node.elements.every(isAscii);
}
