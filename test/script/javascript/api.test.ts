import { expect, test } from 'vitest';
import { Markup } from '../../../src/values/value.ts';
import { LIBRARY, scriptsOf } from '../scripts.ts';

const MOSS = "const [moss] = $.find('Book', { name: 'Moss' });";

test('an entity is one object within a run, and its values are real JavaScript ones', async () => {
  const { admin } = await scriptsOf(LIBRARY);
  expect(
    admin(`${MOSS} return [
      moss.author.books.includes(moss), moss.author.books instanceof Array, moss.author.born instanceof Date,
      moss.serial === 9007199254740993n, moss.unheardOf === null, Object.keys(moss).includes('label'),
      JSON.parse(JSON.stringify(moss)).pages === 90, String(moss) === moss.id, moss.blurb.includes('<em>'),
    ].indexOf(false)`),
  ).toBe('-1');
});

test('markup and calendar days come back as they went in', async () => {
  const { field, strict } = await scriptsOf(LIBRARY);
  expect(field(`{ ${MOSS} moss.blurb }`)).toBeInstanceOf(Markup);
  expect(field(`{ ${MOSS} moss.blurb + '' }`)).toBeTypeOf('string');
  expect(strict(`\${{ ${MOSS} moss.author.born }}`)).toBe('1980-02-29');
});

test('assignments and changes to lists are written at once', async () => {
  const { admin } = await scriptsOf(LIBRARY);
  admin(`${MOSS} moss.pages = '91'; delete moss.author; moss.words = ['a']; moss.words.push('b'); moss.words[0] = 'c';
    moss.shelves.unshift($.find('Shelf', 'name', 'Low')[0])`);
  expect(
    admin(`${MOSS} return [moss.pages + 1, moss.author, moss.words, moss.shelves.map((s) => s.name)]`),
  ).toBe('[92, null, [c, b], [Low, Top]]');
  expect(() => admin(`${MOSS} moss.pags = 1`)).toThrow('Book has no property "pags"');
});

test('a write has the rights of the moment, and sorting is no write', async () => {
  const { strict } = await scriptsOf(LIBRARY);
  expect(strict(`\${{ ${MOSS} $.doPrivileged(() => { moss.pages = 5 }); moss.pages }}`)).toBe('5');
  expect(() => strict("${{ $.doPrivileged(() => $.find('Book'))[0].pages = 6 }}")).toThrow(/may not/);
  expect(strict(`\${{ ${MOSS} moss.author.books.sort((a, b) => b.pages - a.pages)[0].name }}`)).toBe('Reed');
});

test('methods take one object', async () => {
  const { admin } = await scriptsOf(LIBRARY);
  expect(admin(`${MOSS} return moss.echo({ a: 7 }) + $.Book.total()`)).toBe('7,7,7,Moss2');
  expect(() => admin(`${MOSS} moss.echo(7)`)).toThrow('the method "echo" takes nothing or one object');
});

test('the stores are live, at any depth', async () => {
  const { strict } = await scriptsOf();
  strict('${{ $.applicationStore.seen = { list: [] }; $.applicationStore.seen.list.push(4); }}');
  expect(strict('${applicationStore.seen.list}')).toBe('[4]');
  expect(
    strict(
      '${{ $.vars.a = 1; $.vars.b = 2; $.requestStore.a = null; [Object.keys($.requestStore), $.b, $.c] }}',
    ),
  ).toBe('[[b], 2, null]');
});

test('keys such as __proto__ stay keys, and a circle is refused', async () => {
  const { strict } = await scriptsOf();
  expect(strict('${{ Object.keys($.fromJson(\'{"__proto__":{"a":1}}\')) }}')).toBe('[__proto__]');
  expect(() => strict('${{ const a = []; a.push(a); a }}')).toThrow('contains itself');
});

test('doAs runs with the rights of a user', async () => {
  const { admin } = await scriptsOf();
  expect(
    admin("const user = $.create('User', { name: 'noor' }); return [$.doAs(user, () => $.me.name), $.me]"),
  ).toBe('[noor, null]');
});
