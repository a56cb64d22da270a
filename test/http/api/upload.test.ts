import sharp from 'sharp';
import { expect, test } from 'vitest';
import { safeName } from '../../../src/http/api/upload/part.ts';
import { apiWith, BLOG, fault } from './client.ts';

const PNG = await sharp({ create: { width: 3, height: 2, channels: 3, background: 'red' } })
  .png()
  .toBuffer();
const FILES = {
  ...BLOG,
  'content/site.yaml': 'locales: [en, de]\nupload: { maxFileSize: 0.001, maxRequestSize: 0.01 }\n',
  'schema/Paper.yaml': `
traits: [File]
properties: { topic: String, seen: Integer }
methods: { onUpload: "set(this, 'seen', this.size)" }
`,
  'content/pages/about.html': '<p>About</p>',
  'content/pages/posts.html': '---\npath: /posts/{slug}\ncurrent: Post\n---\n<p>Post</p>',
};
const UPLOAD = 'POST /structr/upload as ada';

function form(name, content, fields = {}, type = '') {
  const data = new FormData();
  data.append('file', new File([content], name, { type }));
  for (const [key, value] of Object.entries(fields)) data.append(key, value);
  return data;
}

test('an upload becomes a File, or an Image if its bytes are one', async () => {
  const { send } = await apiWith(FILES);
  const stored = async (body) => {
    const { text, status } = await send(UPLOAD, body);
    expect(status, text).toBe(200);
    return (await send(`GET /api/${text}/all as root`)).result;
  };
  const path = '/._structr_uploads/a.txt';
  expect(await stored(form('../../a.txt', 'one'))).toMatchObject({
    type: 'File',
    path,
    owner: { name: 'ada' },
  });
  expect(await stored(form('a.txt', 'two'))).toMatchObject({ name: 'a-2.txt', contentType: 'text/plain' });
  expect(await stored(form('a.jpg', PNG))).toMatchObject({
    type: 'Image',
    width: 3,
    contentType: 'image/png',
  });
  expect(await stored(form('b.png', '<p>', {}, 'image/png'))).toMatchObject({ type: 'File' });
  const fields = {
    type: 'Paper',
    topic: 'clay',
    name: 'c.txt',
    uploadFolderPath: 'x/y',
    visibleToPublicUsers: 'true',
  };
  expect(await stored(form('z.txt', 'four', fields))).toMatchObject({
    topic: 'clay',
    seen: 4,
    path: '/._structr_uploads/x/y/c.txt',
    visibleToPublicUsers: true,
  });
});

test('bad uploads are refused, and leave nothing behind', async () => {
  const { play } = await apiWith(FILES);
  await play([
    ['POST /structr/upload', form('a.txt', 'a'), 401],
    ['GET /structr/upload as ada', undefined, 405],
    [UPLOAD, { a: 1 }, 400, 'multipart/form-data'],
    [UPLOAD, new FormData(), 400],
    [UPLOAD, form('a.txt', 'a'.repeat(2000)), 413, 'larger than 1048 bytes'],
    [UPLOAD, form('a.txt', 'a', { name: 'a'.repeat(20_000) }), 413],
    [UPLOAD, form('a.txt', 'a', { type: 'User' }), 422, fault('must_be_of_type')],
    [UPLOAD, form('a.png', 'a', { type: 'Image' }), 422, fault('must_be_an_image')],
    ['POST /structr/upload as root', form('a.txt', 'a', { isTemplate: 'true' }), 422],
    [UPLOAD, form('a.txt', 'a', { uploadFolderPath: '/img' }), 403],
    [UPLOAD, form('a.txt', 'a', { uploadFolderPath: '../img' }), 403],
    ['GET /api/AbstractFile as root', undefined, 200, { result: [] }],
  ]);
});

test('a file cannot take the place of a page or route', async () => {
  const { send, play } = await apiWith(FILES);
  const folders = ['posts', 'about', 'admin', 'de', 'docs'].map((name) => ({ name }));
  const [posts, about, admin, de, docs] = (await send('POST /api/Folder as root', folders)).result;
  const into = (parent, name, status) => [
    'POST /structr/upload as root',
    form(name, 'a', { parent }),
    status,
  ];
  await play([
    into(posts, 'first', 422),
    into(about, 'index.html', 422),
    into(admin, 'sign-in', 422),
    into(de, 'about', 422),
    into(posts, 'map.pdf', 200),
    into(docs, 'sign-in', 200),
    [`PUT /api/Folder/${docs} as root`, { name: 'structr' }, 422, fault('reserved_path')],
    ['POST /api/File as root', { name: 'index.html' }, 422, fault('reserved_path')],
  ]);
});

test('PUT replaces the content for whoever may write the file', async () => {
  const { send, play } = await apiWith(FILES);
  const { text: id } = await send(UPLOAD, form('a.txt', 'one', { visibleToAuthenticatedUsers: 'true' }));
  const { version } = (await send(`GET /api/${id}/all as root`)).result;
  await play([
    [`PUT /structr/upload/${id} as bob`, form('b.txt', 'bad'), 403],
    [`PUT /structr/upload/${'f'.repeat(32)} as ada`, form('b.txt', 'bad'), 404],
    [`PUT /structr/upload/${id} as ada`, form('b.txt', 'three'), 200],
    [
      `GET /api/${id}/all as root`,
      undefined,
      200,
      { result: { name: 'a.txt', size: 5, version: version + 1 } },
    ],
    ['GET /._structr_uploads/a.txt as bob', undefined, 200, 'three'],
  ]);
});

test('anonymous uploads can be switched on, and a redirect stays on the site', async () => {
  const { send } = await apiWith({ 'content/site.yaml': 'upload: { anonymous: true, folder: inbox }\n' });
  const upload = (fields) => send('POST /structr/upload', form('a.txt', 'a', fields));
  const { status, headers, text } = await upload({
    redirectOnSuccess: '/done?x=1',
    appendUuidOnRedirect: 'true',
  });
  expect([status, headers.get('Location')]).toEqual([302, `/done/${text}?x=1`]);
  expect((await send(`GET /api/${text} as root`)).result.path).toBe('/inbox/a.txt');
  expect((await upload({ redirectOnSuccess: '//other.example' })).headers.get('Location')).toBe('/');
  expect((await upload({ uploadFolderPath: 'x' })).status).toBe(403);
});

test.each([
  ['C:\\Users\\me\\a.txt', 'a.txt'],
  ['..', 'file'],
  ['.env', 'env'],
  ['a\u202Egnp\r\n.exe', 'agnp.exe'],
  ['<b>?.html', '_b__.html'],
  ['NUL.txt', '_NUL.txt'],
  [`${'ä'.repeat(300)}.png`, `${'ä'.repeat(98)}.png`],
])('the name %j is made safe', (given, safe) => expect(safeName(given)).toBe(safe));

test("the upload folder takes everyone's files, also if it is one of the site's own", async () => {
  const { play } = await apiWith({
    'content/site.yaml': 'upload: { folder: /inbox }\n',
    'content/files/inbox/note.txt': 'note',
  });
  await play([
    [UPLOAD, form('note.txt', 'a'), 200],
    ['POST /structr/upload as bob', form('b.txt', 'b', { uploadFolderPath: 'new' }), 200],
    ['GET /inbox/note.txt', undefined, 200, 'note'],
    ['GET /inbox/note-2.txt as ada', undefined, 200, 'a'],
  ]);
});
