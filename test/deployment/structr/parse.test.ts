import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseInstructions } from '../../../src/deployment/structr/instructions.ts';
import { Json } from '../../../src/deployment/structr/json.ts';
import { annotate } from '../../../src/deployment/structr/markup/annotate.ts';
import { parseMarkup } from '../../../src/deployment/structr/markup/parse.ts';
import { applyMeta } from '../../../src/deployment/structr/meta.ts';
import { parseJson } from '../../../src/formats/json.ts';
import { Problems } from '../../../src/problems/problems.ts';
import { fileSnippet } from '../../../src/problems/snippet.ts';

const snippet = (text) => fileSnippet('p.html', text);
const parse = (text, problems = new Problems()) => annotate(parseMarkup(snippet(text), problems));
const shape = (items) =>
  items.map((item) => (item.kind === 'tag' ? { [item.tag.name]: shape(item.children) } : item.text.text));
const SEEDED = { seed: 20, numRuns: 200 };

test.each([
  [
    'nothing is implied or moved',
    '<table><x/><p><div>a</div></p></table>',
    [{ table: [{ x: [] }, { p: [{ div: ['a'] }] }] }],
  ],
  ['nothing closes by itself', '<li>a<li>b', [{ li: ['a', { li: ['b'] }] }]],
  ['a script holds comments and entities', '<script><!--c-->a &lt; b</script>', [{ script: ['c', 'a < b'] }]],
  [
    'void tags match by whole name',
    '<link>a<link-list>b</link-list>',
    [{ link: [] }, 'a', { 'link-list': ['b'] }],
  ],
  ['a doctype and a stray end tag go', '<!DOCTYPE html><myTag></b>a</myTag>', [{ myTag: ['a'] }]],
  ['a head moves out of the body', '<body><head></head>a</body>', [{ head: [] }, { body: ['a'] }]],
  [
    'spaces stay and indentation goes',
    '<p>\n\t a \n</p>\n\t<p> </p><!--  -->',
    [{ p: [' a '] }, { p: [' '] }],
  ],
  ['text is decoded once', '&amp;copy; &copy; &#65;', ['&copy; © A']],
  ['a comment decodes three entities', '<!--&lt;&amp;lt;&quot;-->', ['<&lt;&quot;']],
  [
    'instructions before instructions are a text',
    '<!--@structr:private--><!--@structr:public-->a',
    ['', 'a'],
  ],
  ['instructions at the end are a text', '<p><!--@structr:private-->\n</p>', [{ p: [''] }]],
  ['a content type before an element is a text', '<!--@structr:content(a/b)--><p></p>', ['', { p: [] }]],
  ['neighbouring texts stay apart', 'a<!--@structr:private-->b', ['a', 'b']],
])('%s', (_name, markup, expected) => {
  expect(shape(parse(markup))).toEqual(expected);
});

test('an unfinished tag and endless nesting are reported', () => {
  const problems = new Problems();
  parse('<p>\n<a href="x>text</a>', problems);
  parse('<b>'.repeat(5000), problems);
  expect(problems.list().map(({ message, location }) => `${location.line} ${message}`)).toEqual([
    '1 elements are nested more than 400 deep',
    '2 the tag <a> never ends, so the rest of the file is left out',
  ]);
});

test('an argument runs to the matching parenthesis, and an unknown instruction ends the reading', () => {
  const found = parseInstructions(
    snippet(' @structr:show(eq(a, b)), @structr:public-only, @structr:x, @structr:hidden'),
  );
  expect(found.map(({ name, argument }) => [name, argument?.text])).toEqual([
    ['show', 'eq(a, b)'],
    ['public-only', undefined],
    ['x', undefined],
  ]);
});

test('a query makes a repeater only once there is a data key', () => {
  const settings = {};
  expect(applyMeta(settings, 'cypher-query', snippet('q'))).toBe(true);
  expect(settings.repeater).toBeUndefined();
  applyMeta(settings, 'data-key', snippet('k'));
  expect(settings.repeater).toMatchObject({ key: 'k', cypherQuery: { text: 'q' } });
  expect(applyMeta(settings, 'constructor', snippet('k'))).toBe(false);
});

const words = fc.string({ unit: fc.constantFrom(...'ab<>&"\'; é${}#'), minLength: 1 });
const escapeText = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
const { tree } = fc.letrec((tie) => ({
  tree: fc.oneof(
    { maxDepth: 4 },
    words,
    fc.record({
      name: fc.constantFrom('p', 'script', 'textarea', 'tr', 'title', 'structr:template'),
      value: words,
      children: fc.array(tie('tree'), { maxLength: 3 }),
    }),
  ),
}));

function write(node) {
  if (typeof node === 'string') return `<!-- @structr:content(text/plain) -->${escapeText(node)}`;
  const value = escapeText(node.value).replaceAll('"', '&quot;');
  return `\n\t<${node.name} v="${value}">${node.children.map(write).join('')}\n</${node.name}>`;
}

const readBack = (item) =>
  item.kind === 'tag'
    ? { name: item.tag.name, value: item.tag.attributes.get('v').text, children: item.children.map(readBack) }
    : item.text.text;

test('any tree that is written as Structr writes it is read back', () => {
  const property = fc.property(
    tree,
    (node) => expect(parse(write(node)).map(readBack)).toEqual([node]) && true,
  );
  fc.assert(property, SEEDED);
});

test('each decoded character is located where it is written', () => {
  const property = fc.property(words, (text) => {
    const [item] = parse(`<p>\n${escapeText(text)}</p>`)[0].children;
    for (let at = 0; at < text.length; at++) {
      expect(item.text.locate(at)).toMatchObject({
        line: 2,
        column: escapeText(text.slice(0, at)).length + 1,
      });
    }
  });
  fc.assert(property, SEEDED);
});

test('no text makes the parser throw or point outside the file', () => {
  const pieces = [
    '<',
    '>',
    '</',
    '/>',
    'a',
    ' ',
    '=',
    '"',
    '<!--',
    '-->',
    '<![CDATA[',
    ']]>',
    '<?',
    '&',
    '@structr:',
    '(',
  ];
  const property = fc.property(fc.string({ unit: fc.constantFrom(...pieces), maxLength: 30 }), (text) =>
    parse(text).every(({ location }) => location.column >= 1 && location.column <= text.length + 1),
  );
  fc.assert(property, { ...SEEDED, numRuns: 1000 });
});

test('JSON values know their line and column, through escapes too', () => {
  const text = '{"a": ["}\\"", {"x": 1}],\n "b": {"s": "\\n\\u003cz"}}';
  const json = new Json(parseJson(text), snippet(text));
  expect(json.get('a').items()[1].get('x').location).toMatchObject({ line: 1, column: 16 });
  expect(json.get('b').get('s').snippet.locate(2)).toMatchObject({ line: 2, column: 22 });
  expect(json.get('b').get('absent').location).toMatchObject({ line: 2, column: 2 });
});
