import { chmodSync, chownSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { buildSite, openSite } from '../../src/core.ts';
import { formatProblem } from '../../src/problems/problem.ts';
import { notSaved } from '../../src/store/errors.ts';
import { backendOf } from '../../src/store/records.ts';
import { folderWith } from '../sites.ts';
import { filesIn } from '../store/projects.ts';

const NOBODY = 65534;
const API = 'public: true\nproperties:\n  text: String\n';
const FILES = {
  'schema/Note.yaml': `storage: store\n${API}`,
  'schema/Post.yaml': API,
  'content/data/Post/one.yaml': 'text: One\n',
  'content/pages/index.html': 'Hello ${me.name}',
  'content/pages/count.html': '---\nprerender: false\n---\n${{ $.session.count = 1 }}',
};
const FORBIDDEN = 'a file or folder may not be written (EACCES)';

async function setUp() {
  const [dir, told] = [folderWith(FILES), []];
  const open = async () => {
    const site = await openSite(dir, {
      state: join(dir, '.corbel'),
      onProblem: (each) => told.push(formatProblem(each)),
    });
    onTestFinished(() => site.close());
    return site;
  };
  const site = await open();
  await site.evaluate(`\${create('User', 'name', 'ada', 'password', 'correct horse', 'isAdmin', true)}`, {
    as: 'superadmin',
  });
  const headers = {};
  const ask = (path, body) => {
    const text = body instanceof FormData ? body : JSON.stringify(body);
    return site.fetch(
      new Request(`http://localhost${path}`, { headers, ...(body && { method: 'POST', body: text }) }),
    );
  };
  const login = await ask('/api/login', { name: 'ada', password: 'correct horse' });
  headers.Cookie = login.headers.getSetCookie()[0].split(';')[0];
  return { dir, site, told, ask, open };
}

/** Root ignores permission bits, so it does the work as the owner of the project, who is then nobody. */
async function whileReadOnly(dir, folder, work) {
  const below = (root) => [root, ...readdirSync(root, { recursive: true }).map((path) => join(root, path))];
  const [isRoot, locked] = [process.geteuid() === 0, below(join(dir, folder))];
  if (isRoot) for (const path of below(dir)) chownSync(path, NOBODY, NOBODY);
  for (const path of locked) chmodSync(path, 0o500);
  if (isRoot) process.seteuid(NOBODY);
  try {
    return await work();
  } finally {
    if (isRoot) process.seteuid(0);
    for (const path of locked) chmodSync(path, 0o700);
  }
}

function upload(text) {
  const form = new FormData();
  form.set('file', new Blob([text]), `${text}.txt`);
  return form;
}

test.each([
  ['content', '/api/Post', 'Post', (name) => ({ name })],
  ['.corbel', '/structr/upload', 'File', upload],
])(
  'a write into a read-only %s is refused with its cause, and works afterwards',
  async (folder, path, type, bodyOf) => {
    const { dir, site, told, ask, open } = await setUp();
    expect((await ask(path, bodyOf('before'))).ok).toBe(true);
    const before = filesIn(dir);
    const refusal = await whileReadOnly(dir, folder, () => ask(path, bodyOf('during')));
    expect(await refusal.json()).toMatchObject({
      code: 503,
      message: `nothing was saved, because ${FORBIDDEN}`,
    });
    expect(told).toEqual([expect.stringContaining(`permissions at ${join(dir, folder)}`)]);
    expect(filesIn(dir)).toEqual(before);
    expect((await ask(path, bodyOf('after'))).ok).toBe(true);
    await site.close();
    const names = await (await open()).evaluate(`\${extract(find('${type}'), 'name')}`, { as: 'superadmin' });
    expect(names.match(/before|during|after/g).sort()).toEqual(['after', 'before']);
  },
);

test('a server does not start on a read-only state folder, while a build still reads it', async () => {
  const { dir, site, open } = await setUp();
  await site.close();
  await whileReadOnly(dir, '.corbel', async () => {
    await expect(open()).rejects.toThrow(
      /cannot be opened: EACCES: permission denied.* Check the folder and its permissions/,
    );
    const reader = await openSite(dir, { state: join(dir, '.corbel'), store: 'read' });
    expect(await reader.evaluate('${me.name}', { as: 'ada' })).toBe('ada');
    await reader.close();
  });
});

test('a build into a read-only folder says so, and leaves the last output', async () => {
  const { dir, site } = await setUp();
  const out = join(dir, 'dist');
  await buildSite(site, { out });
  const before = filesIn(out);
  const { ok, problems } = await whileReadOnly(dir, 'dist', () => buildSite(site, { out }));
  expect([ok, problems.map(formatProblem)]).toEqual([
    false,
    [expect.stringMatching(/the build failed: EACCES: .*dist/)],
  ]);
  expect(filesIn(out)).toEqual(before);
});

test('a session that cannot be saved gives 503 and no cookie, as a page and as JSON', async () => {
  const { site, told, ask } = await setUp();
  await site.close();
  const page = await site.fetch(new Request('http://localhost/count'));
  expect([page.status, page.headers.has('Set-Cookie')]).toEqual([503, false]);
  expect(told).toEqual([expect.stringContaining('because the site is closed')]);
  const login = await ask('/api/login', { name: 'ada', password: 'correct horse' });
  expect(await login.json()).toMatchObject({ code: 503 });
});

test('on a full disk, those who are signed in can still read', async () => {
  const { site, ask } = await setUp();
  vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 3_600_000 });
  onTestFinished(() => vi.useRealTimers());
  vi.spyOn(backendOf(site.engine), 'commit').mockImplementation(() => {
    throw notSaved({ code: 'ENOSPC' });
  });
  expect(await (await ask('/')).text()).toBe('Hello ada');
  expect((await (await ask('/api/Note', { name: 'a' })).json()).message).toContain('the disk is full');
});
