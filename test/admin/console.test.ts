import { expect, test } from 'vitest';
import { STUDIO, studio } from './studio.ts';

async function openConsole() {
  const { admin } = await studio(STUDIO, { users: { max: [] } });
  return async (language, source, options) =>
    (await admin.post('console', { language, source, ...options })).body;
}

test('each language gives its result and its log', async () => {
  const run = await openConsole();
  expect((await run('structrscript', 'upper("a")')).value).toEqual({ kind: 'text', text: 'A' });
  const script = await run(
    'javascript',
    "$.log('a'); console.log('b', 1); $.print('c'); $.find('Post', { rating: 5 })[0]",
  );
  expect(script).toMatchObject({
    log: ['a', 'b 1', 'c'],
    value: { kind: 'node', text: 'Post · First firing' },
    writes: 'none',
  });
  const query = await run(
    'cypher',
    'MATCH (p:Post) WHERE p.rating = 3 RETURN p.title AS title, p.rating AS rating',
  );
  expect(query.value.entries[0][1].entries).toEqual([
    ['title', { kind: 'text', text: 'Green glaze' }],
    ['rating', { kind: 'number', text: '3' }],
  ]);
});

test('writes are rolled back unless they are to be kept, and always after an error', async () => {
  const run = await openConsole();
  expect((await run('structrscript', "create('Note')")).writes).toBe('rolled-back');
  expect((await run('javascript', "$.create('Note'); nope()", { keep: true })).writes).toBe('rolled-back');
  expect((await run('javascript', "$.doInNewTransaction(() => { $.create('Note'); })")).writes).toBe(
    'rolled-back',
  );
  expect((await run('structrscript', "create('Note')", { keep: true })).writes).toBe('kept');
  expect((await run('structrscript', "size(find('Note'))")).value.text).toBe('1');
});

test('a script has the rights of the chosen viewer, and shows no password', async () => {
  const run = await openConsole();
  expect((await run('structrscript', "size(find('Post'))")).value.text).toBe('3');
  expect((await run('structrscript', "size(find('Post'))", { as: 'visitor' })).value.text).toBe('2');
  expect((await run('structrscript', 'me.name', { as: 'max' })).value.text).toBe('max');
  expect((await run('structrscript', 'me')).value.entries.map(([key]) => key)).toEqual([
    'name',
    'eMail',
    'id',
  ]);
  expect((await run('structrscript', 'me', { as: 'maxi' })).message).toBe('no user "maxi"');
});

test('an error is given once, with its line', async () => {
  const run = await openConsole();
  const sources = {
    structrscript: 'concat(1,\nuper(2))',
    javascript: '1;\nnull.a',
    cypher: 'MATCH (p:Post)\nRETRN p',
  };
  for (const [language, source] of Object.entries(sources))
    expect(await run(language, source)).toMatchObject({
      value: null,
      problems: [{ location: { file: 'console', line: 2 } }],
    });
  expect((await run('ruby', '1')).message).toBe('"ruby" is no language');
});

test('a long result is cut, and says so', async () => {
  const run = await openConsole();
  expect((await run('javascript', 'Array.from({ length: 250 }, (_, n) => n)')).value.more).toBe(50);
});
