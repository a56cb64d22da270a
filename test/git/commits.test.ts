import { existsSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test } from 'vitest';
import { loadSite } from '../../src/core.ts';
import { commitEdits } from '../../src/git/index.ts';
import { queueOf } from '../../src/git/queue.ts';
import { applyOperations } from '../../src/structure/operations.ts';
import { folderWith, writeFiles } from '../sites.ts';
import { gitIn, repositoryWith } from './repositories.ts';

const POST = 'content/data/Post/firing.md';
const post = (title, rating, body = 'Cones.') => `---\ntitle: ${title}\nrating: ${rating}\n---\n${body}\n`;
const FILES = {
  'content/site.yaml': 'git: { commit: true }',
  'schema/Post.yaml':
    'public: true\napi: { public: [POST] }\nproperties: { title: String, rating: Integer, body: Markdown }\n',
  'schema/Note.yaml': 'storage: store',
  [POST]: post('First', 1),
  'notes.txt': 'one\n',
};

async function open(dir, name = 'Eve') {
  const problems = [];
  const site = await loadSite(dir, {
    state: join(dir, '.corbel'),
    onProblem: (each) => problems.push(each.message),
  });
  onTestFinished(() => site.close());
  const user = `{ name: ${JSON.stringify(name)}, eMail: 'eve@example.com', isAdmin: true }`;
  await site.evaluate(`\${{ $.create('User', ${user}); }}`, { as: 'superadmin' });
  const run = (code) =>
    site.evaluate(`\${{ const post = $.find('Post')[0]; ${code}; }}`, { as: 'eve@example.com' });
  const save = (code) => run(code).then(() => site.engine.settled());
  return { site, run, save, problems, queue: queueOf(site.engine) };
}

describe('a commit', () => {
  test('has the editor as author, Corbel as committer, and leaves a clean tree', async () => {
    const { dir, git } = repositoryWith(FILES);
    await (await open(dir)).save("post.title = 'Second'");
    expect(git('log', '-1', '--format=%an <%ae>|%cn|%s')).toBe(
      'Eve <eve@example.com>|Corbel|Update Post firing',
    );
    expect(git('show', `HEAD:${POST}`)).toBe(post('Second', 1).trimEnd());
    expect(git('status', '--porcelain')).toBe('');
  });

  test('says what happened, and the store makes none', async () => {
    const { dir, git } = repositoryWith(FILES);
    const { save } = await open(dir);
    await save("$.create('Note', { name: 'x' })");
    await save("post.slug = 'kiln'");
    await save("$.create('Post', { slug: 'a', draft: true }); $.create('Post', { slug: 'b' })");
    await save("$.find('Post', { slug: 'a' })[0].draft = false");
    await save("$.delete($.find('Post', { slug: 'b' }))");
    expect(git('log', '--reverse', '--format=%s').split('\n')).toEqual([
      ...['Start', 'Rename firing to Post kiln', 'Add Post a and 1 more', 'Publish Post a', 'Delete Post b'],
    ]);
    expect(git('status', '--porcelain')).toBe('');
  });

  test('comes from REST too, also for a visitor', async () => {
    const { dir, git } = repositoryWith(FILES);
    const { site } = await open(dir);
    await site.fetch(new Request('http://localhost/api/Post', { method: 'POST', body: '{"slug":"hi"}' }));
    await site.close();
    expect(git('log', '-1', '--format=%an|%s')).toBe('Anonymous|Add Post hi');
  });

  test('comes from an operation on the schema, with the content that it migrates', async () => {
    const { dir, git } = repositoryWith(FILES);
    const { site } = await open(dir);
    applyOperations(site, { op: 'rename', path: 'Post.rating', to: 'stars' }, { as: 'Eve' });
    await site.close();
    expect(git('show', '--name-only', '--format=%an|%s')).toBe(
      `Eve|Rename Post.rating in the schema\n\n${POST}\nschema/Post.yaml`,
    );
  });

  test('leaves out what a developer has staged or changed, also in the same file and across a rename', async () => {
    const { dir, git } = repositoryWith(FILES);
    writeFiles(dir, { 'notes.txt': 'staged\n', [POST]: post('First', 2) });
    git('add', '.');
    writeFiles(dir, { 'notes.txt': 'modified\n', [POST]: post('First', 2, 'Half a thought') });
    const { save } = await open(dir);
    await save("post.title = 'Second'");
    expect(git('show', '--name-only', '--format=')).toBe(POST);
    expect(`${git('show', `HEAD:${POST}`)}\n`).toBe(post('Second', 1));
    expect(`${git('show', `:${POST}`)}\n`).toBe(post('Second', 2));
    expect(readFileSync(join(dir, POST), 'utf8')).toBe(post('Second', 2, 'Half a thought'));
    expect(git('status', '--porcelain')).toBe(`MM ${POST}\nMM notes.txt`);
    await save("post.slug = 'kiln'");
    expect(git('show', 'HEAD:content/data/Post/kiln.md')).toMatch(/rating: 1\n.*Cones\.$/s);
  });

  test('holds the bytes of its own save when others follow at once, and is there after closing', async () => {
    const { dir, git } = repositoryWith(FILES);
    const { site, run } = await open(dir);
    await Promise.all([2, 3, 4].map((rating) => run(`post.rating = ${rating}`)));
    await site.close();
    expect([2, 1, 0].map((back) => /rating: (\d)/.exec(git('show', `HEAD~${back}:${POST}`))[1])).toEqual([
      '2',
      '3',
      '4',
    ]);
  });

  test('takes names, messages and paths as text', async () => {
    const { dir, git } = repositoryWith(FILES);
    const { site, save } = await open(dir, '--amend $(touch x) <a@b>\nEve');
    await save('post.rating = 2');
    expect(git('log', '-1', '--format=%an|%ae')).toBe('--amend $(touch x) a@b Eve|eve@example.com');
    const name = ':(glob)* "ä" -x.txt';
    writeFiles(dir, { [name]: 'a', 'notes.txt': 'two\n' });
    commitEdits(
      site.engine,
      [{ path: join(dir, name), expected: null, content: Buffer.from('a') }],
      '-m `id`\n# b',
      null,
    );
    await site.close();
    expect(git('show', '-z', '--name-only', '--format=%B')).toBe(`-m \`id\` # b\n\0\n${name}\0`);
    expect(existsSync(join(dir, 'x'))).toBe(false);
  });

  test('works below the top of a repository that has no commit yet, through a link, and heeds .gitignore', async () => {
    const top = folderWith({ '.gitignore': 'secret.md' });
    writeFiles(join(top, 'site'), FILES);
    const git = gitIn(top);
    git('init', '-q');
    const link = join(folderWith(), 'link');
    symlinkSync(join(top, 'site'), link);
    await (await open(link)).save("post.rating = 2; $.create('Post', { slug: 'secret' })");
    expect(git('ls-tree', '-r', '--name-only', 'HEAD')).toBe(`site/${POST}`);
  });

  test('keeps the line ends that git is set to store', async () => {
    const { dir, git } = repositoryWith({
      ...FILES,
      '.gitattributes': '*.md text eol=crlf',
      [POST]: post('First', 1).replaceAll('\n', '\r\n'),
    });
    await (await open(dir)).save('post.rating = 2');
    expect(`${git('show', `HEAD:${POST}`)}\n`).toBe(post('First', 2));
  });

  test('is not made unless site.yaml asks for it', async () => {
    const { dir, git } = repositoryWith({ ...FILES, 'content/site.yaml': 'title: Off' });
    await (await open(dir)).save('post.rating = 2');
    expect(git('status', '--porcelain')).toBe(` M ${POST}`);
  });
});

describe('when git is in the way', () => {
  test('a lock on the index only delays the commit', async () => {
    const { dir, git } = repositoryWith(FILES);
    const { save } = await open(dir);
    writeFileSync(join(dir, '.git/index.lock'), '');
    setTimeout(() => rmSync(join(dir, '.git/index.lock')), 400);
    await save('post.rating = 2');
    expect(git('log', '--format=%s')).toBe('Update Post firing\nStart');
    expect(git('status', '--porcelain')).toBe('');
  });

  function inMerge() {
    const { dir, git } = repositoryWith(FILES);
    git('switch', '-qc', 'side');
    writeFiles(dir, { 'notes.txt': 'side\n' });
    git('commit', '-qam', 'Side');
    git('switch', '-q', 'main');
    git('merge', '-q', '--no-ff', '--no-commit', 'side');
    return { dir, git };
  }

  test('saves wait for the end of a merge, and are then committed in order', async () => {
    const { dir, git } = inMerge();
    const { site, save, queue, problems } = await open(dir);
    await save('post.rating = 2');
    await save("$.create('Post', { slug: 'next' })");
    expect(queue.status).toMatchObject({
      waiting: ['Update Post firing', 'Add Post next'],
      commitFailure: 'a merge is under way',
    });
    expect(problems).toEqual(['a change is saved, but not committed: a merge is under way']);
    git('commit', '-qm', 'Merge');
    await queue.flush(site.engine);
    expect(git('log', '-3', '--format=%s')).toBe('Add Post next\nUpdate Post firing\nMerge');
    expect(queue.status).toEqual({ waiting: [], commitFailure: null, pushFailure: null });
  });

  test('waiting saves that were committed by hand are not replayed', async () => {
    const { dir, git } = inMerge();
    const { site, save, queue } = await open(dir);
    await save('post.rating = 2');
    await save('post.rating = 3');
    git('commit', '-qam', 'Merge');
    await queue.flush(site.engine);
    expect(git('log', '-1', '--format=%s')).toBe('Merge');
  });

  test('a save outside of any repository stands, and the failure is kept', async () => {
    const dir = folderWith(FILES);
    const { save, queue } = await open(dir);
    await save('post.rating = 2');
    expect(readFileSync(join(dir, POST), 'utf8')).toBe(post('First', 2));
    expect(queue.status.commitFailure).toContain('not a git repository');
  });
});

test('a push that fails is made up for once the remote is there', async () => {
  const { dir, git } = repositoryWith({ ...FILES, 'content/site.yaml': 'git: { commit: true, push: true }' });
  const remote = folderWith();
  git('remote', 'add', 'origin', remote);
  const { site, save, queue } = await open(dir);
  await save('post.rating = 2');
  expect(queue.status).toMatchObject({
    commitFailure: null,
    pushFailure: expect.stringContaining('git repository'),
  });
  gitIn(remote)('init', '-q', '--bare');
  await queue.flush(site.engine);
  expect(queue.status.pushFailure).toBeNull();
  await save('post.rating = 3');
  expect(gitIn(remote)('rev-parse', 'main')).toBe(git('rev-parse', 'HEAD'));
});
