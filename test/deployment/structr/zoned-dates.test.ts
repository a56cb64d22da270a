import { expect, test } from 'vitest';
import { exportWith, id, PUBLIC, release } from './exports.ts';

test('a date that names its zone keeps it, and one in milliseconds stays a Date', async () => {
  const at = { type: 'string', format: 'date-time' };
  const site = await exportWith({
    ...release('6.3'),
    'schema/schema.json': { definitions: { Talk: { type: 'object', properties: { at } } } },
    'data/nodes/Talk.json': [
      { id: id(1), type: 'Talk', ...PUBLIC, at: '2031-03-01T10:00+09:00[Asia/Tokyo]' },
      { id: id(2), type: 'Talk', ...PUBLIC, at: 0 },
    ],
  });
  expect(await site.evaluate("${map(find('Talk', sort('at')), get(data, 'at'))}")).toBe(
    '[1970-01-01T00:00:00+0000, 2031-03-01T10:00:00+09:00[Asia/Tokyo]]',
  );
});
