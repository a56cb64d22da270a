import type { Snippet } from '../../problems/snippet.ts';

const DECLARATION = /(<meta\s[^<>]*?\bcharset\s*=\s*["']?|<\?xml\s[^<>]*?\bencoding\s*=\s*["'])([\w-]+)/i;
const UTF_8 = 'utf-8';

/** Markup that declares UTF-8, which is what pages are written in whatever their source was saved as. */
export function declaringUtf8(markup: Snippet): Snippet {
  const match = DECLARATION.exec(markup.text);
  const [, before = '', name = ''] = match ?? [];
  if (!match || /^utf-?8$/i.test(name)) return markup;
  const start = match.index + before.length;
  return {
    text: markup.text.slice(0, start) + UTF_8 + markup.text.slice(start + name.length),
    locate: (offset) =>
      markup.locate(offset < start + UTF_8.length ? offset : offset + name.length - UTF_8.length),
  };
}
