import { expect, test } from 'vitest';
import { visitElements } from '../../src/media/hast.ts';
import { createMarkdownRenderer, renderStructrMarkdown } from '../../src/media/markdown.ts';

function render(source, { trusted = true, rehypePlugins = [] } = {}) {
  const engine = () => ({ shared: (make) => make({ stateDir: '', onClose() {} }) });
  return createMarkdownRenderer(engine, { rehypePlugins })(source, { trusted, report() {} });
}

const setOn =
  ({ tag, ...properties }) =>
  (tree) =>
    visitElements(tree, (element) => {
      if (element.tagName === tag) Object.assign(element.properties, properties);
    });

test('headings get distinct ids, the same with and without images', () => {
  const source = '# Über *A* & `b`\n\n## Same\n\n## Same\n\n|a|\n|-|\n|~~b~~|\n\nx[^1]\n\n[^1]: Note\n';
  const html = render(source);
  expect(html).toContain('<h1 id="über-a--b">');
  expect(html).toContain('<h2 id="same-1">');
  expect(html).toContain('<td><del>b</del></td>');
  expect(render(`![](https://example.org/a.png)\n\n${source}`)).toContain(html);
});

test('a script stays text, and a leading rule is no front matter', () => {
  expect(render('---\n${me.name}\n\n---')).toBe('<hr>\n<p>${me.name}</p>\n<hr>');
});

test('plugins run with their options, also on hand-written HTML', () => {
  const rehypePlugins = [[setOn, { tag: 'a', rel: 'external' }]];
  expect(render('[a](/a) <a>b</a>', { rehypePlugins })).toBe(
    '<p><a href="/a" rel="external">a</a> <a rel="external">b</a></p>',
  );
});

test('an asynchronous plugin is refused', () => {
  expect(() => render('a', { rehypePlugins: [() => async () => {}] })).toThrow(
    'a rehype plugin is asynchronous',
  );
});

test('untrusted Markdown is sanitised, and no plugin can undo that', () => {
  const rehypePlugins = [[setOn, { tag: 'a', onClick: 'x()' }]];
  expect(render('# Top\n\n[a](javascript:x) <script>x</script>', { trusted: false, rehypePlugins })).toBe(
    '<h1 id="user-content-top">Top</h1>\n<p><a>a</a> </p>',
  );
});

test('footnotes in untrusted Markdown lead to their notes', () => {
  const html = render('a[^n]\n\n[^n]: Note', { trusted: false });
  expect(html).toContain('href="#user-content-fn-n"');
  expect(html).toContain('<li id="user-content-fn-n">');
});

test('untrusted Markdown that is nested without end does not crash', () => {
  expect(render(`${'>'.repeat(10_000)} <script>x</script>`, { trusted: false })).not.toContain('<script');
});

test("Structr's Markdown has hard line breaks and typographic punctuation", () => {
  expect(renderStructrMarkdown('"a" -- b\nc\n\n    d\n    e')).toBe(
    '<p>“a” – b<br>\nc</p>\n<pre><code>d\ne\n</code></pre>',
  );
});
