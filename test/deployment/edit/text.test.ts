import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { setCell } from '../../../src/deployment/edit/csv-document.ts';
import { editYaml, removeKey, renameKey, setKey } from '../../../src/deployment/edit/yaml-paths.ts';

const map = (values) => new Map(Object.entries(values));

describe('setting a key', () => {
  test.each([
    ['keeps a comment', 'a:   x  # why\nb: y\n', ['a'], 'z', 'a:   z  # why\nb: y\n'],
    ['keeps single quotes', "a: 'x'\n", ['a'], "it's", "a: 'it''s'\n"],
    ['keeps double quotes', 'a: "x"\n', ['a'], 'z', 'a: "z"\n'],
    ['quotes what would be a key', 'a: x\n', ['a'], 'b: c', 'a: "b: c"\n'],
    ['quotes what would be null', 'a: x\n', ['a'], 'null', 'a: "null"\n'],
    ['fills an empty value', 'a: # soon\nb: 1', ['a'], 2, 'a: 2 # soon\nb: 1'],
    ['writes lines as a block', 'a: x\nb: 1\n', ['a'], 'p\n---\nq', 'a: |-\n  p\n  ---\n  q\nb: 1\n'],
    ['keeps a block', 'a: | # c\n    x\n\nb: 1\n', ['a'], 'y\n', 'a: | # c\n    y\n\nb: 1\n'],
    ['keeps a folded block', 'a: >-\n  x\n  y\n', ['a'], 'z', 'a: >-\n  z\n'],
    ['lets no block take a comment', 'a: x\n  # c\n', ['a'], 'p\nq', 'a: "p\\nq"\n  # c\n'],
    ['adds after a kept block', 'a: |+\n  x\n\n', ['b'], 1, 'a: |+\n  x\n\nb: 1\n'],
    ['adds no final newline', 'a: 1', ['b'], 2, 'a: 1\nb: 2'],
    ['adds below comments alone', '# none yet', ['b'], 2, '# none yet\nb: 2\n'],
    ['adds the maps on the way', 'a: 1\n', ['b', 'c'], 2, 'a: 1\nb: { c: 2 }\n'],
    ['adds to a flow map', '{a: 1,b: 2}', ['c'], 'x,y', '{a: 1,b: 2,c: "x,y"}'],
    ['adds to a map in a list', '-   a: 1\n- a: 2\n', [0, 'b'], 3, '-   a: 1\n    b: 3\n- a: 2\n'],
    ['adds to a block list', 'a:\n- x # c\nb: 1\n', ['a', 1], 'y', 'a:\n- x # c\n- y\nb: 1\n'],
    ['adds at the front', 'a: ["x", "y"]', ['a'], ['w', 'x', 'y'], 'a: ["w", "x", "y"]'],
    ['moves comments with items', '- x # 1\n- y # 2\n', [], ['y', 'x'], '- y # 2\n- x # 1\n'],
    ['adds a map like the last', '- a: 1\n', [1], map({ a: 2, b: 3 }), '- a: 1\n- a: 2\n  b: 3\n'],
    ['keeps CRLF', 'a: 1\r\nb: 2\r\n', ['c'], 3, 'a: 1\r\nb: 2\r\nc: 3\r\n'],
    ['keeps mixed line ends', 'a: 1\nb: 2\r\nc: 3\r', ['b'], 5, 'a: 1\nb: 5\r\nc: 3\r'],
    ['replaces only an alias', 'a: &x 1\nb: *x\nc: *x\n', ['b'], 2, 'a: &x 1\nb: 2\nc: *x\n'],
    ['spares the aliases of an anchor', 'a: &x 1\nb: *x\n', ['a'], 2, 'a: &x 2\nb: 1\n'],
    ['edits below an alias', 'a: &x [p]\nb: *x\n', ['b', 1], 'q', 'a: &x [p]\nb: [p, q]\n'],
    [
      'overrides a merge',
      'a: &x {k: 1}\nb:\n  <<: *x\n',
      ['b', 'k'],
      2,
      'a: &x {k: 1}\nb:\n  <<: *x\n  k: 2\n',
    ],
    ['spares a merge', 'a: &x {k: 1}\nb:\n  <<: *x\n', ['a', 'k'], 2, 'a: &x {k: 2}\nb:\n  <<: *x\n  k: 1\n'],
  ])('%s', (_name, before, path, value, after) => {
    expect(setKey(before, 'a.yaml', path, value)).toBe(after);
  });

  test.each([
    ['{"a": 1}', ['b'], 'x', '{"a": 1, "b": "x"}'],
    ['{\n\t"a": 1\n}\n', ['b'], [true], '{\n\t"a": 1,\n\t"b": [true]\n}\n'],
    ['{"a":"1"}', ['a'], 2, '{"a":"2"}'],
    ['{}\n', ['a'], 1, '{\n  "a": 1\n}\n'],
    ['[\n  {\n    "a": 1\n  }\n]', [1], map({ a: 2 }), '[\n  {\n    "a": 1\n  },\n  {\n    "a": 2\n  }\n]'],
  ])('keeps %j JSON', (before, path, value, after) => {
    expect(setKey(before, 'a.json', path, value)).toBe(after);
  });

  test('any text reads back exactly, also in a parser that knows types', () => {
    const piece = fc.constantFrom(
      ...'\n\n\r\t  :#-"\'\\[]{},&*!|>~%@`a1.',
      '---',
      '\u2028',
      '\u0085',
      '\0',
      'é',
      '\uD800',
    );
    const layouts = ['a: x\nb: 1', "a: 'x' # c\nb: 1\n", 'a: |\n  x\nb: 1\n', '{a: x, b: 1}', 'b: 1\n'];
    const property = fc.property(fc.string({ unit: piece }), fc.constantFrom(...layouts), (text, layout) => {
      expect(parse(setKey(layout, 'a.yaml', ['a'], text))).toEqual({ a: text, b: 1 });
    });
    fc.assert(property, { seed: 4, numRuns: 500 });
  });
});

test.each([
  ['a: 1 # gone\n# stays\nb: 2\n', ['a'], '# stays\nb: 2\n'],
  ['a: 1\n\nb: 2\nc: 3', ['b'], 'a: 1\n\nc: 3'],
  ['a: 1\nb:\n  c: 2', ['b'], 'a: 1'],
  ['# top\na: 1\n', ['a'], '# top\n'],
  ['- a: 1\n  b: 2\n', [0, 'a'], '- b: 2\n'],
  ['a: # c\n  - x\nb: 1\n', ['a', 0], 'a: [] # c\nb: 1\n'],
  ['a: [ x,  y, z ]', ['a', 1], 'a: [ x, z ]'],
  ['[\n  x,\n  # on y\n  y\n]', [0], '[\n  \n  # on y\n  y\n]'],
  ['a: &x 1\nb: *x\n', ['a'], 'b: 1\n'],
  ['a: &x {k: 1}\nb:\n  <<: *x\n  j: 2\n', ['a'], 'b:\n  j: 2\n  k: 1\n'],
  ['a: &x {k: 1}\nb: {<<: *x}\n', ['b', 'k'], 'a: &x {k: 1}\nb: {<<: *x, k: null}\n'],
  ['a: 1\n', ['b', 'c'], 'a: 1\n'],
])('removing from %j at %j leaves the rest', (before, path, after) => {
  expect(removeKey(before, 'a.yaml', path)).toBe(after);
});

test('a renamed key keeps its place, its quotes and its value', () => {
  expect(renameKey("x:\n  'a':  [ 1 ] # c\n  b: 2\n", 'a.yaml', ['x', 'a'], 'z')).toBe(
    "x:\n  'z':  [ 1 ] # c\n  b: 2\n",
  );
  expect(() => renameKey('a: 1\nb: 2', 'a.yaml', ['a'], 'b')).toThrow('a.yaml has both "a" and "b"');
});

test.each([
  '%YAML 1.2\n---\n? a\n: 1\n? b\n!!str c: !!str 2\n...\n',
  '- [a: b, {c}, &x d, *x ,]\n-\n- - 1\n  -   2\n# c\n- &m\n  k:\n    long\n    text\n- *m',
])('no change leaves %j as it is', (text) => {
  expect(editYaml(text, 'a.yaml', (root) => root)).toBe(text);
});

test.each([
  ['a;b\r\n1; 2 \r\n3;4', 0, 'b', 'x', 'a;b\r\n1; x \r\n3;4'],
  ['a,b\n"1\n1","2"\n', 0, 'b', 'x', 'a,b\n"1\n1","x"\n'],
  ['a,b\n1,2\n', 0, 'a', 'x,"y"\nz', 'a,b\n"x,""y""\nz",2\n'],
  ['a,b\n1,2\n', 0, 'a', '=1+1', 'a,b\n" =1+1",2\n'],
  ['a\tb\n\t2\n', 0, 'a', '-5', 'a\tb\n-5\t2\n'],
  ['a,b\n1,2\n\n3,4\n', 1, 'c', 'x', 'a,b,c\n1,2,\n\n3,4,x\n'],
  ['sep=;\nTitle\na;b;c\n1\n', 0, 'c', 'x', 'sep=;\nTitle\na;b;c\n1;;x\n'],
])('setting a cell of %j touches no other', (before, row, heading, value, after) => {
  expect(setCell(before, 'a.csv', row, heading, value)).toBe(after);
});
