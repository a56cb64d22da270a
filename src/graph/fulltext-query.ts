import { CorbelError } from '../problems/error.ts';

/** Words that must follow each other. `prefix` and `typos` concern a word that stands alone, or the last. */
export interface Term {
  words: string[];
  prefix: boolean;
  typos: number;
}

/** A match has all of `must` and none of `mustNot`. Without any `must`, it has one of `should`. */
export interface Group {
  must: Search[];
  should: Search[];
  mustNot: Search[];
}

/** What someone searches for. */
export type Search = Term | Group;

const MAX_PARTS = 200;
const MAX_WORD_LENGTH = 100;
const UNSPACED = String.raw`\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}`;
const WORD = new RegExp(String.raw`[${UNSPACED}]|(?:(?![${UNSPACED}])[\p{L}\p{N}\p{M}])+`, 'gu');
/** Anything but ASCII, dashes and typographic quotes. */
const NEEDS_FOLDING = /[^\t\n\r -~\u2010-\u2015\u2018-\u201f]/;
/** Letters that Unicode does not take apart into a base and an accent. */
const PLAIN = new Map(Object.entries({ ß: 'ss', æ: 'ae', œ: 'oe', ø: 'o', đ: 'd', ł: 'l', ı: 'i', ς: 'σ' }));

/** The words of a text, without case and accents. In scripts without blanks, each character is a word. */
export function wordsOf(text: string): string[] {
  // Most texts have nothing to fold but case, and then a far cheaper pattern finds the same words.
  const words = NEEDS_FOLDING.test(text) ? fold(text).match(WORD) : text.toLowerCase().match(/[a-z\d]+/g);
  return (words ?? []).map((word) => (word.length > MAX_WORD_LENGTH ? word.slice(0, MAX_WORD_LENGTH) : word));
}

function fold(text: string): string {
  return text
    .normalize('NFKD')
    .toLowerCase()
    .replace(/[\u0300-\u036f]/g, '')
    .replace(/[ßæœøđłıς]/g, (letter) => PLAIN.get(letter) ?? letter)
    .normalize();
}

/** Reads what was typed into a search box. An open quote or bracket and a stray operator are forgiven. */
export function parseSearch(text: string): Search {
  const parts = text.match(/"[^"]*"?|[()]|[+-](?=\S)|[^\s()"]+/g) ?? [];
  if (parts.length > MAX_PARTS || wordsOf(text).length > MAX_PARTS)
    throw new CorbelError('search-too-long', `a search can have at most ${MAX_PARTS} words`);
  return parseGroup(parts.reverse(), false);
}

/** `a AND b` is one choice among those that OR, or nothing, stands between. */
function parseGroup(stack: string[], isInner: boolean): Group {
  const group: Group = { must: [], should: [], mustNot: [] };
  let chain: Group | undefined;
  let operators: string[] = [];
  for (let part = stack.pop(); part !== undefined && !(isInner && part === ')'); part = stack.pop()) {
    if (['AND', 'OR', 'NOT', '+', '-'].includes(part)) {
      operators.push(part);
      continue;
    }
    const search = part === '(' ? parseGroup(stack, true) : parseTerm(part);
    if ('words' in search && search.words.length === 0) continue;
    const isExcluded = operators.includes('NOT') || operators.includes('-');
    if (chain && operators.includes('AND')) {
      (isExcluded ? chain.mustNot : chain.must).push(search);
    } else {
      chain = { must: [search], should: [], mustNot: [] };
      (isExcluded ? group.mustNot : operators.includes('+') ? group.must : group.should).push(chain);
      if (isExcluded) chain = undefined;
    }
    operators = [];
  }
  return group;
}

function parseTerm(part: string): Term {
  const fuzzy = part.startsWith('"') ? null : /~(\d?)$/.exec(part);
  return {
    words: wordsOf(part.slice(0, fuzzy?.index)),
    prefix: part.endsWith('*'),
    typos: fuzzy ? Math.min(Number(fuzzy[1] || 2), 2) : 0,
  };
}
