import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fileSnippet } from '../../../src/problems/snippet.ts';
import { childrenOf } from '../../../src/script/structrscript/ast.ts';
import { parseStructrScript } from '../../../src/script/structrscript/parse.ts';
import { double } from '../../../src/values/value.ts';

const parse = (text) => parseStructrScript(fileSnippet('a.html', text));

function print(node) {
  const list = (nodes) => `(${nodes.map(print).join(', ')})`;
  if (node.kind === 'name') return node.name;
  if (node.kind === 'call') return node.name + list(node.args);
  if (node.kind === 'group') return list(node.members);
  if (node.kind === 'member') return `${print(node.object)}.${node.key}`;
  if (node.kind === 'method') return `${print(node.object)}.${node.key}${list(node.args)}`;
  if (node.kind === 'index') return `${print(node.list)}[${print(node.index)}]`;
  if (node.kind === 'default') return `${print(node.path)}!${node.fallback}`;
  if (typeof node.value === 'string') return `'${node.value.replace(/['\\]/g, '\\$&')}'`;
  return String(node.value?.value ?? node.value);
}

const word = fc.constantFrom('a', 'größe', 'date_format', 'my-key', '_x1');
const node = (kind, fields) => fc.record({ kind: fc.constant(kind), ...fields }, { noNullPrototype: true });
const { expression } = fc.letrec((tie) => {
  const args = fc.array(tie('expression'), { maxLength: 3 });
  const member = node('member', { object: tie('path'), key: word });
  const number = fc.integer({ min: -9999, max: 9999 }).map((quarters) => double(quarters / 4));
  return {
    path: fc.oneof(
      { maxDepth: 4 },
      node('name', { name: word }),
      member,
      node('call', { name: word, args }),
      node('method', { object: tie('path'), key: word, args }),
      node('index', { list: tie('path'), index: tie('expression') }),
    ),
    expression: fc.oneof(
      { maxDepth: 4 },
      node('literal', { value: fc.oneof(fc.string(), number, fc.boolean(), fc.constant(null)) }),
      tie('path'),
      node('group', { members: args }),
      node('default', { path: member, fallback: word }),
    ),
  };
});

test('a printed tree parses to the same tree, and every node spans its own source', () => {
  const property = fc.property(expression, (tree) => {
    const text = print(tree);
    const { ast, problems } = parse(text);
    expect(problems).toEqual([]);
    expect(ast).toMatchObject(tree);
    const nodes = [ast];
    for (const found of nodes) {
      expect(text.slice(found.start, found.end)).toBe(print(found));
      nodes.push(...childrenOf(found));
    }
  });
  fc.assert(property, { seed: 21, numRuns: 200 });
});

test('any text gives a tree or a located problem, and never throws', () => {
  const unit = fc.constantFrom(...'()[],.!\'"\\+-{} \n1a😀', 'true', 'f(');
  const property = fc.property(fc.string({ unit, maxLength: 25 }), (text) => {
    const { ast, problems } = parse(text);
    expect(ast !== null || problems.length > 0 || /^[\s,]*$/.test(text)).toBe(true);
    for (const problem of problems) expect(problem.location.file).toBe('a.html');
  });
  fc.assert(property, { seed: 22, numRuns: 2000 });
});

test.each(['(', 'f(', 'a[', 'a.', '(1+'])('refuses %s repeated without end', (part) => {
  const { ast, problems } = parse(part.repeat(20_000));
  expect(ast).toBeNull();
  expect(problems[0].message).toMatch(/nested more than 200 levels deep|cannot read "\+"/);
});

test.each([
  ['2 + 3', 'add(2, 3)'],
  ["'No. ' + post.id", "concat('No. ', post.id)"],
  ['if(size(a) >= 2, b, c)', 'gte(size(a), 2)'],
  ['a != b', 'not(equal(a, b))'],
  ['!empty(a)', 'not(empty(a))'],
  ['a b', 'group them: (a, b)'],
  ['.5', '0.5'],
  ['f([1])', 'merge(a, b)'],
  ["'\\d+'", '\\\\d'],
])('tells how to write %s', (text, hint) => {
  expect(parse(text).problems[0].hint).toContain(hint);
});
