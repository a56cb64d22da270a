import { createRequire } from 'node:module';
import { type Snippet, sliceSnippet } from '../../problems/snippet.ts';

/** A snippet with every match of a global pattern decoded, in which each character keeps its exact place. */
export function decodeMatches(raw: Snippet, pattern: RegExp, decode: (match: string) => string): Snippet {
  const text = raw.text.replace(pattern, (match) => decode(match));
  if (text === raw.text) return raw;
  return {
    text,
    locate(offset) {
      let shift = 0;
      for (const { 0: match, index } of raw.text.matchAll(pattern)) {
        const decoded = decode(match);
        if (offset + shift < index || decoded === match) continue;
        if (offset + shift < index + decoded.length) return raw.locate(index);
        shift += match.length - decoded.length;
      }
      return raw.locate(offset + shift);
    },
  };
}

let entities: typeof import('entities/decode') | undefined;

function decodeEntity(entity: string): string {
  entities ??= createRequire(import.meta.url)('entities/decode') as typeof import('entities/decode');
  return entities.decodeHTMLStrict(entity);
}

/** Decodes the entities of a text or an attribute value. */
export function decodeEntities(raw: Snippet): Snippet {
  return decodeMatches(raw, /&#?\w+;/g, decodeEntity);
}

/** Decodes an ordinary comment, in which only three characters are escaped. */
export function decodeComment(raw: Snippet): Snippet {
  return decodeMatches(raw, /&(?:amp|lt|gt);/g, decodeEntity);
}

/** Decodes the argument of an instruction, in which four characters are escaped twice. */
export function decodeArgument(raw: Snippet): Snippet {
  const once = (snippet: Snippet): Snippet => decodeMatches(snippet, /&(?:amp|lt|gt|quot);/g, decodeEntity);
  return once(once(raw));
}

/** A snippet without the line ends and tabs that an export indents with. Spaces stay. */
export function stripIndentation(snippet: Snippet): Snippet {
  const isIndentation = (at: number): boolean => '\n\r\t'.includes(snippet.text.charAt(at));
  let [start, end] = [0, snippet.text.length];
  while (start < end && isIndentation(start)) start++;
  while (start < end && isIndentation(end - 1)) end--;
  return sliceSnippet(snippet, start, end);
}
