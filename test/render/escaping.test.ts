import { runInNewContext } from 'node:vm';
import fc from 'fast-check';
import { DomUtils, parseDocument } from 'htmlparser2';
import { expect, test } from 'vitest';
import { get, siteWith } from '../sites.ts';
import { BLOG, rendered } from './pages.ts';

test.each([
  ['<p>${request.q}</p>', '<b>&', '<p>&lt;b&gt;&amp;</p>'],
  ['<title>${request.q}</title>', '</title>', '<title>&lt;/title&gt;</title>'],
  ["<i title='${request.q}'></i>", `'"`, "<i title='&#39;&quot;'></i>"],
  ['<a href="${request.q}"></a>', ' JavaScript:go()', '<a href="about:invalid"></a>'],
  ['<a href="${request.q}"></a>', 'java\tscript:go()', '<a href="about:invalid"></a>'],
  ['<a href="${request.q}"></a>', 'data:text/html,x', '<a href="about:invalid"></a>'],
  ['<a href="${\'java\'}${request.q}"></a>', 'script:go()', '<a href="javaabout:invalid"></a>'],
  ['<a href="${request.q}://x"></a>', 'javascript', '<a href="about://x"></a>'],
  [
    '<a href="${request.q}"></a>',
    'https://example.org/a b?c=1&d',
    '<a href="https://example.org/a%20b?c=1&amp;d"></a>',
  ],
  ['<a href="/${request.q}"></a>', '/example.org', '<a href="/example.org"></a>'],
  ['<a href="/tags/${request.q}"></a>', 'c# 100%?', '<a href="/tags/c%23%20100%25%3F"></a>'],
  ['<a href="/?q=${request.q}"></a>', 'a&b=c', '<a href="/?q=a%26b%3Dc"></a>'],
  ['<a href="/?q=${urlencode(request.q)}"></a>', 'a&b', '<a href="/?q=a%26b"></a>'],
  ['<i style="color: ${request.q}"></i>', 'red;top:0', '<i style="color: red\\3b top\\3a 0"></i>'],
  ['<i style="color: ${request.q}"></i>', 'rgb(1, 2, 3)', '<i style="color: rgb(1, 2, 3)"></i>'],
  [
    '<style>a{background:url(${request.q})}</style>',
    '/a b).png',
    '<style>a{background:url(/a%20b%29.png)}</style>',
  ],
  ['<style>${request.q}</style>', '</style>', '<style>\\3c /style\\3e </style>'],
  [
    '<script>a = ${request.q}, b = ${null}</script>',
    '</script>',
    '<script>a = "\\u003c/script\\u003e", b = null</script>',
  ],
  ['<script>a = ${toJson(split(request.q))}</script>', '<', '<script>a = [\n\t"\\u003c"\n]</script>'],
  ['<i ${request.q}></i>', 'onclick=go()', '<i ></i>'],
  ['<p>${raw(request.q)}</p>', '<b>', '<p><b></p>'],
  ['<p>${request.q}</p>', '${upper("a")}', '<p>${upper("a")}</p>'],
])('%s with %j gives %s', async (markup, q, expected) => {
  expect(await rendered(markup, {}, { q })).toBe(expected);
});

const PIECES = [
  '<',
  '>',
  '"',
  "'",
  '`',
  '\\',
  '&',
  '&amp;',
  '${',
  '}',
  '{{',
  '</script>',
  '<!--',
  '-->',
  ']]>',
  ']',
  '*/',
  '\n',
  '\u2028',
  'a',
  ' ',
  'é',
];
const hostileText = fc
  .array(fc.constantFrom(...PIECES), { minLength: 1, maxLength: 8 })
  .map((pieces) => pieces.join(''));

test.each([
  ['html', '${request.q}'],
  ['hbs', '{{request.q}}'],
])('any text comes out of each place of a .%s page as it went in', async (ending, q) => {
  const script = `/'/.test(""); /* ${q} */ seen.push(${q}, '${q}', "${q}", \`${q}\`)`;
  const site = await siteWith({
    [`content/pages/index.${ending}`]: `<p title="${q}" lang='${q}' onclick="seen.push('${q}', ${q})">${q}</p><textarea>${q}</textarea><script>${script}</script>`,
    [`content/pages/a.json${ending === 'hbs' ? '.hbs' : ''}`]: `["${q}", ${q}]`,
    [`content/pages/a.xml${ending === 'hbs' ? '.hbs' : ''}`]: `<a b="${q}"><c>${q}</c><d><![CDATA[${q}]]></d></a>`,
  });
  const holds = async (text) => {
    const query = `?${new URLSearchParams({ q: text })}`;
    const [p, textarea, code, ...rest] = parseDocument(await get(site, `/${query}`)).children;
    const seen = [p.attribs.title, p.attribs.lang, DomUtils.textContent(p), DomUtils.textContent(textarea)];
    runInNewContext(`${p.attribs.onclick};${DomUtils.textContent(code)}`, { seen });
    const [a] = parseDocument(await get(site, `/a.xml${query}`), { xmlMode: true }).children;
    seen.push(
      a.attribs.b,
      ...a.children.map(DomUtils.textContent),
      ...JSON.parse(await get(site, `/a.json${query}`)),
    );
    expect([rest, seen]).toEqual([[], new Array(15).fill(text)]);
  };
  await fc.assert(fc.asyncProperty(hostileText, holds), { seed: 7, numRuns: 150 });
});

test('Markdown in a feed is text with whole URLs', async () => {
  const site = await siteWith({
    ...BLOG,
    'content/site.yaml': 'url: https://example.org/blog',
    'content/pages/feed.xml': '<content>${first(find("Post")).body}</content>',
  });
  expect(await get(site, '/blog/feed.xml')).toContain(
    '&lt;a href="https://example.org/blog/posts/second"&gt;',
  );
});
