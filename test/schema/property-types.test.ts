import { describe, expect, test } from 'vitest';
import { serialize } from '../../src/script/serialize.ts';
import { failureOf, siteOfTypes } from '../typed-sites.ts';

const withProperty = (yaml, options) =>
  siteOfTypes({ Item: `public: true\nproperties:\n  v: ${yaml}` }, options);

describe('input is converted', () => {
  test.each([
    ['String', '12', '12'],
    ['Boolean', "'ON'", 'true'],
    ['Boolean', '1', 'false'],
    ['Boolean', 'null', 'false'],
    ['Integer', '3.9', '3'],
    ['Integer', "''", ''],
    ['Long', "'9007199254740993'", '9007199254740993'],
    ['Double', "'2.5'", '2.5'],
    ['Date', "'2031-03-01T09:30:00+01:00'", '2031-03-01T08:30:00+0000'],
    ['Date', '0', '1970-01-01T00:00:00+0000'],
    ['{ type: Date, format: dd.MM.yyyy }', "'01.03.2031'", '01.03.2031'],
    [
      'ZonedDateTime',
      "'2031-03-01T09:30:00+01:00[Europe/Vienna]'",
      '2031-03-01T09:30:00+01:00[Europe/Vienna]',
    ],
    ['{ type: Enum, values: [a, b] }', "'b'", 'b'],
    ['"Byte[]"', '[104, 105]', 'hi'],
    ['"Integer[]"', "['1', 2.5]", '[1, 2]'],
    ['StringArray', 'null', '[]'],
    ['"Date[]"', '[0]', '[1970-01-01T00:00:00+0000]'],
    ['{ type: Integer, format: "[2,100[" }', '2', '2'],
    ['{ type: String, format: "[a-z]+" }', 'null', ''],
    ['{ type: String, notNull: true, default: x }', 'null', 'x'],
  ])('%s takes %s as %s', async (yaml, input, expected) => {
    const { run, site } = await withProperty(yaml);
    await run(`$.create('Item', { v: ${input} })`);
    expect(await site.evaluate("${get(first(find('Item')), 'v')}")).toBe(expected);
  });
});

describe('bad input is refused, and nothing is created', () => {
  test.each([
    ['Integer', "'many'", 'must_be_numerical', 'Item.v must be a whole number, but is "many"'],
    ['Integer', '2 ** 31', 'must_be_in_range', 'must fit into 32 bits'],
    ['Double', "'1,5'", 'must_be_numerical', 'must be a number, but is "1,5"'],
    ['Date', "'2031-02-30'", 'invalid_date_format', 'must be a date, but is "2031-02-30"'],
    ['"String[]"', "'a'", 'must_be_a_list', 'must be a list'],
    ['{ type: Integer, format: "[2,100[" }', '100', 'must_be_in_range', 'must be in [2,100[, but is 100'],
    ['{ type: String, format: "[a-z]+" }', "'ab1'", 'must_match', 'must match [a-z]+, but is "ab1"'],
    ['{ type: "Enum[]", values: [a, b] }', "['a', 'B']", 'must_be_one_of', 'must be one of a, b, but is "B"'],
    ['{ type: String, notNull: true }', 'null', 'must_not_be_empty', 'Item.v must not be empty'],
    ['Encrypted', "'x'", 'no_encryption_key', 'cannot be encrypted without a key'],
    ['{ type: Function, read: "1" }', '2', 'is_read_only_property', 'Item.v is read-only'],
  ])('%s refuses %s', async (yaml, input, token, message) => {
    const { run } = await withProperty(yaml, { env: {} });
    const error = await failureOf(run(`$.create('Item', { v: ${input} })`));
    expect(error).toMatchObject({ status: 422, faults: [{ type: 'Item', property: 'v', token }] });
    expect(error.message).toContain(message);
    expect(await run("return $.find('Item').length")).toBe(0);
  });
});

describe('settings', () => {
  test('unique spans subtypes and skips null', async () => {
    const { run } = await siteOfTypes({
      A: 'properties: { v: { type: String, unique: true } }',
      B: 'traits: [A]',
    });
    await run("$.create('A'); $.create('A'); $.create('A', { v: 'x' })");
    await expect(run("$.create('B', { v: 'x' })")).rejects.toThrow('another A has the v "x"');
  });

  test('two nodes may swap unique values within a transaction', async () => {
    const { run } = await withProperty('{ type: Integer, unique: true }');
    await run("$.create('Item', { v: 1 }); $.create('Item', { v: 2 })");
    await run("const [a, b] = $.find('Item'); a.v = 2; b.v = 1");
    expect(await run("return $.find('Item').map((item) => item.v)")).toEqual([2, 1]);
  });

  test('compound properties are unique only together', async () => {
    const { run } = await siteOfTypes({
      P: 'properties: { a: { type: String, compound: true }, b: { type: Integer, compound: true } }',
    });
    await run("$.create('P', { a: 'x', b: 1 }); $.create('P', { a: 'x', b: 2 })");
    const error = await failureOf(run("$.create('P', { a: 'x', b: 2 })"));
    expect(error.faults).toMatchObject([{ token: 'already_taken', keys: ['a', 'b'] }]);
  });

  test('readOnly allows creation, the same value, and one unlocked write', async () => {
    const { run } = await withProperty('{ type: Integer, readOnly: true }');
    await run(
      "const item = $.create('Item', { v: 1 }); item.v = 1; $.unlockReadonlyPropertiesOnce(item); item.v = 2",
    );
    const twice =
      "const [item] = $.find('Item'); $.unlockReadonlyPropertiesOnce(item); item.v = 3; item.v = 4";
    await expect(run(twice)).rejects.toThrow('Item.v is read-only');
    expect(await run("return $.find('Item')[0].v")).toBe(2);
  });

  test('the same instant in another zone is another value', async () => {
    const { run, site } = await withProperty('ZonedDateTime');
    await run("$.create('Item', { v: '2031-03-01T09:00:00+01:00' }).v = '2031-03-01T10:00:00+02:00'");
    expect(await site.evaluate("${first(find('Item')).v}")).toBe('2031-03-01T10:00:00+02:00');
  });
});

describe('Encrypted', () => {
  const options = { env: { CORBEL_SECRET: 'key' } };

  test('is stored as cipher text and masked in logs and errors', async () => {
    const { run, site, logs } = await withProperty('Encrypted', options);
    const id = await run("return $.create('Item', { v: 'hunter2' }).id");
    expect(site.engine.graph.get(id).stored('v')).not.toContain('hunter2');
    expect(await run("const { v } = $.find('Item')[0]; $.log('is ', v); return v")).toBe('hunter2');
    expect(logs).toEqual(['is ******']);
    await expect(run("$.assert(false, 400, $.find('Item')[0].v)")).rejects.toThrow(/^\*{6}$/);
    await expect(run("$.find('Item', 'v', 'hunter2')")).rejects.toThrow('Item.v is secret');
  });

  test('is null in a build, with a warning, and in no view', async () => {
    const { run, site, problems } = await withProperty('Encrypted', options);
    const item = site.engine.graph.get(await run("return $.create('Item', { v: 'hunter2' }).id"));
    const scope = site.scope({ purpose: 'build' });
    expect(serialize(scope, item, { view: 'all', depth: 3, withNulls: true }).has('v')).toBe(false);
    expect(scope.data.read(item, 'v')).toBeNull();
    expect(problems).toMatchObject([{ level: 'warning', code: 'secret-in-build' }]);
  });
});

describe('Function', () => {
  const Item = `
public: true
properties:
  n: Integer
  next: { to: Item }
  twice: { type: Function, typeHint: Integer, read: "concat(int(mult(this.n, 2)))", write: "set(this, 'n', quot(value, 2))" }
  total: { type: Function, read: "{ return $.this.n + ($.this.next?.total ?? 0); }" }
  a: { type: Function, read: this.b }
  b: { type: Function, read: this.a }
  leak: { type: Function, read: data }
  day: { type: Function, typeHint: Date, read: "'2031-03-01T00:00:00Z'" }
`;

  test('reads, writes and converts to its type hint, also for queries', async () => {
    const { run } = await siteOfTypes({ Item });
    expect(await run("const item = $.create('Item', { twice: 8 }); return [item.n, item.twice]")).toEqual([
      4, 8,
    ]);
    expect(await run("return $.find('Item', { twice: '8', day: $.predicate.gt('2031-01-01') }).length")).toBe(
      1,
    );
  });

  test('may recurse over other nodes', async () => {
    const { run } = await siteOfTypes({ Item });
    expect(await run("return $.create('Item', { n: 1, next: $.create('Item', { n: 2 }) }).total")).toBe(3);
  });

  test('a cycle is an error that names the chain and the place', async () => {
    const { run } = await siteOfTypes({ Item });
    expect(await failureOf(run("$.create('Item').a"))).toMatchObject({
      message: 'function properties form a cycle: Item.a → Item.b → Item.a',
      location: { file: 'schema/Item.yaml', line: 8 },
    });
  });

  test("does not see its caller's data keys", async () => {
    const { site } = await siteOfTypes({ Item });
    expect(await site.evaluate("[${join(map(merge(create('Item')), data.leak), '')}]")).toBe('[]');
  });
});

test('Markdown that a script wrote is sanitised, and that of a file is not', async () => {
  const { run, site } = await siteOfTypes(
    { Post: 'public: true\nproperties: { body: Markdown }' },
    { files: { 'content/data/Post/a.md': '**a** <script>1</script>' } },
  );
  const body = () => site.evaluate("${first(find('Post')).body}");
  expect(await body()).toContain('<strong>a</strong> <script>');
  await run("$.find('Post')[0].body = '**b** <script>1</script>'");
  expect(await body()).toContain('<strong>b</strong>');
  expect(await body()).not.toContain('<script>');
});
