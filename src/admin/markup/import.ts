import { Parser } from 'htmlparser2';
import { CorbelError } from '../../problems/error.ts';
import { VOID_TAGS } from '../../render/tree.ts';
import type { Scope } from '../../script/scope.ts';
import { badInput } from '../source/input.ts';
import { shorten } from '../summary.ts';
import type { ImportPlan } from '../wire/markup.ts';
import { rootAssets } from './import-assets.ts';
import { makeInert } from './inert.ts';
import { selector } from './outline.ts';

const NO_CONTAINERS = new Set(
  'html head title script style textarea select svg noscript iframe template'.split(' '),
);
const LIKELY = [/^main\b/, /[#.](main|content)$/, /^article\b/, /^body\b/];
const EXCERPT_LENGTH = 50;

/** An element, and where its content is in the text. */
interface Container {
  label: string;
  depth: number;
  words: string;
  start: number;
  end: number;
}

/** The template that an HTML page gives if one element holds the children. Default: the likeliest. */
export function planImport(scope: Scope, html: string, wanted: number | undefined): ImportPlan {
  const inert = makeInert(html.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n'));
  const containers = containersIn(inert.text);
  if (containers.length === 0)
    throw new CorbelError('no-elements', 'this text has no element that could hold a page’s content');
  const likely = LIKELY.map((pattern) => containers.findIndex(({ label }) => pattern.test(label)));
  const chosen = wanted ?? likely.find((index) => index >= 0) ?? 0;
  const container = containers[chosen];
  if (!container) throw badInput(`there is no element number ${chosen}`);
  const emptied = `${inert.text.slice(0, container.start)}\${render(children)}${inert.text.slice(container.end)}`;
  const { text, assets } = rootAssets(scope, emptied);
  const rooted = text === emptied ? [] : ['Relative addresses of assets now start at the site’s root.'];
  const elements = containers.map(({ label, depth, words }) => ({
    label,
    depth,
    excerpt: shorten(words, EXCERPT_LENGTH),
  }));
  return { elements, chosen, text, assets, notes: [...inert.notes, ...rooted] };
}

function containersIn(html: string): Container[] {
  const containers: Container[] = [];
  const open: { container: Container | undefined; isClosed: boolean }[] = [];
  const parser = new Parser({
    onopentag(tag, attributes, isImplied) {
      const isClosed = !!open.at(-1)?.isClosed || (NO_CONTAINERS.has(tag) && tag !== 'html');
      const isSelfClosing = html[parser.endIndex - 1] === '/';
      const fits = !isClosed && !isImplied && !isSelfClosing && tag !== 'html' && !VOID_TAGS.has(tag);
      const [start, depth] = [parser.endIndex + 1, open.filter(({ container }) => container).length];
      const label = selector(tag, attributes.id, attributes.class);
      const container = fits ? { label, depth, words: '', start, end: html.length } : undefined;
      if (container) containers.push(container);
      open.push({ container, isClosed });
    },
    ontext(text) {
      if (open.at(-1)?.isClosed || !text.trim()) return;
      for (const { container } of open)
        if (container && container.words.length < EXCERPT_LENGTH) container.words += ` ${text.trim()}`;
    },
    onclosetag() {
      const container = open.pop()?.container;
      if (container) container.end = Math.max(parser.startIndex, container.start);
    },
  });
  parser.end(html);
  return containers;
}
