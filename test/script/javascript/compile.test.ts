import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { LimitError } from '../../../src/script/limits.ts';
import { failureOf, LIBRARY, scriptsOf } from '../scripts.ts';

test('the result is the completion value, as JavaScript itself has it', async () => {
  const { lenient } = await scriptsOf();
  for (const code of [
    '1; if (false) 2',
    '1; var a = 2; function f() { 3 }',
    'for (let i = 0; i < 3; i++) i * 2',
    'outer: for (const a of [1, 2]) for (;;) { a; continue outer }',
    'try { 1; throw 2 } catch (e) { e + 1 } finally { 9 }',
    'switch (2) { case 1: 5; case 2: 6; break; default: 7 }',
    'try { throw Object.create(null) } catch { 3 }',
    'let i = 0; do i++; while (i < 3)',
    'let i = 1\ni++\n;(i, i * 10)',
    'let i = 1\ni++\n(i)',
    'const f = (a) => (b) => ({ c: a + b }); f(1)(2).c // done\n',
    'class A { static { 4 } get b() { return 8 } }; new A().b',
    'function* g() { try { yield 1 } finally { yield 2 } }; [...g()].join()',
  ]) {
    expect(lenient(`\${{${code}}}`), code).toBe(String(runInNewContext(code) ?? ''));
  }
});

test('a top-level return wins, and a wrapped script has no other result', async () => {
  const { field } = await scriptsOf();
  expect(field('{ if (true) return 1; 2 }')).toBe(1);
  expect(field('{ 2 }', { wrapInMain: false })).toBe(2);
  expect(field('{ 2 }', { wrapInMain: true })).toBeNull();
});

test('implicit globals work in lenient scripts and end with them', async () => {
  const { lenient, strict } = await scriptsOf();
  expect(lenient("${{ n = 1; $.replace('${{ n = 5 }}', 0); n }} ${{ typeof n }}")).toBe('1 undefined');
  expect(() => strict('${{ n = 1 }}')).toThrow('n is not defined');
});

test('every failure names its line and column', async () => {
  const { strict } = await scriptsOf();
  const failure = (code) => failureOf(() => strict(`text\n\${{ for (;;) {\n${code}\n} }}`));
  expect(failure('  const a = null; a.b')).toMatch(
    /^page.html:3:21 TypeError: Cannot read properties of null/,
  );
  expect(failure('  throw { why: 1 }')).toBe('page.html:3:3 the script threw {"why":1}');
  expect(failure("  throw new Error('no')")).toBe('page.html:3:9 no');
  expect(failure('  let = = 1')).toMatch(/^page.html:3:\d+ invalid JavaScript/);
  expect(failure("  $.uper('a')")).toBe('page.html:3:5 no function "uper". Did you mean "upper"?');
  expect(failure("  $.predicate.srot('a')")).toBe('page.html:3:15 no predicate "srot". Did you mean "sort"?');
  expect(failure("  $.find('Nothing')")).toMatch(/^page.html:3:5 no type "Nothing"/);
  expect(failure('  me.name')).toBe('page.html:3:3 ReferenceError: me is not defined. Did you mean "$.me"?');
});

test("a script can catch a function's failure as an Error", async () => {
  const { strict } = await scriptsOf();
  expect(
    strict(
      "${{ try { $.assert(false, 409, 'taken') } catch (e) { [e instanceof Error, e.status, e.message] } }}",
    ),
  ).toBe('[true, 409, taken]');
});

test.each([
  'while (true);',
  'for (;;) try { for (;;); } catch {}',
  'const f = () => { try { for (;;); } finally { return 1 } }; f()',
  'const f = (n) => (n ? f(n - 1) + f(n - 1) : 1); f(200)',
  'function f() { try { f() } catch { f() } } f()',
  'function f() { try { f() } finally { return 1 } } f()',
  '[...(function* () { for (;;) yield 0 })()]',
  '$.batch(() => true)',
  '$.batch(() => { for (;;); }, () => true)',
  "$.find('Book')[0].bounce()",
])('stops %s with an error that it cannot catch', async (code) => {
  const { lenient } = await scriptsOf(LIBRARY, { timeLimit: 40 });
  const run = () => lenient(`\${{\ntry { ${code} } catch {}\n}}`);
  expect(run).toThrow(LimitError);
  expect(failureOf(run)).toMatch(/^(page.html:2|schema\/Book.yaml:14):/);
});

test('scripts have no Node, no eval and nothing asynchronous', async () => {
  const { strict, logged } = await scriptsOf();
  expect(strict('${{ [typeof process, typeof require, typeof setTimeout].join() }}')).toBe(
    'undefined,undefined,undefined',
  );
  for (const code of ["eval('1')", "Function('1')()"])
    expect(() => strict(`\${{ ${code} }}`)).toThrow('EvalError');
  for (const code of ['await 1', '(async () => 1)()', 'Promise.resolve()']) {
    expect(() => strict(`\${{ ${code} }}`)).toThrow('scripts are synchronous');
  }
  strict("${{ console.log('seen', [1]) }}");
  expect(logged).toEqual(['seen [ 1 ]']);
});

test("local time is the site's", async () => {
  const { strict } = await scriptsOf({ 'content/site.yaml': 'timeZone: Pacific/Auckland\nlocales: [de]\n' });
  const js = (code) => strict(`\${{ const d = new Date('2031-01-31T12:30:00Z'); ${code} }}`);
  expect(js('[d.getMonth(), d.getDate(), d.getHours(), d.getTimezoneOffset()]')).toBe('[1, 1, 1, -780]');
  expect(js('d.setMonth(6); d.toISOString()')).toBe('2031-06-30T13:30:00.000Z');
  expect(
    js("[new Date(2031, 1, 1, 1, 30), new Date('2031-02-01T01:30'), new Date(String(d))].map((e) => e - d)"),
  ).toBe('[0, 0, 0]');
  expect(js("[d.toLocaleDateString(), new Intl.DateTimeFormat('en').format(d)]")).toBe(
    '[1.2.2031, 2/1/2031]',
  );
});
