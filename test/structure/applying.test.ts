import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it, onTestFinished, vi } from 'vitest';
import * as core from '../../src/core.ts';
import { LiveSite } from '../../src/host/live-site.ts';
import { LogWriter } from '../../src/store/disk/log.ts';
import { applyOperations } from '../../src/structure/operations.ts';
import { folderWith, get, writeFiles } from '../sites.ts';
import { failureOf, projectWith } from './project.ts';

const FILES = {
  'schema/Post.yaml':
    'public: true\nstorage: store\nproperties:\n  title: String\n  pin: Encrypted\nmethods:\n  shout: "upper(this.title)"\n',
  'content/data/Post/a.yaml': 'title: A\n',
  'content/data/Post/b.yaml': 'name: B\n',
  'content/pages/index.html':
    '<title>The title</title>\n<p c:each="post in find(\'Post\')">${post.title}</p>\n',
  'content/mail-templates/NEWS.txt': 'A new title:\n${post.title}\n',
};
const RENAME = { op: 'rename', path: 'Post.title', to: 'heading' };
const REMOVE = { op: 'remove', path: 'Post.title' };

describe('a preview', () => {
  it('shows diffs and the uses of the old name, and changes nothing', async () => {
    const project = await projectWith(FILES);
    const before = project.files();
    const preview = await core.previewOperations(project.site, RENAME);
    expect(preview.files.map(({ path }) => path)).toEqual(['content/data/Post/a.yaml', 'schema/Post.yaml']);
    expect(preview.files[0].diff).toBe(
      '--- a/content/data/Post/a.yaml\n+++ b/content/data/Post/a.yaml\n@@ -1,1 +1,1 @@\n-title: A\n+heading: A\n',
    );
    expect(preview.uses.map(({ file, line, isCertain }) => [file, line, isCertain])).toEqual([
      ['content/mail-templates/NEWS.txt', 2, false],
      ['content/pages/index.html', 2, true],
      ['schema/Post.yaml', 7, true],
    ]);
    expect(JSON.parse(JSON.stringify(preview))).toEqual(preview);
    expect(project.files()).toEqual(before);
  });

  it('lists old names in modules, Cypher properties and resource access grants', async () => {
    const project = await projectWith({
      'schema/Book.yaml': 'views: { teaser: [name] }\nmethods: { publish: "log(1)" }\n',
      'schema/Shelf.yaml': 'properties:\n  all: { type: Cypher, query: "MATCH (b:Book) RETURN b" }\n',
      'content/scripts/books.js': "export const all = () => $.find('Book');\n",
      'content/security/grants.json': JSON.stringify(
        ['Book/_Teaser', 'Book/Publish', 'Bookend'].map((signature) => ({ signature, flags: 1 })),
      ).replaceAll('},', '},\n'),
    });
    const usesOf = (path, to) =>
      project.preview({ op: 'rename', path, to }).uses.map(({ file, line }) => `${file}:${line}`);
    expect(usesOf('Book', 'Volume')).toEqual([
      'content/scripts/books.js:1',
      'content/security/grants.json:1',
      'content/security/grants.json:2',
      'schema/Shelf.yaml:2',
    ]);
    expect(usesOf('Book:views.teaser', 'short')).toEqual(['content/security/grants.json:1']);
    expect(usesOf('Book:methods.publish', 'show')).toEqual(['content/security/grants.json:2']);
  });

  it('masks secrets', async () => {
    const project = await projectWith(FILES, { env: { CORBEL_SECRET: 'a key for the tests' } });
    await project.run("create('Post', 'pin', '1234')");
    expect(project.preview({ op: 'remove', path: 'Post.pin' }).lost).toMatchObject([
      { path: 'pin', before: '******', file: null },
    ]);
  });
});

describe('confirmation', () => {
  it('is needed for a loss, and covers only the losses that were shown', async () => {
    const project = await projectWith(FILES);
    const { preview, message } = failureOf(() => applyOperations(project.site, REMOVE));
    expect(message).toBe('this would lose 1 value');
    expect(preview.lost).toMatchObject([
      { label: 'a', file: 'content/data/Post/a.yaml', path: 'title', before: 'A' },
    ]);
    await project.run("create('Post', 'title', 'New')");
    const stale = failureOf(() => applyOperations(project.site, REMOVE, { confirm: preview.token }));
    expect(stale.message).toBe('the data has changed since the preview, and this would now lose 2 values');
    await project.apply(REMOVE, { confirm: stale.preview.token });
    expect(project.site.problems).toEqual([]);
  });

  it('leaves a site that opens, with warnings, when required values are missing', async () => {
    const project = await projectWith(FILES);
    await project.run("create('Post', 'name', 'stored')");
    const require = { op: 'edit', path: 'Post.title', set: { notNull: true } };
    expect(() => applyOperations(project.site, require)).toThrow(
      'this would leave 2 values invalid or missing',
    );
    await project.apply(require, { confirm: true });
    expect(project.site.problems.map(({ level, message }) => `${level} ${message}`)).toEqual([
      'warning Post.title must not be empty',
      expect.stringMatching(/^warning Post.title must not be empty \(the stored Post \w{32}\)$/),
    ]);
    await project.apply(RENAME);
    expect(project.read('content/incomplete.yaml')).toMatch(/\w{32}"?: \[heading\]/);
    await project.apply({ op: 'edit', path: 'Post.heading', set: { default: 'Untitled' } });
    expect(project.read('content/incomplete.yaml')).toBe(null);
  });

  it('is not needed if a later operation mends what an earlier one broke', async () => {
    const project = await projectWith(FILES);
    const operations = [{ notNull: true }, { default: 'Untitled' }].map((set) => ({
      op: 'edit',
      path: 'Post.title',
      set,
    }));
    expect(project.preview(operations)).toMatchObject({
      needsConfirmation: false,
      files: [{ path: 'schema/Post.yaml' }],
    });
  });

  it('removes a value that breaks a new format', async () => {
    const project = await projectWith(FILES);
    const { invalid } = await project.apply(
      { op: 'edit', path: 'Post.title', set: { format: '.{2,}' } },
      { confirm: true },
    );
    expect(invalid).toMatchObject([
      { label: 'a', remedy: 'removed', message: 'Post.title must match .{2,}, but is "A"' },
    ]);
  });
});

describe('applying', () => {
  it.each(['schema/Post.yaml', 'schema/Tag.yaml', 'content/data/Post/a.yaml', 'content/data/Post/new.yaml'])(
    'is refused once %s has changed on disk',
    async (path) => {
      const project = await projectWith(FILES);
      writeFiles(project.dir, { [path]: '# by hand\n' });
      const before = project.files();
      expect(() => applyOperations(project.site, RENAME)).toThrow(`${path} has changed on disk`);
      expect(project.files()).toEqual(before);
    },
  );

  it('leaves the old site refusing writes and further operations', async () => {
    const project = await projectWith(FILES);
    applyOperations(project.site, RENAME);
    await expect(project.run("create('Post', 'title', 'Late')")).rejects.toThrow(
      'the schema has changed since this site was opened',
    );
    expect(() => project.preview(REMOVE)).toThrow('the schema has changed');
  });

  it('is refused for a site that is open for reading', async () => {
    const project = await projectWith(FILES, { store: 'read' });
    expect(() => applyOperations(project.site, RENAME)).toThrow('the site is open for reading');
  });

  it('is completed at the next start if the process dies before any file is written', async () => {
    const project = await projectWith(FILES);
    await project.run("create('Post', 'title', 'Stored')");
    const copy = folderWith();
    const append = LogWriter.prototype.append;
    const spy = vi.spyOn(LogWriter.prototype, 'append').mockImplementationOnce(function (...args) {
      append.apply(this, args);
      cpSync(project.dir, copy, { recursive: true, filter: (path) => !path.endsWith('lock') });
    });
    onTestFinished(() => spy.mockRestore());
    applyOperations(project.site, RENAME);
    expect(readFileSync(join(copy, 'schema/Post.yaml'), 'utf8')).toBe(FILES['schema/Post.yaml']);
    const site = await core.openSite(copy, { state: join(copy, '.corbel') });
    onTestFinished(() => site.close());
    expect(await site.evaluate("${join(extract(find('Post', sort('heading')), 'heading'), ' ')}")).toMatch(
      /^A Stored/,
    );
  });

  it('changes nothing if one file cannot be written', async () => {
    const project = await projectWith(FILES);
    await project.run("create('Post', 'title', 'Stored')");
    writeFiles(project.dir, { 'content/data/Note': 'in the way of the folder' });
    await project.reopen();
    const before = project.files();
    expect(() => applyOperations(project.site, { op: 'rename', path: 'Post', to: 'Note' })).toThrow();
    await project.reopen();
    expect([project.files(), await project.run("size(find('Post'))")]).toEqual([before, '3']);
  });

  it('makes a server load the new schema, even if templates still use the old name', async () => {
    const dir = folderWith(FILES);
    const live = await LiveSite.open(
      dir,
      { state: join(dir, '.corbel'), store: 'write' },
      { onProblem: () => {} },
    );
    onTestFinished(() => live.close());
    await live.use((site) => core.applyOperations(site, RENAME));
    expect(await live.use((site) => get(site, '/api/Post'))).toMatch(/"heading": ?"A"/);
  });
});
