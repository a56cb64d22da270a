import Slugger from 'github-slugger';
import type { Root } from 'hast';
import type { PhrasingContent } from 'mdast';
import type { MdastPluginDefinition } from 'satteri';
import { noteVolatile } from '../graph/reads.ts';
import type { Engine } from '../script/engine.ts';
import type { MarkdownRenderer } from '../script/function.ts';
import { isStackOverflow } from '../script/limits.ts';
import { excessOfMarkdown, isExcessiveHtml, LONGEST_UNTRUSTED } from './excess.ts';
import { parseHtml, textOf, visitElements, writeHtml } from './hast.ts';
import { imagesOf } from './images.ts';
import { satteri } from './libraries.ts';
import { markdownAheadOf } from './markdown-ahead.ts';
import { placePictures } from './markdown-images.ts';
import { remembering } from './markdown-memo.ts';
import { FEATURES, NEEDS_TREE, renderPlain } from './plain-markdown.ts';
import { pluginRunner, type RehypePlugins } from './rehype-plugins.ts';
import { asText, sanitizeTree, unlessTooDeep } from './sanitize.ts';

export type { RehypePlugins } from './rehype-plugins.ts';

/** Too few characters to nest beyond the limits of HTML. */
const SHORT = 400;

const STRUCTR_FEATURES = { ...FEATURES, smartPunctuation: true, definitionList: true };

const HARD_BREAKS = {
  name: 'hard-breaks',
  text(node, context) {
    if (!node.value.includes('\n')) return;
    const lines = node.value.split(/\r?\n/).map((value): PhrasingContent => ({ type: 'text', value }));
    context.replaceNode(
      node,
      lines.flatMap((line, index) => (index ? [{ type: 'break' }, line] : [line])),
    );
  },
} satisfies MdastPluginDefinition;

/** The renderer of Markdown properties and pages: GFM with footnotes, heading ids and pictures. */
export function createMarkdownRenderer(
  engine: () => Engine,
  { rehypePlugins = [] }: { rehypePlugins?: RehypePlugins | undefined } = {},
): MarkdownRenderer {
  const runPlugins = rehypePlugins.length ? pluginRunner(rehypePlugins) : undefined;

  const renderTrusted: MarkdownRenderer = (source, options) => {
    if (!runPlugins && !NEEDS_TREE.test(source)) return renderPlain(source);
    const tree = parseMarkdown(source, { rawHtml: false });
    placePictures(tree, source, imagesOf(engine()), options);
    // Parsed again, so that plugins see hand-written HTML as elements.
    return writeHtml(runPlugins ? runPlugins(parseHtml(writeHtml(tree)), source) : tree);
  };

  const renderUntrusted: MarkdownRenderer = (source, options) => {
    let tree = sanitizeTree(parseMarkdown(source, { rawHtml: true }));
    if (runPlugins) tree = sanitizeTree(runPlugins(tree, source));
    placePictures(tree, source, imagesOf(engine()), options);
    return writeHtml(tree);
  };

  const render: MarkdownRenderer = (source, options) => {
    if (runPlugins) noteVolatile();
    const { trusted, report } = options;
    const ahead = trusted && !runPlugins && markdownAheadOf(engine()).take(source);
    if (ahead) return ahead;
    let excess = trusted ? excessOfMarkdown(source) : excessOfUntrusted(source);
    try {
      if (!excess) return (trusted ? renderTrusted : renderUntrusted)(source, options);
    } catch (error) {
      if (!isStackOverflow(error)) throw error;
      excess = 'is nested too deeply';
    }
    report(
      'markdown-limit',
      `this Markdown ${excess}, and is shown as plain text`,
      0,
      'Simplify or split it.',
    );
    return asText(source);
  };
  return runPlugins ? render : remembering(render);
}

/** A stranger's text is parsed twice, as Markdown and then as HTML. */
function excessOfUntrusted(source: string): string | undefined {
  if (source.length > LONGEST_UNTRUSTED) return `has more than ${LONGEST_UNTRUSTED} characters`;
  const excess = excessOfMarkdown(source);
  if (excess || source.length < SHORT) return excess;
  try {
    const { html } = satteri().markdownToHtml(source, { features: FEATURES });
    return isExcessiveHtml(html) ? 'makes HTML that is nested too deeply or leaves too much open' : undefined;
  } catch (error) {
    if (isStackOverflow(error)) return 'is nested too deeply';
    throw error;
  }
}

/** Whether some Markdown gives other HTML as a stranger's text than as the author's. */
export function needsSanitizing(source: string): boolean {
  if (excessOfUntrusted(source)) return true;
  const clean = unlessTooDeep(source, () =>
    writeHtml(sanitizeTree(parseMarkdown(source, { rawHtml: true }))),
  );
  return clean !== unlessTooDeep('', () => writeHtml(parseMarkdown(source, { rawHtml: false })));
}

/** Structr's `text/markdown`: a line end is a line break, and quotes and dashes are typographic. Not sanitised. */
export function renderStructrMarkdown(source: string): string {
  if (excessOfMarkdown(source)) return asText(source);
  const options = {
    features: STRUCTR_FEATURES,
    mdastPlugins: source.trim().includes('\n') ? [HARD_BREAKS] : [],
  };
  return unlessTooDeep(source, () => satteri().markdownToHtml(source, options).html.trimEnd());
}

function parseMarkdown(source: string, { rawHtml }: { rawHtml: boolean }): Root {
  const tree = satteri().markdownToHast(source, { features: { ...FEATURES, rawHtml } }) as Root;
  const slugger = new Slugger();
  visitElements(tree, (element) => {
    if (!/^h[1-6]$/.test(element.tagName)) return;
    element.properties.id ??= slugger.slug(textOf(element)) || undefined;
  });
  return tree;
}
