import * as fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { layoutOf } from '../../src/site/layout.ts';
import { applyEdits, toLogged } from '../../src/store/disk/content-edits.ts';
import { DiskBackend } from '../../src/store/disk/disk-backend.ts';
import { thisProcess } from '../../src/store/disk/holder.ts';
import { LogWriter } from '../../src/store/disk/log.ts';
import { siteSecret } from '../../src/store/records.ts';
import { folderWith, writeFiles } from '../sites.ts';
import { filesIn, projectWith } from './projects.ts';

const note = (name) => `$.create('Note', { name: '${name}' });`;

/** A project whose store is as a crash after three writes leaves it. */
async function crashed() {
  const project = projectWith();
  const site = await project.open();
  for (const name of ['a', 'b', 'c']) await site.run(note(name));
  const { 'store.lock': _, ...files } = filesIn(project.state);
  await site.close();
  writeFiles(project.state, files);
  return { ...project, files };
}

describe('damage', () => {
  test('a torn last record is dropped, and writing goes on', async () => {
    const { state, files, open } = await crashed();
    writeFiles(state, { 'store.log': files['store.log'].slice(0, -20) });
    await (await open()).run(note('d'));
    expect(await (await open({ store: 'read' })).names('Note')).toEqual(['a', 'b', 'd']);
  });

  test.each([
    ['store.json', () => '', 'the file is empty'],
    ['store.json', (text) => text.slice(0, -5), 'the file is cut short or is not JSON'],
    ['store.json', () => '[]', 'no valid "formatVersion"'],
    ['store.json', () => '{"formatVersion":1}', 'lacks "sequence" or "rows"'],
    ['store.json', (text) => text.replace('[', '[["nodes","a",{}]'), 'row 1 has the wrong shape'],
    ['store.json', (text) => text.replace(':1', ':2'), 'has format 2, but this version of Corbel reads only'],
    ['store.json', () => null, 'the file is missing, but its log store.log is there'],
    ['store.log', (text) => text.replace('"b"', '"x"'), 'record 2 does not match its checksum'],
    ['store.log', (text) => text.replace(/\n.*/, ''), 'write number 2 is missing'],
  ])('%s is reported and left as it is (%#)', async (file, spoil, message) => {
    const { state, files, open } = await crashed();
    const text = spoil(files[file]);
    if (text === null) fs.rmSync(join(state, file));
    else writeFiles(state, { [file]: text });
    const before = filesIn(state);
    const site = await open({ store: 'write' });
    expect(site.problems).toMatchObject([
      { level: 'error', message: expect.stringContaining(message), location: { file: join(state, file) } },
    ]);
    await expect(site.run(note('d'))).rejects.toMatchObject({ status: 503 });
    await site.close();
    expect(filesIn(state)).toEqual(before);
  });
});

describe('files', () => {
  test('are private and ignored by git, and the log is folded when it is large and on close', async () => {
    const { state, open } = projectWith();
    const site = await open();
    await site.run(note('a'));
    for (const file of ['store.json', 'store.log', 'store.lock'])
      expect(fs.statSync(join(state, file)).mode & 0o777).toBe(0o600);
    await site.run(`$.create('Note', { text: 'x'.repeat(2 ** 20) });`);
    expect(fs.existsSync(join(state, 'store.log'))).toBe(false);
    await site.run(note('b'));
    expect(fs.statSync(join(state, 'store.log')).size).toBeLessThan(500);
    await site.close();
    expect(filesIn(state)).toEqual({
      '.gitignore': '*\n',
      'store.json': expect.stringContaining('"name":"b"'),
    });
  });

  test('projects that share the default state folder have a store each', () => {
    const [one, other] = [folderWith(), folderWith()].map((dir) => layoutOf(dir, {}));
    expect(one.stateDir).toBe(other.stateDir);
    expect(one.storeDir).not.toBe(other.storeDir);
    for (const dir of ['.', 'content']) expect(layoutOf(dir, {}).storeDir).toBe(one.stateDir);
  });
});

describe('edits of content files', () => {
  const edit = (dir, name, expected, content) => ({
    path: join(dir, name),
    expected: expected && Buffer.from(expected),
    content: content && Buffer.from(content),
  });
  const backendFor = (projectDir, storeDir, report = () => {}) => {
    const backend = new DiskBackend({ projectDir, storeDir, stateDir: storeDir, report }, 'write');
    onTestFinished(() => backend.close());
    return backend;
  };

  test('that a crash cut short are completed, but not over a change by someone else', () => {
    const [dir, state] = [
      folderWith({ done: 'new', due: 'old', changed: 'theirs', gone: 'old' }),
      folderWith(),
    ];
    writeFiles(state, { 'store.json': { formatVersion: 1, sequence: 0, rows: [] } });
    const edits = [
      ...['done', 'due', 'changed'].map((name) => edit(dir, name, 'old', 'new')),
      edit(dir, 'gone', 'old', null),
      edit(dir, 'sub/made', null, 'new'),
    ];
    const log = new LogWriter(join(state, 'store.log'), 0);
    log.append({ sequence: 1, rows: [], edits: edits.map((each) => toLogged(each, dir)) }, true);
    log.close();
    const report = vi.fn();
    backendFor(dir, state, report);
    expect(filesIn(dir)).toEqual({ done: 'new', due: 'new', changed: 'theirs', 'sub/made': 'new' });
    expect(report.mock.calls).toMatchObject([[{ code: 'write-dropped', location: { file: 'changed' } }]]);
  });

  test('that fail half-way are taken back with their rows and blobs', () => {
    const [dir, state] = [folderWith({ a: 'old' }), folderWith()];
    const backend = backendFor(dir, state);
    backend.commit({ rows: [['t', 'first', {}]] });
    const before = filesIn(state);
    // The last file cannot take the place of the folder that the one before it needs.
    const edits = [edit(dir, 'a', 'old', 'new'), edit(dir, 'b/c', null, 'new'), edit(dir, 'b', null, 'new')];
    const blobs = new Map([['0'.repeat(64), Buffer.from('x')]]);
    expect(() => backend.commit({ rows: [['t', 'second', {}]], edits, blobs })).toThrow(
      expect.objectContaining({ status: 503, message: expect.stringContaining('nothing was saved') }),
    );
    expect([fs.readdirSync(dir), filesIn(dir), filesIn(state)]).toEqual([['a'], { a: 'old' }, before]);
    expect([...backend.table('t').keys()]).toEqual(['first']);
  });

  test('never overwrite a file that has changed', () => {
    const dir = folderWith({ a: 'theirs' });
    const commit = () =>
      backendFor(dir, folderWith()).commit({ rows: [], edits: [edit(dir, 'a', 'old', 'new')] });
    expect(commit).toThrow(expect.objectContaining({ status: 409 }));
    expect(filesIn(dir)).toEqual({ a: 'theirs' });
  });

  test('keep the mode, and go through a symbolic link', () => {
    const dir = folderWith({ real: 'old' });
    fs.chmodSync(join(dir, 'real'), 0o664);
    fs.symlinkSync('real', join(dir, 'link'));
    applyEdits([edit(dir, 'link', 'old', 'new')]);
    expect(filesIn(dir)).toEqual({ real: 'new' });
    expect(fs.statSync(join(dir, 'real')).mode & 0o777).toBe(0o664);
  });
});

describe('the lock', () => {
  test('refuses a second site, but lets one read', async () => {
    const { open } = projectWith();
    await (await open({ store: 'write' })).run(note('a'));
    expect((await open()).messages).toEqual([
      expect.stringContaining('in use by another open site of this process'),
    ]);
    const reader = await open({ store: 'read' });
    await reader.run(note('in memory'));
    expect(await reader.names('Note')).toEqual(['a', 'in memory']);
    const late = await open({ store: 'on-write' });
    await expect(late.run(note('b'))).rejects.toMatchObject({ status: 503, code: 'store-locked' });
    expect(await late.names('Note')).toEqual(['a']);
  });

  test('is of no use to a site that has missed a write', async () => {
    const { open, once } = projectWith();
    const stale = await open();
    await once(note('a'));
    await expect(stale.run(note('b'))).rejects.toThrow('the store has changed since this site was opened');
  });

  test.each([
    ['whose pid another process has now', { started: '1' }],
    ['in another container that has been silent', { realm: 'elsewhere' }],
  ])('is taken over from a holder %s', async (_name, holder) => {
    const { state, open } = projectWith();
    writeFiles(state, { 'store.lock': { ...thisProcess(), ...holder } });
    fs.utimesSync(join(state, 'store.lock'), 0, 0);
    expect((await open({ store: 'write' })).messages).toEqual([]);
  });

  test('that was lost stops all writing', async () => {
    const { state, open } = projectWith();
    const site = await open({ store: 'write' });
    fs.rmSync(join(state, 'store.lock'));
    await expect(site.run(note('a'))).rejects.toMatchObject({ status: 503, code: 'lock-lost' });
  });

  test('passes to the site that replaces its holder, and back if that one is given up', async () => {
    const { open, once } = projectWith();
    const old = await open({ store: 'write' });
    const dropped = await open({ store: 'write', replaces: old });
    await expect(old.run(note('refused'))).rejects.toThrow('the site was just reloaded');
    await dropped.close();
    await old.run(note('a'));
    const next = await open({ store: 'write', replaces: old });
    await old.close();
    await next.run(note('b'));
    await next.close();
    expect(await once(`return $.find('Note').map((note) => note.name)`)).toEqual(['a', 'b']);
  });
});

test('records and the secret outlast a restart, expire, and are taken once', async () => {
  const { open } = projectWith({}, { env: {} });
  const first = await open();
  const keys = first.store.records('keys');
  keys.put('expired', 1, { expires: Date.now() - 1 });
  keys.put('__proto__', { a: [1] }, { durable: false });
  keys.put('once', 'x', { expires: Date.now() + 60_000 });
  expect([keys.get('expired'), keys.take('once'), keys.take('once')]).toEqual([undefined, 'x', undefined]);
  const secret = siteSecret(first.engine);
  await first.close();
  const second = await open();
  expect(second.store.records('keys').entries()).toEqual([['__proto__', { a: [1] }]]);
  expect(siteSecret(second.engine)).toBe(secret);
});
