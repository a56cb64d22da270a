import { expect, test } from 'vitest';
import { failureOf, LIBRARY, scriptsOf } from '../scripts.ts';

test("a lenient script keeps Structr's result and warns of what was passed over", async () => {
  const { lenient, warnings } = await scriptsOf();
  expect(lenient('${4 * 5}|${uper(1)}|${upper()}|${open')).toMatch(/^4\.0\|\|Usage: .*\|\$\{open$/);
  expect(warnings.map(({ level, location }) => `${level} ${location.column}`)).toEqual([
    'warning 5',
    'warning 12',
    'warning 23',
    'warning 32',
  ]);
});

test('a strict script fails with a place and a fix', async () => {
  const { strict } = await scriptsOf();
  const failure = (text) => failureOf(() => strict(text));
  expect(failure('\n${4 * 5}')).toBe(
    'page.html:2:5 StructrScript cannot read "*". It has no operators: write mult(4, 5).',
  );
  expect(failure('${lower(uper(1))}')).toBe('page.html:1:9 no function "uper". Did you mean "upper"?');
  expect(failure('${upper(1, 2)}')).toMatch(
    /^page.html:1:3 upper\(\) takes 1 argument, not 2. Call it as upper\(/,
  );
  expect(failure("${add('x', 1)}")).toMatch(/^page.html:1:3 /);
  expect(failure("${upper('a')[0]}")).toContain('which is not a list');
  expect(failure('${python{ 1 }}')).toContain('cannot run scripts in "python"');
  expect(failure('a ${open')).toContain('page.html:1:3 this "${" is never closed');
});

test('a function that only Structr has aborts when it is reached, in both modes and languages', async () => {
  const { strict, lenient } = await scriptsOf();
  for (const run of [strict, lenient]) {
    expect(() => run('${mqtt_publish(1)}')).toThrow(
      'mqtt_publish is a Structr function that Corbel does not have',
    );
    expect(() => run('${{ $.jdbc(1) }}')).toThrow('jdbc is a Structr function that Corbel does not have');
    expect(run("${if(true, 'fine', jdbc(1))}")).toBe('fine');
  }
});

test('only a strict if() may leave out its third argument', async () => {
  const { strict, lenient } = await scriptsOf();
  expect(strict("[${if(false, 'a')}]")).toBe('[]');
  expect(() => lenient("${if(false, 'a')}")).toThrow('if() has no third argument');
  expect(() => lenient("${is(true, 'a', 'b')}")).toThrow('is() takes 2 arguments, not 3');
});

test('loops bind data and restore it', async () => {
  const { strict } = await scriptsOf();
  expect(strict("${each(split('x y'), (each(merge(1, 2), print(data)), print(data)))}")).toBe('12x12y');
  expect(strict('${reduce(filter(merge(1, 5, 7), gt(data, 2)), 1, mult(accumulator, data))}')).toBe('35');
  expect(strict("${any(merge('no', 'TRUE'), data)} ${all(merge(1), null)} ${none(null, true)}")).toBe(
    'true true true',
  );
});

test('paths, indexes and defaults work at any depth', async () => {
  const { strict } = await scriptsOf(LIBRARY);
  expect(strict("${map(first(find('Author')).books, upper(data.shelves[0].name!none))}")).toBe('[TOP, NONE]');
});

test('predicates hide functions inside a query only', async () => {
  const { strict } = await scriptsOf(LIBRARY);
  expect(strict("${extract(find('Book', 'pages', gt(50), sort('pages', true)), 'name')} ${gt(2, 1)}")).toBe(
    '[Reed, Moss] true',
  );
});

test('methods are called through paths and type names', async () => {
  const { strict } = await scriptsOf(LIBRARY);
  const book = "first(find('Book', 'name', 'Moss'))";
  expect(strict(`\${${book}.label} \${${book}.label('prefix', '#')} \${Book.total}`)).toBe('Moss #Moss 2');
  expect(failureOf(() => strict(`\${${book}.labl()}`))).toContain(
    'Book has no method "labl". Did you mean "label"?',
  );
  expect(() => strict('${Book.label}')).toThrow('the method Book.label is not static');
  expect(failureOf(() => strict(`\${${book}.forever}`))).toMatch(
    /^schema\/Book.yaml:13:\d+ .*100 levels deep/,
  );
});

test('replace evaluates its template, and a failure points at the call', async () => {
  const { strict } = await scriptsOf();
  expect(
    strict(
      "${replace('<${upper(this.value)}>', 'fern')} ${evaluateScript(fromJson('{n:2}'), '{ $.this.n * 2 }')}",
    ),
  ).toBe('<FERN> 4');
  expect(failureOf(() => strict("  ${replace('${uper()}', 1)}"))).toContain(
    'page.html:1:5 no function "uper"',
  );
});

test('data is never evaluated', async () => {
  const { strict } = await scriptsOf();
  expect(strict("${store('t', '${add(1, 2)}')}${retrieve('t')}${{ $.t }}")).toBe('${add(1, 2)}${add(1, 2)}');
});
