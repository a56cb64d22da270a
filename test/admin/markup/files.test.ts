import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith } from '../../sites.ts';
import { EXPORT, STUDIO, studio } from '../studio.ts';

const at = (path) => `markup/file?${new URLSearchParams({ path })}`;
const ABOUT = at('pages/about.html');

test('a file is created, saved, renamed and deleted, and the site follows at once', async () => {
  const { admin, visitor } = await studio();
  const made = await admin.put(at('pages/docs/a.html'), { text: 'one', version: null });
  expect((await visitor.get('/docs/a')).body).toBe('one');
  const saved = await admin.put(at('pages/docs/a.html'), { text: 'two', version: made.body.version });
  const moved = await admin.patch(at('pages/docs/a.html'), {
    to: 'pages/b.html',
    version: saved.body.version,
  });
  expect((await visitor.get('/b')).body).toBe('two');
  expect((await visitor.get('/docs/a')).status).toBe(404);
  expect((await admin.get('markup')).body).toContainEqual(
    expect.objectContaining({ path: 'pages/b.html', routes: ['/b'] }),
  );
  await admin.delete(at('pages/b.html'), { version: moved.body.version });
  expect((await visitor.get('/b')).status).toBe(404);
});

test('a file that changed on disk is never overwritten, moved or deleted', async () => {
  const { admin, read, write } = await studio();
  const { version } = (await admin.get(ABOUT)).body;
  write('content/pages/about.html', 'theirs');
  for (const verb of ['PUT', 'PATCH', 'DELETE']) {
    const { status, body } = await admin.request(verb, ABOUT, {
      text: 'mine',
      to: 'pages/x.html',
      version,
      force: true,
    });
    expect([status, body.message]).toEqual([
      409,
      'content/pages/about.html has changed on disk since you opened it',
    ]);
  }
  expect((await admin.put(ABOUT, { text: 'mine', version: null })).body.reason).toBe('file-exists');
  const now = (await admin.get(ABOUT)).body.version;
  expect((await admin.patch(ABOUT, { to: 'pages/index.html', version: now })).body.reason).toBe(
    'file-exists',
  );
  expect(read('content/pages/about.html')).toBe('theirs');
});

test('no path leads out of the folders of markup', async () => {
  const { admin, dir } = await studio();
  const outside = folderWith({ 'other.html': 'other' });
  symlinkSync(outside, join(dir, 'content/pages/linked'));
  symlinkSync(join(outside, 'absent.html'), join(dir, 'content/pages/dangling.html'));
  const { version } = (await admin.get(ABOUT)).body;
  const paths = [
    '',
    'site.yaml',
    'files/a.html',
    'pages/../a.html',
    '/pages/a.html',
    'pages//a.html',
    'pages/a.js',
  ];
  paths.push('pages/..\\a.html', 'pages/.a.html', 'pages/a\0.html', `pages/${'a'.repeat(300)}.html`);
  paths.push(
    'pages/about.html/a.html',
    'pages/linked/other.html',
    'pages/linked/new.html',
    'pages/dangling.html',
  );
  for (const path of paths) {
    const answers = [
      await admin.get(at(path)),
      await admin.put(at(path), { text: 'x', force: true }),
      await admin.patch(ABOUT, { to: path, version }),
    ];
    expect(
      answers.map(({ status }) => status),
      path,
    ).toEqual([400, 400, 400]);
  }
  expect(readdirSync(outside)).toEqual(['other.html']);
});

test('a text with errors is saved only by force, and the site keeps its last good version until it is mended', async () => {
  const { admin, visitor, read } = await studio();
  const change = { text: '${uper("a")}', version: (await admin.get(ABOUT)).body.version };
  const { status, body } = await admin.put(ABOUT, change);
  expect([status, body.reason, body.problems[0].code]).toEqual([422, 'would-break', 'unknown-function']);
  expect(read('content/pages/about.html')).toBe('<h1>About</h1>\n');
  const { version } = (await admin.put(ABOUT, { ...change, force: true })).body;
  expect((await visitor.get('/about')).body).toBe('<h1>About</h1>\n');
  await admin.put(ABOUT, { text: '${upper("a")}', version });
  expect((await visitor.get('/about')).body).toBe('A');
});

test('deleting a component that is in use names its users', async () => {
  const { admin } = await studio();
  const card = at('components/Card.html');
  const { body } = await admin.delete(card, (await admin.get(card)).body);
  expect(body.problems.map(({ location }) => location.file)).toEqual(['content/pages/index.html']);
});

test('a save is committed with the admin as author', async () => {
  const dir = folderWith({ ...STUDIO, 'content/site.yaml': 'locales: [en, de]\ngit: { commit: true }' });
  const git = (...args) =>
    execFileSync('git', ['-c', 'user.name=T', '-c', 'user.email=t@example.com', ...args], {
      cwd: dir,
      encoding: 'utf8',
    });
  for (const command of ['init -q', 'add .', 'commit -qm Start']) git(...command.split(' '));
  const { admin } = await studio({}, { dir });
  await admin.put(ABOUT, { text: 'new', version: (await admin.get(ABOUT)).body.version });
  await expect
    .poll(() => git('log', '-1', '--format=%an: %s'), { timeout: 10_000 })
    .toBe('admin: Update pages/about.html\n');
});

test('an exported page keeps its line ends, and its sidecar entry follows it', async () => {
  const { admin, read, dir } = await studio(EXPORT);
  const home = at('pages/home.html');
  const { text, version } = (await admin.get(home)).body;
  const saved = await admin.put(home, {
    text: text.replace('Hello', 'Hi'),
    sidecar: { position: 5 },
    version,
  });
  expect(read('pages/home.html')).toBe(EXPORT['pages/home.html'].replace('Hello', 'Hi'));
  const moved = await admin.patch(home, { to: 'pages/start.html', version: saved.body.version });
  expect(moved.body).toMatchObject({ path: 'pages/start.html', isExported: true });
  expect(read('pages.json')).toBe(EXPORT['pages.json'].replace('1', '5').replace('home', 'start'));
  await admin.delete(at('pages/start.html'), moved.body);
  expect([JSON.parse(read('pages.json')), existsSync(join(dir, 'pages/start.html'))]).toEqual([{}, false]);
});
