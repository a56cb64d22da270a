import { existsSync } from 'node:fs';
import { join } from 'node:path';
import sharp from 'sharp';
import { expect, test } from 'vitest';
import { buildSite } from '../../../src/build/build.ts';
import { folderWith, siteWith } from '../../sites.ts';
import { ask, member, peek } from './visiting.ts';

const DIGITS = { 'content/files/d.txt': '0123456789' };

test.each([
  ['bytes=2-4', 206, 'bytes 2-4/10', '234'],
  ['bytes=7-', 206, 'bytes 7-9/10', '789'],
  ['bytes=-2', 206, 'bytes 8-9/10', '89'],
  ['bytes=8-99', 206, 'bytes 8-9/10', '89'],
  ['bytes=10-', 416, 'bytes */10', ''],
  ['bytes=-0', 416, 'bytes */10', ''],
  ['bytes=0-1,4-5', 200, null, '0123456789'],
  ['bytes=5-2', 200, null, '0123456789'],
])('the range %s gets %i', async (Range, ...expected) => {
  const response = await ask(await siteWith(DIGITS), '/d.txt', { Range });
  expect([response.status, response.headers.get('Content-Range'), await response.text()]).toEqual(expected);
});

test('a file is validated by its ETag or date, also for a range', async () => {
  const site = await siteWith(DIGITS);
  const { headers } = await ask(site, '/d.txt', {}, { method: 'HEAD' });
  const status = async (asked) => (await ask(site, '/d.txt', asked)).status;
  expect(headers.get('Content-Length')).toBe('10');
  expect(await status({ 'If-None-Match': headers.get('ETag') })).toBe(304);
  expect(await status({ 'If-Modified-Since': headers.get('Last-Modified') })).toBe(304);
  expect(await status({ Range: 'bytes=1-', 'If-Range': headers.get('ETag') })).toBe(206);
  expect(await status({ Range: 'bytes=1-', 'If-Range': '"older"' })).toBe(200);
});

test('the name of a download cannot leave its header', async () => {
  const { headers } = await ask(
    await siteWith(DIGITS),
    `/d.txt?_filename=${encodeURIComponent('../ä"\r\n.txt')}`,
  );
  expect(headers.get('Content-Disposition')).toBe(
    `attachment; filename=".._____.txt"; filename*=UTF-8''.._%C3%A4%22__.txt`,
  );
});

test('only the sizes of a public image are kept for good and for all', async () => {
  const png = await sharp({ create: { width: 200, height: 200, channels: 3, background: 'red' } })
    .png()
    .toBuffer();
  const site = await siteWith({
    'content/files/open.png': png,
    'content/files/closed.png': png,
    'content/files.yaml': '/closed.png: { visibleToPublicUsers: false, visibleToAuthenticatedUsers: true }',
  });
  const ada = await member(site, 'ada');
  const small = (name) => peek(site, `first(find('Image', 'name', '${name}.png')).tnSmall.path`);
  const control = async (path, headers) => (await ask(site, path, headers)).headers.get('Cache-Control');
  expect(await control(await small('open'))).toBe('public, max-age=31536000, immutable');
  expect(await control(await small('closed'), ada)).toBe('private, no-cache');
  expect(await control('/closed.png', ada)).toBe('private, no-cache');
  expect((await ask(site, await small('closed'))).status).toBe(404);
});

const upload = (site, name, type) =>
  peek(
    site,
    `create('File', 'name', '${name}', 'contentType', '${type}', 'base64Data', 'PHA+', 'visibleToPublicUsers', true)`,
  );

test.each([
  ['a.html', 'text/html', 'application/octet-stream', true],
  ['a.js', 'Text/JavaScript; charset=utf-8', 'application/octet-stream', true],
  ['a.png', 'image/png, text/html', 'application/octet-stream', true],
  ['a.svg', 'image/svg+xml', 'image/svg+xml', true],
  ['a.txt', 'text/plain', 'text/plain', false],
])('%s, written at run time as %s, cannot run', async (name, type, served, isDownload) => {
  const site = await siteWith();
  for (const path of [`/${await upload(site, name, type)}`, `/${name}`]) {
    const { headers } = await ask(site, path);
    expect([headers.get('Content-Type'), headers.has('Content-Disposition')]).toEqual([served, isDownload]);
    expect(headers.get('Content-Security-Policy')).toMatch(/^sandbox;/);
    expect(headers.get('X-Content-Type-Options')).toBe('nosniff');
  }
});

test('the site’s own HTML file runs, until a script rewrites it', async () => {
  const site = await siteWith({ 'content/files/own.html': '<p>' });
  const isSandboxed = async () => (await ask(site, '/own.html')).headers.has('Content-Security-Policy');
  expect(await isSandboxed()).toBe(false);
  await peek(site, "set(first(find('File')), 'base64Data', 'PGI+')");
  expect(await isSandboxed()).toBe(true);
});

test('a build leaves out uploads that could run, and writes the event script for a page that links it', async () => {
  const site = await siteWith({
    'content/pages/index.html': '<script src="/structr/js/frontend/frontend.js"></script>',
  });
  for (const name of ['a.html', 'a.svg', 'a.txt']) await upload(site, name, 'text/plain');
  const out = join(folderWith(), 'dist');
  const { problems } = await buildSite(site, { out });
  const paths = ['a.html', 'a.svg', 'a.txt', 'structr/js/frontend/frontend.js'];
  expect(paths.map((path) => existsSync(join(out, path)))).toEqual([false, false, true, true]);
  expect(problems.map(({ code }) => code)).toEqual(['unsafe-upload', 'unsafe-upload']);
});
