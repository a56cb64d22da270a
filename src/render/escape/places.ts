import { Tokenizer, type TokenizerCallbacks } from 'htmlparser2';
import type { Language } from '../tree.ts';

/** Where a value goes in some text: a script with its `${` and `}`. */
export interface Hole {
  start: number;
  end: number;
}

/** What surrounds a value. `rcdata` is text without tags, as in `title`; `tag` is between attributes. */
export type Place =
  | { kind: Language | 'rcdata' | 'script' | 'style' | 'comment' | 'cdata' | 'tag' }
  | { kind: 'attribute'; name: string; isQuoted: boolean };

/** A stretch of a document that is all one place. */
export interface Region extends Hole {
  place: Place;
}

/** A text with its holes filled with `$`, so that a parser passes over what they hold. */
export function mask(text: string, holes: Hole[]): string {
  let masked = '';
  for (const { start, end } of holes) masked += text.slice(masked.length, start) + '$'.repeat(end - start);
  return masked + text.slice(masked.length);
}

/** The place of the text inside an HTML element. `type` is the element's attribute of that name. */
export function placeInside(tag: string, type = ''): Place {
  const name = tag.toLowerCase();
  if (name === 'script') return { kind: /html|template/i.test(type) ? 'rcdata' : 'script' };
  if (name === 'style') return { kind: 'style' };
  return {
    kind: ['title', 'textarea', 'xmp', 'iframe', 'noembed', 'noframes'].includes(name) ? 'rcdata' : 'html',
  };
}

/** Callbacks for a tokenizer that does nothing, to spread under those that matter. */
export const IGNORE_TOKENS = Object.fromEntries(
  `onattribdata onattribentity onattribend onattribname oncdata onclosetag oncomment ondeclaration onend onopentagend
  onopentagname onprocessinginstruction onselfclosingtag ontext ontextentity`
    .split(/\s+/)
    .map((name) => [name, () => {}]),
) as unknown as TokenizerCallbacks;

/** The regions of masked HTML or XML that need not be well nested. What lies in none is inside a tag. */
export function regionsOf(masked: string, language: 'html' | 'xml'): Region[] {
  const regions: Region[] = [];
  let [tag, name] = ['', ''];
  const add = (start: number, end: number, place: Place): void => {
    const last = regions.at(-1);
    if (last?.end === start && last.place.kind === place.kind) last.end = end;
    else regions.push({ start, end, place });
  };
  const tokenizer = new Tokenizer(
    { xmlMode: language === 'xml', decodeEntities: false },
    {
      ...IGNORE_TOKENS,
      onopentagname(start, end) {
        tag = masked.slice(start, end);
      },
      onclosetag() {
        tag = '';
      },
      onattribname(start, end) {
        name = masked.slice(start, end);
      },
      onattribdata: (start, end) =>
        add(start, end, { kind: 'attribute', name, isQuoted: /["']/.test(masked.charAt(start - 1)) }),
      ontext: (start, end) => add(start, end, language === 'xml' ? { kind: 'xml' } : placeInside(tag)),
      oncomment: (start, end) => add(start, end, { kind: 'comment' }),
      oncdata: (start, end) => add(start, end, { kind: language === 'xml' ? 'cdata' : 'comment' }),
    },
  );
  tokenizer.write(masked);
  tokenizer.end();
  return regions;
}
