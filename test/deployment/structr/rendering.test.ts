import { describe, expect, test } from 'vitest';
import { get } from '../../sites.ts';
import { exportWith, HTML, id, LIBRARY, PUBLIC, pages, release, rendered, textsOf } from './exports.ts';

const as = (contentType) => `<!-- @structr:content(${contentType}) -->`;
const each = (query, body = '${b.name}', source = 'function') =>
  `<i data-structr-meta-data-key="b" data-structr-meta-${source}-query="${query}">${body}</i>`;
const BOOKS = "sort(find('Book'), 'name')";
const CLAY = `find('Book', '${id(11)}')`;
/** An export from before 3.4 has its mail texts in the list. */
const OLDEST = { 'mail-templates.json': [{ name: 'A', locale: 'en', text: 'a' }] };

describe('text', () => {
  test.each([
    ['&lt;a&gt; "q"\n${\'&amp;\'}', '&lt;a&gt; "q"<br>&amp;'],
    ['<textarea>a\nb</textarea>', '<textarea>a\nb</textarea>'],
    [`${HTML}&lt;b&gt;&amp;copy;\${concat('&lt;', 'i&gt;')}`, '<b>&copy;<i>'],
    ['<style>a &gt; b {}</style>', '<style type="text/css">a > b {}</style>'],
    ['<script>a &gt; b</script>', '<script type="text/javascript">a &gt; b</script>'],
    ["a${null}${' '}b", 'ab'],
    [`\${${CLAY}} \${${CLAY}.labels} \${${CLAY}.published}`, `${id(11)} [x, y] Tue Mar 05 14:00:00 UTC 2024`],
    [`<a title="\${${CLAY}.published}"></a>`, '<a title="2024-03-05T14:00:00+0000"></a>'],
    ["${{ $.print('&lt;b&gt;'); return '&lt;'; }}", '<b>&lt;'],
    ["<!--a &lt; ${'b'}-->", '<!--a < b-->'],
    ['a${unclosed b', 'a'],
    ['<svg viewBox="0 0 1 1"><path d="M0"/></svg>', '<svg viewBox="0 0 1 1"><path d="M0"/></svg>'],
  ])('%s', async (markup, expected) => {
    expect(await rendered(markup, LIBRARY)).toBe(expected);
  });

  test('Markdown is converted piece by piece, and as a whole up to 3.3', async () => {
    const page = pages({ p: `${as('text/markdown')}*Hi* \${'you'}!` });
    expect((await get(await exportWith(page), '/p')).match(/<p>/g)).toHaveLength(3);
    expect((await get(await exportWith({ ...page, ...OLDEST }), '/p')).trim()).toBe(
      '<p><em>Hi</em> you!</p>',
    );
  });
});

describe('elements', () => {
  test.each([
    ['<a title="" hidden></a>', '<a title="" hidden=""></a>'],
    ['<a title="${x}" rel="${x} ${y}" id=" "></a>', '<a></a>'],
    ['<a title="${\'\'}" rel="${false}" href="/a/${x}"></a>', '<a title="" rel="false" href="/a/"></a>'],
    ['<a title="${\'&lt;&quot;&amp;\'}"></a>', '<a title="&lt;&quot;&amp;"></a>'],
    [
      '<a data-z=" z " data-b="" aria-a="a" id="i" text="t"></a>',
      '<a id="i" aria-a="a" data-b="" data-z="z"></a>',
    ],
    ['<input checked="${is(false, \'checked\')}"><br>', '<input><br>'],
    ['<ul><li><a>One</a><b>two</b></li></ul>', '<ul>\n\t<li><a>One</a><b>two</b></li>\n</ul>'],
    ['<p><!-- @structr:private --><br></p>', '<p>\n</p>'],
    ['<html><body></body></html>', '<!DOCTYPE html>\n<html>\n\t<body></body>\n</html>'],
    [
      `<ul><li data-structr-meta-data-key="b" data-structr-meta-function-query="${CLAY}"></li></ul>`,
      `<ul>\n\t\t<li data-repeater-data-object-id="${id(11)}"></li>\n</ul>`,
    ],
  ])('%s', async (markup, expected) => {
    expect(await rendered(markup, LIBRARY)).toBe(expected);
  });

  test('before 5.0 no item is marked and no blank custom attribute is written', async () => {
    const markup = `<i data-a="" data-structr-meta-data-key="b" data-structr-meta-function-query="${CLAY}"></i>`;
    expect(await rendered(markup, { ...LIBRARY, ...release('4.2') })).toBe('<i></i>');
  });

  test('an option is selected by its item', async () => {
    const option = each(BOOKS)
      .replace('<i', `<option data-structr-meta-selected-values="${CLAY}"`)
      .replace('</i>', '</option>');
    expect((await rendered(option, LIBRARY)).match(/ selected>\w+/g)).toEqual([' selected>Clay']);
  });

  test('link is the linked file or page', async () => {
    const files = { 'files.json': { '/a.css': { type: 'File', ...PUBLIC } }, 'files/a.css': '' };
    const markup =
      '<!-- @structr:link(/a.css) --><link href="${link.path}"><!-- @structr:pagelink(p) --><a href="/${link.name}"></a>';
    expect(await rendered(markup, files)).toBe('<link href="/a.css"><a href="/p"></a>');
  });
});

describe('who sees what', () => {
  test('flags come from the parent, or without deployment.conf from the page', async () => {
    const markup = `<!-- @structr:public-only --><p data-structr-meta-id="${id(1)}"><b data-structr-meta-id="${id(2)}"></b></p>`;
    const flagOfChild = async (files) =>
      (await exportWith({ ...pages({ p: markup }), ...files })).engine.graph
        .get(id(2))
        .stored('visibleToAuthenticatedUsers');
    expect([await flagOfChild(release('3.6')), await flagOfChild({})]).toEqual([false, true]);
  });

  test.each([
    ['protected', ''],
    ['private', ''],
    ['hidden', ''],
    ['public-only', 'x'],
    ['show(false)', ''],
    ['show(null)', 'x'],
    ["show('false')", 'x'],
    ['hide(true)', ''],
    ['hide(1)', 'x'],
    ["hide(eq('&amp;lt;', &amp;quot;&lt;&amp;quot;))", ''],
    ['show({ throw new Error("x"); })', 'x'],
  ])('@structr:%s', async (instruction, expected) => {
    expect(await rendered(`<!-- @structr:${instruction} -->x`)).toBe(expected);
  });

  test('a locale setting has to contain the whole locale', async () => {
    const markup =
      '<i data-structr-meta-show-for-locales="de_DE">a</i><i data-structr-meta-show-for-locales="de">b</i><!-- @structr:hide-for-locales(de) -->c';
    const site = await exportWith(pages({ p: markup }));
    expect([await get(site, '/p?_locale=de'), await get(site, '/p?_locale=de-DE')].map(textsOf)).toEqual([
      'a|b',
      'a|c',
    ]);
  });

  test('up to 5.x a part hides on index or detail, and a page has conditions', async () => {
    const markup =
      '<i data-structr-meta-hide-on-index="true">detail</i><i data-structr-meta-hide-on-detail="true">index</i>';
    const site = await exportWith({
      ...LIBRARY,
      ...pages({ p: markup, q: ['x', { hideConditions: 'true' }] }),
    });
    const texts = [await get(site, '/p'), await get(site, '/p/Clay'), await get(site, '/q')];
    expect(texts.map(textsOf)).toEqual(['index', 'detail', '']);
  });
});

describe('repeaters', () => {
  test.each([
    [each(BOOKS), 'Ash|Clay'],
    [each(CLAY), 'Clay'],
    [each("'text'"), ''],
    [each('{ return [{ name: &quot;a&quot; }]; }'), 'a'],
    [each('Book?sort=year&amp;order=desc&amp;pageSize=1', undefined, 'rest'), 'Ash'],
    [each("Book?name=${'Clay'}&amp;year=&amp;_sort=name", undefined, 'rest'), 'Clay'],
    [each('MATCH (b:Book) WHERE b.year &gt; 2000 RETURN b', undefined, 'cypher'), 'Ash'],
    [each(CLAY, `${each('b.labels', '${b.value}')}\${b.name}`), 'x|y|Clay'],
    [each(BOOKS).replace('<i', '<i data-structr-meta-show-conditions="gt(b.year, 2000)"'), 'Ash'],
    [`<i data-structr-meta-function-query="${BOOKS}">once</i>`, 'once'],
  ])('%s', async (markup, expected) => {
    expect(textsOf(await rendered(markup, LIBRARY))).toBe(expected);
  });

  test('nodeId replaces the items', async () => {
    expect(textsOf(await rendered(each(BOOKS), LIBRARY, `/p?nodeId=${id(10)}`))).toBe('Ida');
  });

  test('up to 4.x a key without a query is a property of the enclosing item', async () => {
    const markup = each("find('Author')", '<b data-structr-meta-data-key="books">${books.name}</b>');
    expect(textsOf(await rendered(markup, { ...LIBRARY, ...release('4.0') }))).toBe('Clay');
    expect(textsOf(await rendered(markup, LIBRARY))).toBe('');
  });
});

describe('a failing script', () => {
  const FAILS = '{ throw new Error(&quot;no&quot;); }';

  test.each([
    [`a\${${FAILS}}b`, 'ab'],
    [`<a id="a\${${FAILS}}" rel="b"></a>`, '<a rel="b"></a>'],
    [`${each(FAILS)}b`, 'b'],
    ["${current.author.name}${is(eq(1, 1) 'x')}", 'x'],
  ])('%s', async (markup, expected) => {
    expect(await rendered(markup)).toBe(expected);
  });

  test('loses only its own output, in 3.3 too', async () => {
    expect(await get(await exportWith({ ...pages({ p: `<i>a\${${FAILS}}b</i>` }), ...OLDEST }), '/p')).toBe(
      '<i>ab</i>',
    );
  });
});

test('a dynamic file runs its scripts without escaping', async () => {
  const site = await exportWith({
    'files.json': {
      '/a.js': { type: 'File', isTemplate: true, ...PUBLIC },
      '/b.js': { type: 'File', ...PUBLIC },
    },
    'files/a.js': "${this.name}${null}${concat('<', 'b>')}",
    'files/b.js': '${this.name}',
  });
  expect([await get(site, '/a.js'), await get(site, '/b.js')]).toEqual(['a.js<b>', '${this.name}']);
});

test('localize tries the domain, then no domain, then the language, then gives the key', async () => {
  const entry = (name, locale, localizedName, domain) => ({ name, locale, localizedName, domain });
  const files = {
    'localizations.json': [
      entry('a', 'de_AT', '1', 'shop'),
      entry('a', 'de_AT', '2'),
      entry('b', 'de', '3', 'shop'),
      entry('c', 'de', '4'),
    ],
  };
  const markup =
    "${localize('a', 'shop')}${localize('a')}${localize('b', 'shop')}${localize('c', 'shop')}${localize('b')}";
  expect(await rendered(markup, files, '/p?_locale=de_AT')).toBe('1234b');
});
