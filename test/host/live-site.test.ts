import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { LiveSite } from '../../src/host/live-site.ts';
import { folderWith, writeFiles } from '../sites.ts';

const FILES = {
  'schema/Note.yaml': 'public: true\nstorage: store\napi: { public: [POST] }\n',
  'content/pages/index.html': 'First ${size(find("Note"))}',
};

async function openLive(files = FILES) {
  const dir = folderWith(files);
  const live = await LiveSite.open(dir, { state: join(dir, '.corbel'), store: 'write' }, { onProblem() {} });
  onTestFinished(() => live.close());
  const ask = (path, init) => live.use((site) => site.fetch(new Request(`http://localhost${path}`, init)));
  return { dir, live, ask, home: async () => (await ask('/')).text() };
}

test('a reload waits for a write whose body is still coming, while others are answered', async () => {
  const { dir, live, ask, home } = await openLive();
  const { readable, writable } = new TransformStream();
  const posted = ask('/api/Note', { method: 'POST', body: readable, duplex: 'half' });
  writeFiles(dir, { 'content/pages/index.html': 'Second ${size(find("Note"))}' });
  const reloaded = live.reload();
  await new Promise(setImmediate);
  expect(await home()).toBe('First 0');

  await new Response('{"name":"slow"}').body.pipeTo(writable);
  expect((await posted).status).toBe(201);
  await reloaded;
  expect(await home()).toBe('Second 1');
});

test.each([
  ['loading', { 'schema/Note.yaml': 'properties: { a: Strnig }' }],
  ['the checker', { 'content/pages/index.html': '${uper("a")}' }],
])('the last good site goes on, and takes writes, after an edit that %s refuses', async (_name, edit) => {
  const { dir, live, ask, home } = await openLive();
  writeFiles(dir, edit);
  await live.reload();
  expect(live.isBehind).toBe(true);
  expect((await ask('/api/Note', { method: 'POST', body: '{}' })).status).toBe(201);
  expect(await home()).toBe('First 1');

  writeFiles(dir, FILES);
  await live.reload();
  expect([live.isBehind, live.problems, await home()]).toEqual([false, [], 'First 1']);
});

test('a site that starts broken is replaced once it is mended', async () => {
  const { dir, live, home } = await openLive({ ...FILES, 'schema/Note.yaml': 'properties: { a: Strnig }' });
  expect(live.isSound).toBe(false);
  writeFiles(dir, FILES);
  await live.reload();
  expect([live.isSound, await home()]).toEqual([true, 'First 0']);
});
