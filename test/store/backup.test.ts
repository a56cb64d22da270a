import { hash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { backUp, move, restore } from '../../src/store/backup/transfer.ts';
import { writeBackup } from '../../src/store/backup/write-backup.ts';
import { openBackend } from '../../src/store/open-backend.ts';
import { applyOperations } from '../../src/structure/operations.ts';
import { newDatabase } from '../postgres.ts';
import { folderWith } from '../sites.ts';
import { expectFixtureData, FIXTURE, fixtureProject } from './fixture.ts';
import { filesIn, projectWith } from './projects.ts';

const BACKUP = join(FIXTURE, 'backup.zip');
const upload = (name, text) => `$.setContent($.create('File', { name: '${name}' }), '${text}');`;
const FILES = `return $.find('File').map((file) => $.getContent(file, 'UTF-8'))`;
const newFile = () => join(folderWith(), 'backup.zip');

function placeOf(dir, databaseUrl = undefined) {
  const [state, folders] = [join(dir, '.corbel'), [join(dir, 'content'), join(dir, 'schema')]];
  return { projectDir: dir, storeDir: state, stateDir: state, databaseUrl, folders, report: () => {} };
}

test('everything survives the way from a backup into PostgreSQL, and through a backup into lowdb', async () => {
  const [first, second, url, file] = [fixtureProject(), fixtureProject(), await newDatabase(), newFile()];
  const tally = await restore(BACKUP, placeOf(first, url), false);
  expect(await backUp(placeOf(first, url), file)).toEqual(tally);
  await expectFixtureData(first, { CORBEL_DATABASE_URL: url });
  await restore(file, placeOf(second), false);
  await expectFixtureData(second);
  expect(statSync(file).mode & 0o777).toBe(0o600);
});

test('a store moves to PostgreSQL and back, with the edits of files that servers made meanwhile', async () => {
  const [project, other, url] = [projectWith(), projectWith(), await newDatabase()];
  const [folder, database] = [placeOf(project.dir), placeOf(project.dir, url)];
  await project.once(`$.create('Note', { name: 'a', text: 'kept' }); ${upload('a.txt', 'first')}`);
  await move(folder, database, false);
  await expect(move(folder, database, false)).rejects.toThrow('the database already has data (nodes: 2,');

  const server = await other.open({ env: { CORBEL_DATABASE_URL: url } });
  await server.run(upload('b.txt', 'second'));
  applyOperations(server, [{ op: 'rename', path: 'Note.text', to: 'words' }]);
  await server.close();
  await move(database, folder, true);
  expect(await project.once(FILES)).toEqual(['first', 'second']);
  expect(await project.once(`return $.find('Note')[0].words`)).toBe('kept');
});

test.each(['lowdb', 'PostgreSQL'])(
  'a store in %s that has data is replaced only if told, and then wholly',
  async (kind) => {
    const url = kind === 'lowdb' ? undefined : await newDatabase();
    const project = projectWith(undefined, { env: { CORBEL_DATABASE_URL: url } });
    const [place, file] = [placeOf(project.dir, url), newFile()];
    await project.once(upload('a.txt', 'early'));
    await backUp(place, file);
    await project.once(`$.delete($.find('File')); ${upload('b.txt', 'late')}`);
    await expect(restore(file, place, false)).rejects.toMatchObject({
      hint: 'Add --force to replace all of it.',
    });
    expect(await project.once(FILES)).toEqual(['late']);
    await restore(file, place, true);
    expect(existsSync(join(project.state, 'blobs', hash('sha256', 'late')))).toBe(false);
    expect(await project.once(FILES)).toEqual(['early']);
  },
);

test('a backup shows one moment, though a server replaces an upload while it is made', async () => {
  const [project, target, file] = [projectWith(), projectWith(), newFile()];
  const server = await project.open();
  await server.run(upload('a.txt', 'old'));
  const moments = [openBackend(placeOf(project.dir), 'read')];
  await server.run(`$.setContent($.find('File')[0], 'new'); $.create('Note', { name: 'with it' });`);
  const tally = await writeBackup(file, () => moments.shift() ?? openBackend(placeOf(project.dir), 'read'));
  expect(tally).toMatchObject({ nodes: 2, uploads: 1, missing: [] });
  await restore(file, placeOf(target.dir), false);
  expect(await target.once(FILES)).toEqual(['new']);
  await expect(restore(file, placeOf(project.dir), true)).rejects.toThrow('is in use by');
});

test('a backup with a wrong byte, or cut short, is refused before the store is touched', async () => {
  const [project, file, bytes] = [projectWith(), newFile(), readFileSync(BACKUP)];
  await project.once(upload('a.txt', 'kept'));
  const before = filesIn(project.state);
  const flipped = (text, offset) =>
    bytes.map((byte, at) => (at === bytes.indexOf(text) + offset ? byte ^ 1 : byte));
  for (const [content, reason] of [
    [flipped('hello', 0), /blobs\/\w+ does not match its checksum/],
    [flipped('rows.jsonl', 900), /is no whole backup/],
    [bytes.subarray(0, -100), /is no whole backup/],
  ]) {
    writeFileSync(file, content);
    await expect(restore(file, placeOf(project.dir), true)).rejects.toThrow(reason);
  }
  expect(filesIn(project.state)).toEqual(before);
});

test('a damaged store is restored, and its files are set aside', async () => {
  const [project, file] = [projectWith(), newFile()];
  await project.once(upload('a.txt', 'kept'));
  await backUp(placeOf(project.dir), file);
  writeFileSync(join(project.state, 'blobs', hash('sha256', 'kept')), 'rotten');
  await restore(file, placeOf(project.dir), true);
  expect(await project.once(FILES)).toEqual(['kept']);

  writeFileSync(join(project.state, 'store.json'), '{"half');
  await expect(restore(file, placeOf(project.dir), false)).rejects.toThrow('the store is damaged');
  await restore(file, placeOf(project.dir), true);
  expect(await project.once(FILES)).toEqual(['kept']);
  expect(readdirSync(project.state)).toContainEqual(expect.stringMatching(/^store\.json\.damaged-\d+$/));
});

test('a backup names the uploads that the store has lost, and is not made of nothing', async () => {
  const [project, file] = [projectWith(), newFile()];
  await expect(backUp(placeOf(project.dir), file)).rejects.toThrow('is empty, so there is nothing to copy');
  expect(readdirSync(join(file, '..'))).toEqual([]);
  await project.once(upload('a.txt', 'lost') + upload('b.txt', 'kept'));
  rmSync(join(project.state, 'blobs', hash('sha256', 'lost')));
  expect(await backUp(placeOf(project.dir), file)).toMatchObject({
    nodes: 2,
    uploads: 1,
    missing: ['a.txt'],
  });
});
