import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseHtml, visitElements } from '../../src/media/hast.ts';
import { sanitizeHtml } from '../../src/media/sanitize.ts';

test.each([
  ['plain', 'plain'],
  [`a & b &amp; "c" > 'd'`, 'a &amp; b &amp; &quot;c&quot; &gt; &#39;d&#39;'],
  ['1 < 2', '1 &lt; 2'],
  ['<b>"x"</b><script>alert(1)</script><style>p{}</style>', '<b>&quot;x&quot;</b>'],
  ['<img src="/a.png" alt="a b" onerror="x()">', '<img src="/a.png" alt="a b">'],
  ['<a href="javascript:x()">a</a><a href="tel:1">b</a>', '<a>a</a><a href="tel:1">b</a>'],
  ['<p id="top"><a href="#top">a</a></p>', '<p id="user-content-top"><a href="#user-content-top">a</a></p>'],
  ['</div><u>open', '<u>open</u>'],
  ['<input type="password">', '<input disabled type="checkbox">'],
])('%s becomes %s', (html, expected) => {
  expect(sanitizeHtml(html, 'text')).toBe(expected);
});

test('links keep their meaning without quotes', () => {
  const [link] = parseHtml(sanitizeHtml(`<a href="/a?b=1&amp;c=2" title="it's <a> b">x</a>`)).children;
  expect(link.properties).toEqual({ href: '/a?b=1&c=2', title: "it's <a> b" });
});

test('the result neither runs nor ends an attribute around it', () => {
  const pieces = [
    '<a ',
    '<img ',
    '<svg>',
    '<script>',
    '<!--',
    'title=',
    ' onclick=x ',
    '"',
    "'",
    '>',
    '</a>',
    '&',
  ];
  const property = fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 14 }), (parts) => {
    const clean = sanitizeHtml(parts.join(''));
    expect(clean).not.toMatch(/["']/);
    visitElements(parseHtml(clean), ({ tagName, properties }) => {
      expect(['a', 'img']).toContain(tagName);
      expect(Object.keys(properties).filter((key) => key !== 'title')).toEqual([]);
    });
  });
  fc.assert(property, { seed: 1, numRuns: 400 });
});

test('markup that is nested without end does not crash', () => {
  expect(sanitizeHtml(`${'<b>'.repeat(20_000)}<script>x</script>`)).not.toContain('<script');
});
