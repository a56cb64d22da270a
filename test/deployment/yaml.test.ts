import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { splitFrontMatter } from '../../src/deployment/front-matter.ts';
import { readFullYaml } from '../../src/deployment/yaml/full.ts';
import { readSimpleYaml } from '../../src/deployment/yaml/simple.ts';
import { parseYaml, toTypedValue, toValue } from '../../src/deployment/yaml.ts';
import { formatProblem } from '../../src/problems/problem.ts';
import { Problems } from '../../src/problems/problems.ts';
import { fileSnippet } from '../../src/problems/snippet.ts';

function parse(text, parser = parseYaml) {
  const problems = new Problems();
  const yaml = parser(fileSnippet('a.yaml', text), problems);
  return { yaml, problems: problems.list().map(formatProblem) };
}

function outline(yaml) {
  const { kind, location } = yaml;
  if (kind === 'list') return { location, items: yaml.items.map(outline) };
  if (kind === 'map')
    return { location, entries: yaml.entries.map((e) => [e.key, e.location, outline(e.value)]) };
  return [location, yaml.text, yaml.isNull, yaml.isQuoted, yaml.snippet.locate(0)];
}

describe('values', () => {
  test('scalars stay as typed', () => {
    const { yaml } = parse('- no\n- 01067\n- 2.10\n- 9007199254740993\n- ~\n- "null"\n- 2031-03-01');
    expect(toValue(yaml)).toEqual(['no', '01067', '2.10', '9007199254740993', null, 'null', '2031-03-01']);
  });

  test('typed values have numbers and booleans, but keep postcodes and telephone numbers', () => {
    const { yaml } = parse('[3, 2.5, true, "3", no, 01067, +431234, 9007199254740993]');
    expect(toTypedValue(yaml)).toEqual([3, 2.5, true, '3', 'no', '01067', '+431234', 9007199254740993n]);
  });

  test('aliases and merge keys are followed, and own keys win', () => {
    const { yaml } = parse('a: &base { x: 1, y: 2 }\nb: { <<: *base, y: 3 }');
    expect(Object.fromEntries(toValue(yaml).get('b'))).toEqual({ x: '1', y: '3' });
  });

  test('any JSON text reads as JSON.parse reads it, with the places that the full parser finds', () => {
    const asText = (value) => {
      if (Array.isArray(value)) return value.map(asText);
      if (value === null || typeof value !== 'object') return value === null ? null : String(value);
      return new Map(Object.entries(value).map(([key, item]) => [key, asText(item)]));
    };
    const layouts = fc.constantFrom('', '  ', '\t');
    const property = fc.property(fc.jsonValue({ stringUnit: 'binary' }), layouts, (value, indent) => {
      const text = JSON.stringify(value, null, indent);
      const { yaml } = parse(text);
      expect(toValue(yaml)).toEqual(asText(JSON.parse(text)));
      expect(outline(yaml)).toEqual(outline(parse(text, readFullYaml).yaml));
    });
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  test.each([
    ['a: upper(x)', 1, 10],
    ['a: "say(\\"hi\\", x)"', 1, 17],
    ["a: 'say(''hi'', x)'", 1, 17],
    ['a: | # x\n  one(\n    x)\n', 3, 5],
    ['a: >\n  one\n  two x\n', 3, 7],
    ['a: "one\\nx\n  two"', 1, 10],
    ['a: "\\x41 x"', 1, 10],
    ['a: "one\\nnnn\\u0041 x"', 1, 20],
  ])('the x in %j is found at %i:%i', (text, line, column) => {
    const { snippet } = parse(text).yaml.entries[0].value;
    expect(snippet.locate(snippet.text.indexOf('x'))).toEqual({ file: 'a.yaml', line, column });
  });
});

describe('mistakes', () => {
  test.each([
    [
      'a: 1\ntitle: Kilns: a history',
      '2:8: error: a value with ": " in it needs quotes. Write "Kilns: a history".',
    ],
    ['a:\n\tb: 1', '2:1: error: this line is indented with a tab. Indent YAML with spaces.'],
    ['a: 1\nb: 2\na: 3', '3:1: error: the key "a" is given twice. It is first given in line 1.'],
    ['a: !empty(x)', '1:4: error: YAML reads a value that starts with "!" as a tag.'],
    ['a: *bold*', '1:4: error: no anchor "&bold*" is complete before this alias.'],
    ['a: &a [*a]', 'no anchor "&a" is complete'],
    ['a: { type: String[] }', 'Between { } a list type needs quotes: "String[]".'],
    ['- a: 1\n\tb: 2', 'this line is indented with a tab.'],
    ['a:\u00A01\nb: 2', '1:1: error: this line has a no-break space where YAML needs a space.'],
    ['// Tags\n[\n  { "a": 1 }\n]', '1:1: error: JSON and YAML have no comments of this kind.'],
    ['{ "a": 1, "a": 2 }', '1:11: error: the key "a" is given twice.'],
    ['a: @ada', 'Put the whole value in quotes.'],
    ['a: "Hi" she said', 'Put the whole value in quotes.'],
    ['a: "\\d+"', 'Use single quotes'],
    ['a: 1\nb:2\nc: 3', 'Put a space after the colon.'],
    ['a: "open\nb: 1\n', '1:4: error: this quote is never closed.'],
    ['a: 1\n---\nb: 1', '2:1: error: a second YAML document starts here.'],
    ['color: #fff', '1:8: warning: "#fff" starts a comment and is no part of the value.'],
    ['title: We are #1', '1:15: warning: "#1" starts a comment'],
  ])('%j is explained', (text, message) => {
    expect(parse(text).problems).toEqual([expect.stringContaining(message)]);
  });

  test('aliases of aliases cannot grow without bound', () => {
    const levels = Array.from({ length: 9 }, (_, n) => `a${n + 1}: &a${n + 1} [${Array(9).fill(`*a${n}`)}]`);
    const { yaml, problems } = parse(['a0: &a0 x', ...levels].join('\n'));
    expect(yaml).toBeUndefined();
    expect(problems).toEqual([expect.stringContaining('stand for more than 100000 values')]);
  });

  test('any text gives a tree or a problem', () => {
    const text = fc.string({ unit: fc.constantFrom(...'a1 \n\t:-,[]{}#&*!|>\'"%?<') });
    const property = fc.property(text, (source) => {
      const { yaml, problems } = parse(source);
      expect(yaml ? outline(yaml) : problems[0]).toBeDefined();
    });
    fc.assert(property, { seed: 2, numRuns: 1500 });
  });
});

test('the fast path agrees with the full parser on all that it accepts', () => {
  const odd = fc.constantFrom(...':,#[]{}\'"-&*!|>%@`\\?~\t\r\u00A0\u0085\u2028\uFEFFé😀', ': ', 'null');
  const unit = fc.oneof({ arbitrary: fc.constantFrom(...'ab01 ./'), weight: 6 }, odd);
  const text = fc.string({ unit, maxLength: 6 });
  const scalar = fc.oneof(
    text,
    text.map((inner) => `"${inner}"`),
    text.map((inner) => `'${inner}'`),
  );
  const list = fc.array(scalar, { maxLength: 3 }).map((items) => `[${items.join(', ')}]`);
  const line = fc.tuple(
    fc.constantFrom('a', 'null', 'title.de', '_x-1'),
    fc.constantFrom(': ', ':  '),
    fc.oneof(scalar, list),
    fc.constantFrom('\n', ' \n', '\n\n'),
  );
  let accepted = 0;
  const property = fc.property(fc.array(line, { minLength: 1, maxLength: 2 }), (lines) => {
    const source = lines.flat().join('');
    const simple = parse(source, readSimpleYaml).yaml;
    if (!simple) return;
    accepted++;
    const full = parse(source, readFullYaml);
    expect(full.problems).toEqual([]);
    expect(outline(simple)).toEqual(outline(full.yaml));
  });
  fc.assert(property, { seed: 3, numRuns: 4000 });
  expect(accepted).toBeGreaterThan(500);
});

describe('front matter', () => {
  test.each([
    ['---\na: 1\n---\nText\n---\nMore', 'a: 1\n', 'Text\n---\nMore'],
    ['\n--- \na: 1\n---', 'a: 1\n', ''],
    ['---\n---\nText', '', 'Text'],
    ['----\nNote: a rule', undefined, '----\nNote: a rule'],
    ['---\n---\n—\na: 1\n—', '', '—\na: 1\n—'],
    ['Text\n---\na: 1\n---\n', undefined, 'Text\n---\na: 1\n---\n'],
  ])('%j is split', (text, matter, body) => {
    const { yaml: parts, problems } = parse(text, splitFrontMatter);
    expect([parts.matter?.text, parts.body.text, problems]).toEqual([matter, body, []]);
  });

  test.each([
    ['---\ndraft: true\nText', 'the front matter is never closed'],
    [' ---\ndraft: true\n---\n', 'looks like front matter, but starts with an indented "---"'],
    ['----\ndraft: true\n----\n', 'looks like front matter, but starts with "----"'],
    ['—\ndraft: true\n—\nText', 'looks like front matter, but starts with "—"'],
    ['+++\ndraft = true\n+++\n', 'front matter in TOML is not supported'],
  ])('%j is refused, and none of it becomes the body', (text, message) => {
    const { yaml: parts, problems } = parse(text, splitFrontMatter);
    expect([parts.body.text, problems]).toEqual(['', [expect.stringContaining(message)]]);
  });
});
