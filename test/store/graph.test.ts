import { cpSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { CalendarDay, ZonedDate } from '../../src/values/value.ts';
import { writeFiles } from '../sites.ts';
import { KINDS_SITE } from './kinds.ts';
import { filesIn, NOTE, projectWith, STORES } from './projects.ts';

const POST = {
  'schema/Note.yaml': NOTE,
  'schema/Post.yaml': 'properties:\n  title: String\n  note: { to: Note, inverse: posts }\n',
};
const env = { CORBEL_SECRET: 'a key for tests' };
const all = (site, type) => [...site.engine.graph.instancesOf(site.engine.graph.schema.types.get(type))];

describe.each(STORES)('values, in %s', (store) => {
  const CREATE = `$.create('Kinds', { name: 'k', big: '9007199254740993', ratio: 2, day: '2031-03-01', bytes: [0, 255],
    zoned: '2031-03-01T09:30:00+02:00', words: ['a', ''], secret: 'swordfish', title: { en: 'Hello', de: 'Hallo' } });`;

  test('keep their kinds, under their dbName, and Encrypted ones only as cipher text', async () => {
    const project = projectWith(KINDS_SITE, { env }, store);
    const first = await project.open();
    await first.run(CREATE);
    await first.close();
    const second = await project.open();
    expect(second.messages).toEqual([]);
    expect(all(second, 'Kinds')[0].values).toStrictEqual(all(first, 'Kinds')[0].values);
    const text = await project.storedText();
    expect(text).toContain('"headline":');
    expect(text).not.toContain('swordfish');
  });

  test('a calendar day stays the same day in another time zone', async () => {
    const project = projectWith(KINDS_SITE, { env }, store);
    await project.once(CREATE);
    writeFiles(project.dir, { 'content/site.yaml': 'timeZone: America/New_York' });
    const [node] = all(await project.open(), 'Kinds');
    expect(node.stored('day')).toStrictEqual(new CalendarDay('2031-03-01T00:00:00-05:00'));
  });
});

describe.each(STORES)('transactions, in %s', (store) => {
  const NESTED = `const [old] = $.find('Note');
    old.text = 'outer';
    const fresh = $.create('Note', { name: 'fresh' });
    $.doInNewTransaction(() => {
      old.name = 'inner';
      $.create('Note', { name: 'child', next: fresh });
    });`;
  const LIST = `return $.find('Note').map((note) => [note.name, note.text, note.next?.name ?? null])`;
  const LINKED = { 'schema/Note.yaml': `${NOTE}  next: { to: Note, inverse: before }\n` };

  test('an inner transaction keeps nothing of an outer one that fails', async () => {
    const project = projectWith(LINKED, {}, store);
    await project.once(`$.create('Note', { name: 'old', text: 'first' });`);
    await expect(project.once(`${NESTED} throw new Error('no');`)).rejects.toThrow('no');
    expect(await project.once(LIST)).toEqual([
      ['inner', 'first', null],
      ['child', null, null],
    ]);
  });

  test('what an inner transaction hangs on a node of the outer one is kept with that node', async () => {
    const project = projectWith(LINKED, {}, store);
    await project.once(`$.create('Note', { name: 'old' });`);
    await project.once(NESTED);
    expect(await project.once(LIST)).toEqual([
      ['inner', 'outer', null],
      ['fresh', null, null],
      ['child', null, 'fresh'],
    ]);
  });
});

describe.each(STORES)('file bytes, in %s', (store) => {
  test('are kept once for equal files, and go with the last of them', async () => {
    const project = projectWith(undefined, {}, store);
    await project.once(`for (const name of ['a', 'b']) $.setContent($.create('File', { name }), 'same');`);
    expect(await project.blobTexts()).toHaveLength(1);
    await project.once(`$.delete($.find('File')[0]);`);
    expect(await project.once(`return $.getContent($.find('File')[0], 'UTF-8')`)).toBe('same');
    await project.once(`$.setContent($.find('File')[0], 'other');`);
    expect(await project.blobTexts()).toEqual(['other']);
    await project.once(`$.delete($.find('File'));`);
    expect(await project.blobTexts()).toEqual([]);
  });
});

describe.each(STORES)('beside content files, in %s', (store) => {
  test('a content file can name a stored user', async () => {
    const project = projectWith(POST, {}, store);
    await project.once(`$.create('User', { name: 'ada' });`);
    writeFiles(project.dir, { 'content/data/Post/a.yaml': 'owner: ada\n' });
    expect(await project.once(`return $.find('Post')[0].owner.name`)).toBe('ada');
  });

  test('data without a place draws one warning, survives writes, and comes back', async () => {
    const before = {
      ...POST,
      'schema/Note.yaml': `${NOTE}  size: String\n`,
      'schema/Gone.yaml': 'storage: store\n',
      'content/data/Post/a.yaml': 'title: One\n',
    };
    const project = projectWith(before, {}, store);
    await project.once(`$.create('Gone', { name: 'g' });
      $.create('Note', { name: 'n', text: 't', size: 'big', posts: $.find('Post') });`);
    for (const path of ['schema/Gone.yaml', 'content/data/Post/a.yaml']) rmSync(join(project.dir, path));
    writeFiles(project.dir, { 'schema/Note.yaml': 'storage: store\nproperties:\n  size: Integer\n' });
    const site = await project.open();
    expect(site.messages).toEqual([
      expect.stringMatching(
        /^warning: .*unknown type Gone \(1\).*Note\.text \(1\).*fit Note\.size \(1\).* links \(1\)/,
      ),
    ]);
    await site.run(`$.find('Note')[0].name = 'renamed';`);
    await site.close();
    writeFiles(project.dir, before);
    const read = `const [n] = $.find('Note'); return [n.name, n.text, n.size, n.posts.length, $.find('Gone').length]`;
    expect(await project.once(read)).toEqual(['renamed', 't', 'big', 1, 1]);
  });
});

describe.each(STORES)('over an export, in %s', (store) => {
  const [A, B] = ['a', 'b'].map((digit) => digit.repeat(32));
  const EXPORT = {
    'schema/Item.yaml': 'properties:\n  text: String\n',
    'content/deployment.conf': '',
    'content/pre-deploy.conf': `{ $.create('Group', { name: 'Staff' }); $.create('User', { name: 'admin' }); }`,
    'content/post-deploy.conf': `{ if ($.find('Item').length === 2) $.create('Item', { name: 'seed' }); }`,
    'content/data/nodes/Item.json': [
      { id: A, type: 'Item', name: 'a', text: 'old', owner: { name: 'ada' } },
      { id: B, type: 'Item', name: 'b' },
    ],
  };

  test('changes, deletions and new nodes are kept, and the folder stays as it is', async () => {
    const project = projectWith(EXPORT, {}, store);
    const folder = filesIn(join(project.dir, 'content'));
    await project.once(`const [a, b, seed] = $.find('Item');
      a.text = null; seed.text = 'edited'; $.delete(b);
      $.create('Item', { name: 'new' }); $.create('User', { name: 'ada' });`);
    expect(
      await project.once(`return $.find('Item').map((i) => [i.name, i.text, i.owner?.name ?? null])`),
    ).toEqual([
      ['a', null, 'ada'],
      ['seed', 'edited', null],
      ['new', null, null],
    ]);
    expect(filesIn(join(project.dir, 'content'))).toEqual(folder);
  });

  test('what deploy scripts create is there once, and keeps its links when the script grows', async () => {
    const project = projectWith(EXPORT, {}, store);
    await project.once(`$.addToGroup($.find('Group')[0], $.create('User', { name: 'ada' }));`);
    writeFiles(project.dir, {
      'content/pre-deploy.conf': EXPORT['content/pre-deploy.conf'].replace(
        '{',
        `{ $.create('Group', { name: 'New' });`,
      ),
    });
    const site = await project.open();
    expect(site.messages).toEqual([]);
    expect(
      await site.run(`return $.find('Group').map((g) => [g.name, g.members.map((m) => m.name)])`),
    ).toEqual([
      ['New', []],
      ['Staff', ['ada']],
    ]);
    expect(await site.names('User')).toEqual(['ada', 'admin']);
  });
});

describe('in lowdb alone', () => {
  test('a store of format 1 opens, with its log and its blob', async () => {
    const project = projectWith(KINDS_SITE, { env });
    cpSync(join(import.meta.dirname, 'format-1'), project.state, { recursive: true });
    const site = await project.open();
    expect(site.messages).toEqual([]);
    const [node] = all(site, 'Kinds');
    expect(node.stored('big')).toBe(9007199254740993n);
    expect(node.stored('zoned')).toStrictEqual(new ZonedDate(Date.parse('2031-03-01T07:30:00Z'), '+02:00'));
    expect(node.stored('title').pick('de')).toBe('Hallo');
    expect(node.related('peers').map((peer) => peer.stored('name'))).toEqual(['c', 'b']);
    expect(node.values.get('#changelog').length).toBeGreaterThan(0);
    expect(
      await site.run(`return [$.find('Kinds')[0].secret, $.getContent($.find('File')[0], 'UTF-8')]`),
    ).toEqual(['swordfish', 'hello']);
    expect(site.store.records('keys').get('a')).toEqual({ n: 1 });
  });

  test('opening and reading create nothing, and builds keep nothing', async () => {
    const project = projectWith();
    const site = await project.open();
    await site.names('Note');
    writeFiles(project.dir, { 'content/components/Make.html': `\${create('Note', 'name', 'a').name}` });
    const again = await project.open();
    await again.renderComponent('Make', { purpose: 'build', as: 'superadmin' });
    await Promise.all([site.close(), again.close()]);
    expect(existsSync(project.state)).toBe(false);
  });

  test('a new node goes to a file, and its owner and its link to a stored node to the store', async () => {
    const project = projectWith(POST);
    await project.once(`$.create('Post', { slug: 'a', title: 'Kilns',
      owner: $.create('User', { name: 'ada' }), note: $.create('Note', { name: 'n' }) });`);
    expect(Object.values(filesIn(join(project.dir, 'content/data'))).join()).toContain('Kilns');
    expect(readFileSync(join(project.state, 'store.json'), 'utf8')).not.toContain('Kilns');
    const read = `const [post] = $.find('Post'); return [post.title, post.owner.name, post.note.name]`;
    expect(await project.once(read)).toEqual(['Kilns', 'ada', 'n']);
  });

  test('a watcher can tell the own writes from outside edits', async () => {
    const project = projectWith({ ...POST, 'content/data/Post/a.yaml': 'title: One\n' });
    const path = join(project.dir, 'content/data/Post/a.yaml');
    const site = await project.open();
    expect(site.store.isOwnWrite(path)).toBe(false);
    await site.run(`$.find('Post')[0].title = 'Two';`);
    expect(site.store.isOwnWrite(path)).toBe(true);
    writeFiles(project.dir, { 'content/data/Post/a.yaml': 'title: Three\n' });
    expect(site.store.isOwnWrite(path)).toBe(false);
  });
});
