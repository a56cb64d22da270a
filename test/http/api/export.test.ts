import { expect, test } from 'vitest';
import { id, LIBRARY, PUBLIC, release } from '../../deployment/structr/exports.ts';
import { apiWith } from './client.ts';

const _ = undefined;
const [GET_FOR_ALL, POST_FOR_USERS] = [17, 4];
const FILES = {
  ...release('6.3'),
  ...LIBRARY,
  'security/grants.json': [
    { signature: 'Book', flags: GET_FOR_ALL + POST_FOR_USERS, ...PUBLIC },
    { signature: 'Book/_id/labels', flags: GET_FOR_ALL, ...PUBLIC },
  ],
};

test('a value that no granted view shows cannot be reached by path, filter or sort order', async () => {
  const { play } = await apiWith(FILES);
  await play([
    ['GET /api/Book?name=Clay&_sort=createdDate', _, 200, { result: [{ id: id(11) }] }],
    [`GET /api/Book/${id(11)}/name`, _, 200],
    [`GET /api/Book/${id(11)}/labels`, _, 200, { result: { labels: ['x', 'y'] } }],
    ['GET /api/Book/all', _, 401],
    [`GET /api/Book/${id(11)}/year`, _, 401],
    ['GET /api/Book?year=1999', _, 400, 'no view that is open here shows Book.year'],
    ['GET /api/Book?_sort=year', _, 400],
    ['GET /api/Book?year=1999 as root', _, 200, { result_count: 1 }],
  ]);
});

test("an unknown key for an export's type is ignored with a warning", async () => {
  const { play, problems } = await apiWith(FILES);
  await play([['POST /api/Book as ada', { name: 'New', colour: 'red' }, 201]]);
  const message = 'Book has no property "colour", so a request\'s value for it is ignored';
  expect(problems).toMatchObject([{ level: 'warning', message }]);
});
