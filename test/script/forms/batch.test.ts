import { expect, test, vi } from 'vitest';
import { failureOf, scriptsOf } from '../scripts.ts';

const SCHEMA = { 'schema/Seed.yaml': 'public: true\nproperties:\n  n: { type: Integer, unique: true }\n' };
const COUNT = "${size(find('Seed'))}";
const SOW = "for (let n = 0; n < 50; n++) $.create('Seed', { n });";

test('a round that fails is rolled back alone, and logged or handed over', async () => {
  const { admin, strict, warnings } = await scriptsOf(SCHEMA);
  const round =
    "() => { $.create('Seed', { n: ++n }); if (n % 3 === 0) throw new Error('frost'); return n < 7 }";
  admin(`let n = 0; $.batch(${round})`);
  expect([strict(COUNT), warnings.map(({ message }) => message)]).toEqual(['2', ['frost']]);
  admin(`let n = 2; $.doInNewTransaction(${round}, (error) => error.message === 'frost')`);
  expect(strict(COUNT)).toBe('5');
});

test('slice fetches only its range of an untouched query', async () => {
  const { admin, strict, site } = await scriptsOf(SCHEMA);
  admin(SOW);
  const find = vi.spyOn(Object.getPrototypeOf(site.scope().data), 'find');
  expect(admin("return $.slice(() => $.find('Seed'), 10, 12).map((seed) => seed.n)")).toBe('[10, 11]');
  expect(strict("${extract(slice(find('Seed', sort('n', true)), 1, 3), 'n')}")).toBe('[48, 47]');
  expect(find.mock.results.map(({ value }) => value.length)).toEqual([2, 2]);
  find.mockRestore();
  expect(admin("return $.slice(() => $.find('Seed').reverse(), 0, 1)[0].n")).toBe('49');
});

test('batch and slice delete everything', async () => {
  const { admin, strict } = await scriptsOf(SCHEMA);
  admin(
    `${SOW} $.batch(() => { const some = $.slice(() => $.find('Seed'), 0, 7); $.delete(some); return some.length > 0 })`,
  );
  expect(strict(COUNT)).toBe('0');
});

test('StructrScript commits each and delete in portions', async () => {
  const { admin, strict } = await scriptsOf(SCHEMA);
  const privileged = (script) => admin(`$.evaluateScript({}, ${JSON.stringify(script)})`);
  expect(() => privileged("batch(each(merge(1, 2, 3, 4, 5, 1), create('Seed', 'n', data)), 2)")).toThrow();
  expect(strict(COUNT)).toBe('4');
  privileged("batch(delete(find('Seed')), 3)");
  expect(strict(COUNT)).toBe('0');
});

test('a batch that keeps committing outlives the time limit, but not for ever', async () => {
  const { admin } = await scriptsOf(SCHEMA, { timeLimit: 1000 });
  let now = performance.now();
  const clock = vi.spyOn(performance, 'now').mockImplementation(() => (now += 20));
  const failure = failureOf(() => admin("let n = 0; $.batch(() => !!$.create('Seed', { n: n++ }))"));
  clock.mockRestore();
  expect(failure).toMatch(/^page.html:1:\d+ the batch has run for longer than 30000 ms and is stopped/);
});
