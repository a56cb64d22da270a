import { expect, test } from 'vitest';
import { studio } from '../studio.ts';

async function throughTemplate(html) {
  const { admin, visitor } = await studio({ 'content/site.yaml': 'title: T' });
  const { text } = (await admin.post('markup/import', { html })).body;
  expect((await admin.put('markup/file?path=templates/Old.html', { text })).body).toHaveProperty('version');
  await admin.put('markup/file?path=pages/index.html', { text: '---\ntemplate: Old\n---\nNEW' });
  return (await visitor.get('/')).body;
}

test('an imported page comes out as it was, around the content', async () => {
  const page = (content) =>
    `---\n<title>\${upper("a")}</title><!-- \${upper("b")} \\\${b} --><script>const a = \`\${b}\\\${c}\`;</script>
<body title="\${upper('c')} c:d">$\${{ 1 }} \\\${x} \${ <main class=a>${content}</main><p>end</body>`;
  expect(await throughTemplate(page('<p>old<p>text'))).toBe(page('NEW'));
});

test('what Corbel would act on is renamed', async () => {
  const html =
    '<div><p c:show="false" data-structr-meta-hide-conditions="true">a</p><!-- @structr:hide(true) --><c:component></c:component><main></main></div>';
  expect(await throughTemplate(html)).toBe(
    '<div><p data-was-c-show="false" data-was-data-structr-meta-hide-conditions="true">a</p><!-- @structr-hide(true) --><c-component></c-component><main>NEW</main></div>',
  );
});

test('the chosen element is emptied, and the assets of the rest are listed', async () => {
  const { admin } = await studio();
  const html = `<link rel="stylesheet" href="site.css?v=2"><link rel="canonical" href="/a"><script src="https://example.com/a.js"></script>
<style>p { background: url(../bg.png) }</style><div id="a"><img src="gone.png"></div><main><a href="b.html">b</a></main>`;
  const { body } = await admin.post('markup/import', { html, element: 0 });
  expect(body.elements.map(({ label }) => label)).toEqual(['div#a', 'main', 'a']);
  expect(body.text).toContain(
    'url(/bg.png) }</style><div id="a">${render(children)}</div><main><a href="b.html">',
  );
  expect(body.assets).toEqual([
    { url: '/site.css', status: 'present' },
    { url: 'https://example.com/a.js', status: 'external' },
    { url: '/bg.png', status: 'missing' },
  ]);
  expect((await admin.post('markup/import', { html, element: 9 })).body.message).toBe(
    'there is no element number 9',
  );
});
