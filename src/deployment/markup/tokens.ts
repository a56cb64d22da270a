import { QuoteType, Tokenizer } from 'htmlparser2';
import { type Snippet, sliceSnippet } from '../../problems/snippet.ts';
import { type Hole, IGNORE_TOKENS, mask } from '../../render/escape/places.ts';
import type { Attribute } from '../../render/tree.ts';
import { scriptEnd } from '../../script/scan.ts';

/** A tag or comment of hand-written markup. What lies between tokens is text. */
export type Token =
  StartTag | (Hole & { kind: 'end'; name: string }) | (Hole & { kind: 'comment'; text: Snippet });

export interface StartTag extends Hole {
  kind: 'start';
  name: string;
  attributes: WrittenAttribute[];
  /** What follows the last attribute, such as ` />`. */
  ending: string;
}

export interface WrittenAttribute extends Attribute {
  /** The offset of its name. */
  start: number;
}

/** Cuts markup into tokens. Scripts are masked first, so that they may hold `<`, `>` and either quote. */
export function tokenize(source: Snippet, language: 'html' | 'xml'): Token[] {
  const { text } = source;
  const tokens: Token[] = [];
  let tag: StartTag;
  let attribute: WrittenAttribute;
  let value: Hole | undefined;
  let cursor = 0;
  const endTag = (last: number): void => {
    tokens.push(Object.assign(tag, { end: last + 1, ending: text.slice(cursor, last + 1) }));
  };
  const masked = mask(text, scriptsIn(text));
  const tokenizer = new Tokenizer(
    { xmlMode: language === 'xml', decodeEntities: false, recognizeSelfClosing: true },
    {
      ...IGNORE_TOKENS,
      onopentagname(start, end) {
        tag = {
          kind: 'start',
          start: start - 1,
          end,
          name: text.slice(start, end),
          attributes: [],
          ending: '',
        };
        cursor = end;
      },
      onattribname(start, end) {
        attribute = { name: text.slice(start, end), start, value: undefined };
        value = undefined;
      },
      onattribdata(start, end) {
        value = { start: value?.start ?? start, end };
      },
      onattribend(quoteType, end) {
        const quote = quoteType === QuoteType.Double ? '"' : quoteType === QuoteType.Single ? "'" : '';
        const inner = value ?? { start: end - 1, end: end - 1 };
        if (quoteType !== QuoteType.NoValue) attribute.value = sliceSnippet(source, inner.start, inner.end);
        tag.attributes.push({
          ...attribute,
          spelling: { before: text.slice(cursor, attribute.start), quote },
        });
        cursor = attribute.value ? inner.end + quote.length : attribute.start + attribute.name.length;
      },
      onopentagend: endTag,
      onselfclosingtag: endTag,
      onclosetag(start, end) {
        const close = masked.indexOf('>', end);
        tokens.push({
          kind: 'end',
          name: text.slice(start, end),
          start: masked.lastIndexOf('<', start),
          end: close + 1 || text.length,
        });
      },
      oncomment(start, last, closing) {
        if (!text.startsWith('<!--', start - 4) || last - start < 2 || !text.startsWith('-->', last - 2))
          return;
        tokens.push({
          kind: 'comment',
          start: start - 4,
          end: last + 1,
          text: sliceSnippet(source, start, last - closing),
        });
      },
    },
  );
  tokenizer.write(masked);
  tokenizer.end();
  return tokens;
}

/** A comment is kept as typed, so what looks like a script in it is none. */
function scriptsIn(text: string): Hole[] {
  const holes: Hole[] = [];
  const next = /<!--|\\?\$\{/g;
  const lastClose = text.lastIndexOf('-->');
  for (let match = next.exec(text); match; match = next.exec(text)) {
    if (match[0] === '<!--' && next.lastIndex <= lastClose)
      next.lastIndex = text.indexOf('-->', next.lastIndex);
    const end = match[0] === '${' ? scriptEnd(text, match.index) : -1;
    if (end < 0) continue;
    holes.push({ start: match.index, end });
    next.lastIndex = end;
  }
  return holes;
}
