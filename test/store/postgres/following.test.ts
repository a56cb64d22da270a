import { execFileSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { expect, onTestFinished, test } from 'vitest';
import { applyOperations } from '../../../src/core.ts';
import { LiveSite } from '../../../src/host/live-site.ts';
import { etagOf } from '../../../src/http/api/etag.ts';
import { inTransaction } from '../../../src/script/transaction.ts';
import { eventually } from '../../commands.ts';
import { query } from '../../postgres.ts';
import { writeFiles } from '../../sites.ts';
import { filesIn, NOTE } from '../projects.ts';
import { describeGraph, FILES, run, transaction } from '../random-writes.ts';
import { deploymentWith } from './sites.ts';

const BLOG = {
  'schema/Post.yaml': 'public: true\nproperties:\n  title: String\n  next: { to: Post, inverse: previous }\n',
  'content/data/Post/a.yaml': 'title: A\nnext: b\n',
  'content/data/Post/b.yaml': 'title: B\n',
  'content/data/Post/c.yaml': 'title: C\n',
  'content/pages/index.html': `<p c:each="p in find('Post')">\${p.slug}:\${p.title}</p>`,
};
const POSTS = `return $.find('Post').map((post) => [post.slug, post.title, post.next?.slug ?? null])`;

test('after random transactions on two servers, all servers have the same graph', async () => {
  const deployment = await deploymentWith(FILES);
  const [a, b, laggard] = [await deployment.open(), await deployment.open(), await deployment.open()];
  const turns = fc.sample(fc.tuple(fc.constantFrom(a, b), transaction), {
    seed: Number(process.env.SEED ?? 8),
    numRuns: Number(process.env.RUNS ?? 150),
  });
  for (const [index, [site, each]] of turns.entries()) {
    run(site.scope({ as: 'superadmin' }), each);
    if (index % 3 > 0) continue;
    await Promise.all([a, b, ...(index % 30 === 0 ? [laggard] : [])].map(({ store }) => store.refresh()));
    expect(describeGraph(b)).toEqual(describeGraph(a));
  }
  await Promise.all([a, laggard].map(({ store }) => store.refresh()));
  expect(describeGraph(a).length).toBeGreaterThan(3);
  for (const site of [laggard, await deployment.open()])
    expect(describeGraph(site)).toEqual(describeGraph(a));
  expect([a, b, laggard].flatMap(({ heard }) => heard)).toEqual([]);
});

test('edits of nodes from files reach the other server and its page cache, and leave the files alone', async () => {
  const deployment = await deploymentWith(BLOG);
  const [one, other] = [await deployment.open(), await deployment.open()];
  const files = filesIn(one.engine.contentDir);
  expect(await other.text('/')).toContain('a:A');
  const idOfA = await one.run(`return $.find('Post')[0].id`);
  await one.run(`const [a, b, c] = $.find('Post');
    a.title = 'Edited'; a.next = c; $.delete(b); $.create('Post', { title: 'New post' });`);
  expect(await other.text('/')).toContain('a:Edited');
  await other.run(`$.create('Post', { title: 'New post' });`);
  const expected = [
    ['a', 'Edited', 'c'],
    ['c', 'C', null],
    ['new-post', 'New post', null],
    ['new-post-2', 'New post', null],
  ];
  const late = await deployment.open();
  for (const site of [one, other, late]) expect(await site.run(POSTS)).toEqual(expected);
  const tags = [one, other, late].map((site) => etagOf(site.scope(), site.engine.graph.get(idOfA)));
  expect(new Set(tags).size).toBe(1);
  expect([late.messages, filesIn(one.engine.contentDir)]).toEqual([[], files]);
});

test('a draft is started on one server, published on another, and started again', async () => {
  const deployment = await deploymentWith(BLOG);
  const [one, other] = [await deployment.open(), await deployment.open()];
  await one.run(`$.create('User', { name: 'ada', password: 'correct horse', isAdmin: true });`);
  const ada = { 'X-User': 'ada', 'X-Password': 'correct horse' };
  const send = async (site, method, part, body = undefined) =>
    (await (await site.send(method, `/api/Post/a/${part}`, { ...ada, body })).json()).result;
  await send(one, 'PUT', '_draft', { title: 'Second' });
  expect([(await send(other, 'GET', '_draft')).title, await other.text('/')]).toEqual([
    'Second',
    expect.stringContaining('a:A<'),
  ]);
  await send(other, 'POST', '_publish', {});
  await send(other, 'PUT', '_draft', { title: 'Third' });
  expect(await send(one, 'GET', '_draft')).toMatchObject({ title: 'Third' });
  expect((await one.run(POSTS))[0]).toEqual(['a', 'Second', 'b']);
  expect([...one.heard, ...other.heard]).toEqual([]);
});

test("the admin's history of a node from a file shows the edits in the database", async () => {
  const deployment = await deploymentWith({ ...BLOG, 'content/site.yaml': 'changelog: true' });
  const dir = deployment.checkout();
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=Dev', '-c', 'user.email=dev@example.org', ...args], { cwd: dir });
  for (const args of [
    ['init', '-q'],
    ['add', '.'],
    ['commit', '-qm', 'Start'],
  ])
    git(...args);
  const site = await deployment.open({ dir });
  const id = await site.run(`$.create('User', { name: 'ada', password: 'correct horse', isAdmin: true });
    const [post] = $.find('Post'); post.title = 'Edited'; return post.id`);
  const history = await site.text(`/admin/api/history/${id}`, {
    'X-User': 'ada',
    'X-Password': 'correct horse',
  });
  expect(history).toContain('"before":"A","after":"Edited"');
});

test('following runs no lifecycle method and no job, and keeps the nodes that the server has', async () => {
  const methods = `methods:\n  onCreate: "{ $.log('on'); }"\n  afterCreate: "{ $.schedule(() => $.log('job')); }"\n`;
  const deployment = await deploymentWith({ 'schema/Note.yaml': NOTE + methods });
  const lines = [];
  const [one, other] = [
    await deployment.open({ log: (line) => lines.push(line) }),
    await deployment.open({ log: (line) => lines.push(line) }),
  ];
  const id = await one.run(`return $.create('Note', { name: 'a' }).id`);
  expect(await other.names('Note')).toEqual(['a']);
  const node = other.engine.graph.get(id);
  await one.run(`$.find('Note')[0].name = 'b';`);
  await Promise.all([other.store.refresh(), one.engine.settled(), other.engine.settled()]);
  expect([node.exists, node.stored('name'), lines]).toEqual([true, 'b', ['on', 'job']]);
});

test('an upload is fetched when it is first read, has one ETag everywhere, and goes with its node', async () => {
  const deployment = await deploymentWith({});
  const [one, other] = [await deployment.open(), await deployment.open()];
  await one.run(`$.setContent($.create('File', { name: 'a.bin', visibleToPublicUsers: true }), 'bytes');`);
  const copies = join(other.engine.stateDir, 'blob-copies');
  expect([await other.run(`return $.find('File')[0].size`), existsSync(copies)]).toEqual([5, false]);
  const [here, there] = [await one.send('GET', '/a.bin'), await other.send('GET', '/a.bin')];
  expect([await here.text(), await there.text()]).toEqual(['bytes', 'bytes']);
  expect(there.headers.get('ETag')).toBe(here.headers.get('ETag'));
  await one.run(`$.delete($.find('File'));`);
  expect((await other.send('GET', '/a.bin')).status).toBe(404);
  expect([filesIn(copies), await query(deployment.url, 'SELECT FROM corbel.blobs')]).toEqual([{}, []]);
});

test('a server that was away while old commits were pruned still learns of all changes and deletions', async () => {
  const deployment = await deploymentWith({ 'schema/Note.yaml': NOTE });
  const [one, away] = [await deployment.open(), await deployment.open()];
  await away.run(`for (const name of ['a', 'b', 'c']) $.create('Note', { name });`);
  await query(
    deployment.url,
    `ALTER TABLE corbel.commits ALTER time SET DEFAULT now() - interval '2 days';
    UPDATE corbel.commits SET time = DEFAULT;
    CREATE FUNCTION stamp() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN NEW.time = now(); RETURN NEW; END';
    CREATE TRIGGER stamp BEFORE INSERT ON corbel.commits FOR EACH ROW WHEN (NEW.version >= 1000) EXECUTE FUNCTION stamp();
    INSERT INTO corbel.commits VALUES (998, gen_random_uuid())`,
  );
  // Nothing is awaited between these, so no other site of this process gets to poll.
  const notes = () => [...one.engine.graph.instancesOf(one.engine.graph.schema.types.get('Note'))];
  one.store.exclusively(() => {
    inTransaction(one.scope({ as: 'superadmin' }), () => one.engine.graph.remove(notes()[0]));
    inTransaction(one.scope({ as: 'superadmin' }), () => one.engine.graph.set(notes()[0], 'name', 'B'));
  });
  expect(await query(deployment.url, 'SELECT version::int FROM corbel.commits')).toEqual([{ version: 1000 }]);
  expect(await query(deployment.url, 'SELECT FROM corbel.rows WHERE json IS NULL')).toEqual([]);
  expect([await away.names('Note'), away.heard]).toEqual([['B', 'c'], []]);
});

test('a server follows a database that is set back, or asks to be loaded again if only the files can tell', async () => {
  const deployment = await deploymentWith({ ...BLOG, 'schema/Note.yaml': NOTE });
  const site = await deployment.open();
  await site.run(`$.create('Note', { name: 'kept' });`);
  const setBack = () =>
    query(
      deployment.url,
      'DELETE FROM corbel.commits WHERE version > 1; DELETE FROM corbel.rows WHERE version > 1',
    );
  await site.run(`$.create('Note', { name: 'lost' });`);
  await setBack();
  expect(await site.names('Note')).toEqual(['kept']);
  await site.run(`$.find('Post')[0].title = 'Lost';`);
  await setBack();
  await expect(site.run(`$.create('Note');`)).rejects.toThrow('this server has to load the site again');
  expect(site.heard.map(({ message }) => message)).toEqual([
    'the store has been set back, so the site has to be loaded again',
  ]);
});

test('a migration reaches the files and rows of running servers, and of those that start from older files', async () => {
  const deployment = await deploymentWith(BLOG);
  const [one, stale] = [await deployment.open(), await deployment.open()];
  const dir = deployment.checkout();
  const options = { state: join(dir, '.corbel'), env: { CORBEL_DATABASE_URL: deployment.url } };
  const live = await LiveSite.open(dir, options, { onProblem: () => {} });
  onTestFinished(() => live.close());
  await stale.run(`$.create('Post', { title: 'Stored' });`);
  await applyOperations(one, { op: 'rename', path: 'Post.title', to: 'heading' });

  await expect(stale.run(`$.create('Post', { title: 'Late' });`)).rejects.toMatchObject({ status: 503 });
  const HEADINGS = `\${join(extract(find('Post'), 'heading'), ' ')}`;
  await eventually(async () =>
    expect(await live.use((site) => site.evaluate(HEADINGS))).toBe('A B C Stored'),
  );
  const late = await deployment.open();
  expect([late.messages, await late.evaluate(HEADINGS)]).toEqual([[], 'A B C Stored']);
  expect(filesIn(late.engine.contentDir)).toEqual(filesIn(one.engine.contentDir));
});

test('an edited file replaces its older copies, but not one that was deployed since, and a reader only warns', async () => {
  const deployment = await deploymentWith(BLOG);
  const [one, other] = [await deployment.open(), await deployment.open()];
  const pageOf = (site) => join(site.engine.contentDir, 'pages/index.html');
  const save = (site, text) =>
    site.store.saveFiles([
      { path: pageOf(site), expected: readFileSync(pageOf(site)), content: Buffer.from(text) },
    ]);
  save(one, 'first');
  expect(() => save(other, 'unaware')).toThrow('has changed on disk');
  expect(other.heard).toMatchObject([{ code: 'file-changed' }]);
  save(other, 'second');
  const reader = await deployment.open({ store: 'read' });
  expect(reader.messages).toEqual([expect.stringContaining('older here, such as content/pages/index.html')]);
  expect(await (await deployment.open()).text('/')).toContain('second');
  writeFiles(deployment.source, { 'content/pages/index.html': 'deployed' });
  expect(await (await deployment.open()).text('/')).toContain('deployed');
});
