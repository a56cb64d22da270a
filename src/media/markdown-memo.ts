import { createRequire } from 'node:module';
import type { LRUCache } from 'lru-cache';
import type { MarkdownRenderer } from '../script/function.ts';

const MAX_BYTES = 8 * 1024 * 1024;
const ENTRY_BYTES = 100;
/** Both ways to write an image. An HTML parser takes `<image>` for `<img>`. */
const MAY_HOLD_IMAGE = /!\[|<im/i;

/**
 * Keeps the HTML of Markdown that is asked for again and again. Only its images depend on the site and the
 * viewer, so without any the HTML follows from the source and from whether that is trusted.
 */
export function remembering(render: MarkdownRenderer): MarkdownRenderer {
  const memos = new Map<boolean, LRUCache<string, string>>();
  return (source, options) => {
    if (!options.isRepeated) return render(source, options);
    const memo = memos.get(options.trusted) ?? newMemo();
    const known = memo.get(source);
    if (known !== undefined) return known;
    memos.set(options.trusted, memo);
    const html = render(source, options);
    if (!MAY_HOLD_IMAGE.test(source))
      memo.set(source, html, { size: ENTRY_BYTES + 2 * (source.length + html.length) });
    return html;
  };
}

function newMemo(): LRUCache<string, string> {
  const library: { LRUCache: typeof LRUCache } = createRequire(import.meta.url)('lru-cache');
  return new library.LRUCache({ maxSize: MAX_BYTES });
}
