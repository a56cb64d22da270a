import { describe, expect, test } from 'vitest';
import { LIFECYCLE_EVENTS } from '../../../src/schema/schema.ts';
import { afterCommit, atomically, inTransaction } from '../../../src/script/transaction.ts';
import { failureOf, siteOfTypes } from '../../typed-sites.ts';

const PROPERTIES = '{ n: Integer, tags: { to: Item, many: true }, next: { to: Item } }';
const withMethods = (methods, properties = PROPERTIES) => {
  const lines = Object.entries(methods).map(([name, method]) => `  ${name}: ${JSON.stringify(method)}`);
  return siteOfTypes({
    Item: ['public: true', `properties: ${properties}`, 'methods:', ...lines].join('\n'),
  });
};
const ITEM = "$.find('Item')[0]";
const COUNT = "return $.find('Item').length";

describe('lifecycle methods', () => {
  test.each([
    ["$.create('Item').n = 1; $.log('end')", 'onNodeCreation end onCreate afterCreate'],
    [`${ITEM}.n = 2; ${ITEM}.n = 3`, 'onSave afterSave'],
    [`${ITEM}.n = 1`, ''],
    [`${ITEM}.n = 2; $.delete(${ITEM})`, 'onDelete afterDelete'],
    ["$.delete($.create('Item'))", 'onNodeCreation'],
    [`${ITEM}.n = 2; $.rollbackTransaction()`, ''],
  ])('%s runs %j', async (script, expected) => {
    const { run, logs } = await withMethods(
      Object.fromEntries(LIFECYCLE_EVENTS.map((event) => [event, `log('${event}')`])),
    );
    await run("$.create('Item', { n: 1 })");
    logs.length = 0;
    await run(script);
    expect(logs.join(' ')).toBe(expected);
  });

  test('onCreate can fill in a required value', async () => {
    const { anonymous } = await withMethods(
      { onCreate: "set(this, 'n', 7)" },
      '{ n: { type: Integer, notNull: true } }',
    );
    await anonymous("$.create('Item')");
    expect(await anonymous(`return ${ITEM}.n`)).toBe(7);
  });

  test.each(['onSave', 'afterSave'])('%s does not set itself off', async (event) => {
    const { run, problems } = await withMethods({ [event]: '{ $.this.n++; }' });
    await run("$.create('Item', { n: 0 })");
    await run(`${ITEM}.name = 'x'`);
    expect([await run(`return ${ITEM}.n`), problems]).toEqual([1, []]);
  });

  test('onSave gets the modifications', async () => {
    const { run, logs } = await withMethods({
      onSave: "{ if ($.this.n) $.log(JSON.stringify($.retrieve('modifications'))); }",
    });
    const [other, owner] = await run(`const [item, other] = [$.create('Item', { n: 1 }), $.create('Item')];
      item.next = other; item.owner = $.create('User', { name: 'u' }); return [other.id, item.owner.id]`);
    await run(`$.set(${ITEM}, { n: 2, tags: ['${other}'], next: null, owner: null })`);
    expect(logs.map((line) => JSON.parse(line))).toEqual([
      {
        before: { n: 1, owner: null },
        after: { n: 2, owner: null },
        added: { tags: [other] },
        removed: { next: other, owner },
      },
    ]);
  });

  test('afterDelete has the former values as data, and no this', async () => {
    const { run, logs } = await withMethods({
      afterDelete: "log(data.n, ' ', data.next.name, ' ', empty(this))",
    });
    await run("const item = $.create('Item', { n: 4 }); item.next = $.create('Item', { name: 'x' })");
    await run(`$.delete(${ITEM})`);
    expect(logs).toEqual(['4 x true']);
  });

  test('error() in onCreate fails the transaction with all that was noted', async () => {
    const { run } = await withMethods({
      onCreate: "(error('n', 'too_low'), error('name', 'missing', 'why'))",
    });
    expect(await failureOf(run("$.create('Item')"))).toMatchObject({
      status: 422,
      location: { file: 'schema/Item.yaml', line: 4 },
      faults: [
        { type: 'Item', property: 'n', token: 'too_low' },
        { token: 'missing', detail: 'why' },
      ],
    });
    expect(await run(COUNT)).toBe(0);
  });

  test('a failing afterCreate is reported and rolled back, while the commit stands', async () => {
    const { anonymous, problems } = await withMethods({
      afterCreate: "(set(this, 'n', 2), assert(false, 400, 'no'))",
    });
    await anonymous("$.create('Item', { n: 1 })");
    expect(await anonymous(`return ${ITEM}.n`)).toBe(1);
    expect(problems).toMatchObject([{ message: 'no', location: { file: 'schema/Item.yaml', line: 4 } }]);
  });

  test.each(["create('Item')", "(create('Item'), create('Item'))"])(
    'an endless onCreate of %s is stopped',
    async (onCreate) => {
      const { run } = await withMethods({ onCreate });
      expect(await failureOf(run("$.create('Item')"))).toMatchObject({
        message: 'lifecycle methods set each other off without end, last Item.onCreate',
        location: { file: 'schema/Item.yaml', line: 4 },
      });
      expect(await run(COUNT)).toBe(0);
    },
  );

  test('an endless afterCreate is stopped and reported once', async () => {
    const { run, problems } = await withMethods({ afterCreate: "create('Item')" });
    await run("$.create('Item')");
    expect(problems).toMatchObject([{ code: 'endless-lifecycle' }]);
  });
});

describe('methods', () => {
  test('declared parameters are converted, and others dropped', async () => {
    const source = '{ return [Object.keys($.args), $.args.n, $.args.day?.getTime()]; }';
    const { run } = await withMethods({
      m: { source, static: true, parameters: { n: 'Integer', day: 'Date' } },
    });
    expect(await run("return $.Item.m({ n: '2', day: '1970-01-02', x: 1 })")).toEqual([
      ['n', 'day'],
      2,
      86_400_000,
    ]);
    await expect(run("$.Item.m({ n: 'two' })")).rejects.toThrow(
      'the argument "n" of m() must be a whole number, but is "two"',
    );
  });

  test('a failure that is caught takes back only the changes of that method', async () => {
    const { run } = await withMethods({ m: "(set(this, 'n', 2), error('n', 'bad'))" });
    const script =
      "const item = $.create('Item', { n: 1 }); try { item.m(); } catch (e) { return [e.status, item.n, $.hasError()]; }";
    expect(await run(script)).toEqual([422, 1, false]);
  });

  test('an error keeps its innermost place', async () => {
    const { run } = await withMethods({ outer: 'this.inner', inner: "assert(false, 409, 'clash')" });
    expect(await failureOf(run("$.create('Item').outer()"))).toMatchObject({
      status: 409,
      location: { line: 5 },
    });
  });

  test('an invalid value is located at the script that wrote it', async () => {
    const methods = { a: "set(this, 'n', 9)", b: "set(this, 'name', 'x')" };
    const { run } = await withMethods(methods, '{ n: { type: Integer, format: "[1,5]" } }');
    const error = await failureOf(run("const item = $.create('Item'); item.a(); item.b()"));
    expect(error.location).toMatchObject({ file: 'schema/Item.yaml', line: 4 });
    const inPlace = await failureOf(run("const item = $.create('Item');\nitem.n = 9;\nitem.name = 'x';"));
    expect(inPlace.location).toMatchObject({ file: 'test.js', line: 3 });
  });

  test('errors can be listed and withdrawn', async () => {
    const { run } = await withMethods({ m: 'null' });
    const script = `$.error('a', 'x'); $.error('b', 'y'); $.clearError($.getErrors()[0]);
      const left = $.getErrors().map((error) => error.token); $.clearErrors(); return [left, $.hasError()]`;
    expect(await run(script)).toEqual([['y'], false]);
    await expect(run("$.create('Item'); $.error('a', 'x')")).rejects.toThrow('a is invalid: x');
  });

  test('call has the rights of the caller, and callPrivileged all', async () => {
    const { run, anonymous } = await siteOfTypes({
      Note: '',
      _functions: "count: size(find(retrieve('type')))",
    });
    await run("$.create('Note')");
    expect(
      await anonymous(
        "return [$.call('count', 'type', 'Note'), $.callPrivileged('count', { type: 'Note' })]",
      ),
    ).toEqual([0, 1]);
    await expect(run("$.call('cuont')")).rejects.toMatchObject({ hint: 'Did you mean "count"?' });
  });
});

test('effects wait for the commit, and go with the part that is rolled back', async () => {
  const scope = (await withMethods({ m: 'null' })).site.scope({});
  const done = [];
  const failing = (name) => () => {
    afterCommit(scope, () => done.push(name));
    throw new Error('failed');
  };
  inTransaction(scope, () => {
    afterCommit(scope, () => done.push('kept'));
    expect(() => atomically(scope, failing('part'))).toThrow('failed');
    expect(() => inTransaction(scope, failing('inner'))).toThrow('failed');
    done.push('work');
  });
  expect(done).toEqual(['work', 'kept']);
});
