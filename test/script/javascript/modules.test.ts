import { expect, test } from 'vitest';
import { failureOf, scriptsOf } from '../scripts.ts';

const FILES = {
  'content/scripts/text.js': `import { twice } from './deep/numbers.js';
export * from './deep/numbers.js';
export { twice as again };
export const [first, { second }] = [1, { second: 2 }];
export default (text) => $.upper(text);
let calls = 0;
export function count() { return ++calls; }`,
  'content/scripts/deep/numbers.js': `export function twice(n) { return n * 2; }
export function fail() { return null.x; }
export function spin() { for (;;); }`,
  'content/files/js/old.js': 'var greeting = "hi"; function greet(name) { return greeting + " " + name; }',
  'outside.js': 'export default 1;',
};

test('named, default and namespace imports work', async () => {
  const { field } = await scriptsOf(FILES);
  expect(
    field(`{ import loud, { again, second as two } from 'text'; import * as all from './scripts/text.js';
      [loud('a'), again(two), all.twice(all.first)] }`),
  ).toEqual(['A', 4, 2]);
});

test("a module's variables last for one run", async () => {
  const { strict } = await scriptsOf(FILES);
  const script = "${{ import { count } from '/text.js'; count() }}";
  expect([strict(script + script), strict(script)]).toEqual(['12', '1']);
});

test('a failure in a module names the module', async () => {
  const { field } = await scriptsOf(FILES, { timeLimit: 100 });
  const failure = (name) => failureOf(() => field(`{ import { ${name} } from 'text'; ${name}() }`));
  expect(failure('fail')).toMatch(/^content\/scripts\/deep\/numbers.js:2:38 TypeError/);
  expect(failure('spin')).toMatch(/^content\/scripts\/deep\/numbers.js:3:26 the script ran for longer/);
  expect(failure('cuont')).toBe(
    'content/field.js:1:25 "text" does not export "cuont". Did you mean "count"?',
  );
});

test("only the site's own files can be imported, and not by a wrapped script", async () => {
  const { field } = await scriptsOf(FILES);
  expect(() => field("{ import fs from 'node:fs' }")).toThrow('no script file "node:fs"');
  expect(() => field("{ import one from '../outside.js' }")).toThrow(
    'lies outside of the content and schema folders',
  );
  expect(() => field("{ import 'text' }", { wrapInMain: true })).toThrow('cannot use "import"');
});

test('includeJs lends its declarations to the calling script alone', async () => {
  const { lenient } = await scriptsOf(FILES);
  expect(lenient("${{ $.includeJs('/js/old.js'); greet('Bo') }} ${{ typeof greet }}")).toBe(
    'hi Bo undefined',
  );
});
