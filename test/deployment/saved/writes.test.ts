import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { openSite } from '../../../src/core.ts';
import { adminSite } from '../../admin/harness.ts';
import { siteWith } from '../../sites.ts';
import { ENCODINGS } from './sample.ts';
import { SCHEMA, valuesIn } from './tables.ts';

const FILES = {
  'schema/Post.YML': '# Beiträge\npublic: true\nproperties:\n  title: String\n  body: Markdown\n',
  'content/data/Post/a.MD': '---\n# für später\ntitle: Old\n---\nGrüße\n',
  'content/data/Item.CSV':
    'Lager für März;;;\n;;;\nSLUG;Price;Day;Done\na;1.234,5;1.3.2031;WAHR\n;;;\nb;2,5;;\n',
  'content/files.YML': '# Bilder für alle\n/a.svg:\n  alt: Old\n',
  'content/localizations.YAML': '# Wörter\nmore:\n  en_US: Old\n',
  'content/pages/a.HTML': '<p>für</p>\n<p>Old</p>\n',
  'content/mail-templates/HI.TXT': 'Grüße\nOld\n',
};

test.each(Object.entries(ENCODINGS).filter(([name]) => /mark|CRLF|mixed/.test(name)))(
  'a save changes only its value in files with %s',
  async (_name, save) => {
    const files = Object.fromEntries(Object.entries(FILES).map(([path, text]) => [path, save(text)]));
    const { as, dir } = await adminSite({ ...SCHEMA, ...files, 'content/files/a.svg': '<svg/>' });
    const { request, get } = as('admin');
    const change = async (...args) => {
      const { status, body } = await request(...args);
      expect(status, JSON.stringify(body)).toBeLessThan(300);
    };
    await change('PUT', '/api/Post/a', { title: 'Né €' });
    await change('PUT', '/api/Item/b', { price: 7.25 });
    await change('PUT', `/api/Image/${(await get('/api/Image')).body.result[0].id}`, { alt: 'Né €' });
    await change('PATCH', 'localizations', {
      key: 'more',
      texts: { en_US: 'Né €' },
      before: { en_US: 'Old' },
    });
    for (const path of ['markup/file?path=pages/a.HTML', 'mail-templates/HI']) {
      const { text, version } = (await get(path)).body;
      await change('PUT', path, { text: text.replace('Old', 'Né €'), version });
    }
    const operations = [{ op: 'rename', path: 'Post.title', to: 'label' }];
    await change('POST', 'structure/apply', { operations });
    for (const [path, text] of Object.entries(FILES)) {
      const wanted = text.replace('Old', 'Né €').replace('2,5', '7,25').replace('title', 'label');
      expect(readFileSync(join(dir, path), 'latin1'), path).toBe(save(wanted).toString('latin1'));
    }
  },
);

test.each([
  ["delete(first(find('Item', 'slug', 'a')))"],
  ["set(first(find('Item', 'slug', 'a')), 'price', 2, 'count', 3, 'day', '2031-01-01')"],
])('cells keep their meaning when %s takes away the row that showed it', async (script) => {
  const table = 'slug;name;price;count;day\na;a;12,5;1.234.567;25/03/2031\nb;b;1,125;1.000;03/04/2031\n';
  const site = await siteWith({ ...SCHEMA, 'content/data/Item.csv': table });
  await site.evaluate(`\${${script}}`, { as: 'superadmin' });
  const again = await openSite(site.projectDir, { state: '.other' });
  expect((await valuesIn(again)).at(-1)).toMatchObject({
    price: 1.125,
    count: 1000,
    day: '2031-04-03T00:00:00+0000',
  });
  await again.close();
});

test('no new file collides with another on macOS or Windows, or has the name of a device', async () => {
  const { as, dir } = await adminSite({
    ...SCHEMA,
    'content/data/Item/cafe\u0301.yaml': 'name: a',
    'content/components/parts/Card.html': 'a',
    'content/mail-templates/HI.en_US.txt': 'a',
  });
  const admin = as('admin');
  const write = async (path) =>
    (await admin.put(path, { text: 'b', version: null, force: true })).body.message;
  expect(await write('markup/file?path=components/parts/card.html')).toContain('would be the same on macOS');
  expect(await write('markup/file?path=components/Parts/New.html')).toContain('would be the same on macOS');
  expect(await write('mail-templates/hi')).toContain('would be the same on macOS');
  expect(await write('markup/file?path=pages/con.html')).toContain('cannot be the name of a file');
  const card = 'markup/file?path=components/parts/Card.html';
  const { version } = (await admin.get(card)).body;
  expect((await admin.patch(card, { to: 'components/parts/CARD.html', version })).status).toBe(200);
  await admin.post('/api/Item', [{ slug: 'CAFÉ' }, { slug: 'con' }]);
  expect(readdirSync(join(dir, 'content/data/Item')).sort()).toEqual([
    'CAFÉ-2.yaml',
    'cafe\u0301.yaml',
    'con-2.yaml',
  ]);
  for (const name of ['ITEM', 'Aux']) {
    const { body } = await admin.post('structure/apply', { operations: [{ op: 'create', path: name }] });
    expect(JSON.stringify(body)).toMatch(/for a device|more than case/);
  }
  expect(readdirSync(join(dir, 'schema'))).toEqual(['Item.yaml']);
});

test('a schema or page that the admin imports may be in any encoding', async () => {
  const admin = (
    await adminSite({ 'schema/Item.yaml': 'properties: { a: { type: String, default: früh } }' })
  ).as('admin');
  const empty = (await adminSite({ 'content/site.yaml': '' })).as('admin');
  for (const format of ['xml', 'json']) {
    const { text } = (await admin.post('structure/export', { format, types: ['Item'] })).body;
    const plan = async (bytes) =>
      (
        await empty.post('structure/import', {
          file: `a.${format.toUpperCase()}`,
          bytes: bytes.toString('base64'),
        })
      ).body;
    const { operations } = await plan(Buffer.from(text));
    expect(JSON.stringify(operations)).toContain('früh');
    for (const save of Object.values(ENCODINGS))
      expect((await plan(save(text))).operations).toEqual(operations);
    expect((await plan(Buffer.from(`\n<<<<<<< HEAD\n${text}`))).problems).toMatchObject([
      { code: 'merge-conflict', location: { line: 2 } },
    ]);
  }
  const bytes = ENCODINGS['UTF-16 BE']('<meta charset="utf-16">für').toString('base64');
  expect((await admin.post('markup/decoding', { file: 'a.html', bytes })).body).toEqual({
    html: '<meta charset="utf-8">für',
  });
});
