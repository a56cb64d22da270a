import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromCell, toCell } from '../../../src/http/api/csv/cells.ts';
import { apiWith, fault, titled } from './client.ts';

const _ = undefined;
const IMPORT = 'POST /structr/csv/Post as ada';

test('a table has the rows, order and gate of the same REST path', async () => {
  const { send, play } = await apiWith();
  const { text, headers } = await send('GET /structr/csv/Post/teaser?_sort=rating&_order=desc&bom=1');
  expect(text).toBe('\uFEFF"title"\r\n"Second"\r\n"First"\r\n');
  expect(headers.get('Content-Type')).toBe('text/csv;charset=UTF-8');
  expect((await send('GET /structr/csv/Post?title=None')).text).toBe('');
  await play([
    ['GET /structr/csv/Author/ann/posts/teaser?_pageSize=1', _, 200, '"First"'],
    ['GET /structr/csv/Secret', _, 401],
    ['POST /structr/csv/Post', 'title\nA', 401],
    ['GET /structr/csv/Nothing', _, 404],
  ]);
});

test('text stays text and numbers stay numbers, out and in again', async () => {
  const { send } = await apiWith();
  const post = {
    title: '=1+1;"x"\nmore',
    price: -2.5,
    big: 7,
    codes: ['a,b'],
    author: 'ann',
    tags: ['clay'],
  };
  const [id] = (await send('POST /api/Post as ada', post)).result;
  const read = async () => (await send(`GET /api/Post/${id} as ada`)).result;
  const before = await read();
  const { text } = await send(`GET /structr/csv/Post/${id} as ada`);
  expect(text).toContain(`"'=1+1;""x""\nmore";"";"7";"-2.5"`);
  expect((await send(`GET /structr/csv/Post/${id}?nolinebreaks=1 as ada`)).text).toContain('""x""more');
  expect((await send(IMPORT, text)).result).toEqual([id]);
  await send(`DELETE /api/Post/${id} as ada`);
  expect((await send(IMPORT, text)).result).toEqual([id]);
  expect(await read()).toEqual(before);
});

test('no cell starts a formula, and each reads back as it was', () => {
  const text = fc.string({ unit: fc.constantFrom(..."'=+-@\t\r a1"), minLength: 1 });
  const holds = (value) => {
    const cell = toCell(value, 'UTC');
    return !/^\s*[=+\-@]|^[\t\r]/.test(cell) && fromCell(cell, undefined) === value;
  };
  fc.assert(fc.property(text, holds), { seed: 1 });
});

test('an import is all or nothing, and an error names its row', async () => {
  const { play } = await apiWith();
  await play([
    [
      IMPORT,
      'title;rating\nA;1\nB;9\n',
      422,
      { ...fault('must_be_in_range'), message: expect.stringMatching(/^row 3: /) },
    ],
    [IMPORT, 'title;rating\nA;x\n', 422, 'row 2: '],
    [IMPORT, 'title\nA\nFirst\n', 422, 'row 3: another Post'],
    [IMPORT, 'titel\nA\n', 422, { hint: 'Did you mean "title"?' }],
    [IMPORT, 'title;rating\nA;1\nB\n', 400, 'row 3 has 1 cells, but the header has 2'],
    [IMPORT, 'title\nA\n"B\n', 400, 'row 3 is not CSV'],
    [IMPORT, 'title;title\nA;B\n', 400, 'stands twice'],
    ['GET /api/Post as ada', _, 200, { result_count: 2 }],
  ]);
});

test('headers set the marks, the range and periodic commits', async () => {
  const { play } = await apiWith();
  const marks = { 'X-CSV-Field-Separator': ',', 'X-CSV-Quote-Character': "'", 'X-CSV-Range': '1,3-' };
  const periodic = { 'X-CSV-Periodic-Commit': 'true', 'X-CSV-Periodic-Commit-Interval': '2' };
  await play([
    [IMPORT, "\uFEFFtitle,rating\r\n'A, a',1\r\nB,2\r\nC,3\r\n", 201, { result_count: 2 }, marks],
    [IMPORT, 'title\nD\nE\nF\nD\n', 422, 'the first 2 records were saved', periodic],
    ['GET /api/Post as ada', _, 200, titled('First', 'Second', 'A, a', 'C', 'D', 'E')],
  ]);
});
