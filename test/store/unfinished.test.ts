import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { LoadedSite } from '../../src/site/loaded-site.ts';
import { toLogged } from '../../src/store/disk/content-edits.ts';
import { thisProcess } from '../../src/store/disk/holder.ts';
import { LogWriter } from '../../src/store/disk/log.ts';
import { writeFiles } from '../sites.ts';
import { NOTE, projectWith } from './projects.ts';

const RENAMED = NOTE.replace('text', 'words');
const ROW = { type: 'Note', serial: 1, values: { words: 'kept' } };

/** A crash has left the rows of a migration in the log, and its files as they were. */
function crashedInMigration() {
  const project = projectWith();
  const edit = (path, before, after) => ({
    path: join(project.dir, path),
    expected: before && Buffer.from(before),
    content: Buffer.from(after),
  });
  const edits = [edit('schema/Note.yaml', NOTE, RENAMED), edit('content/files/new.txt', null, 'new')];
  writeFiles(project.state, { 'store.json': { formatVersion: 1, sequence: 0, rows: [] } });
  const log = new LogWriter(join(project.state, 'store.log'), 0);
  const rows = [['nodes', 'a'.repeat(32), ROW]];
  log.append({ sequence: 1, rows, edits: edits.map((each) => toLogged(each, project.dir)) }, true);
  log.close();
  return project;
}

test.each(['read', 'on-write'])(
  'opening with "%s" completes a migration that a crash cut short',
  async (store) => {
    const project = crashedInMigration();
    const site = await project.open({ store });
    expect(site.messages).toEqual([]);
    expect(await site.run(`return $.find('Note')[0].words`)).toBe('kept');
    expect(existsSync(join(project.state, 'store.lock'))).toBe(false);
  },
);

test('the files land in the same place if the content folder is opened for the project', async () => {
  const { dir, state } = crashedInMigration();
  await new LoadedSite(join(dir, 'content'), { state, store: 'read' }).close();
  expect(readFileSync(join(dir, 'schema/Note.yaml'), 'utf8')).toBe(RENAMED);
  expect(existsSync(join(dir, 'content/content'))).toBe(false);
});

test('a reader that cannot complete it says so', async () => {
  const project = crashedInMigration();
  mkdirSync(join(project.state, 'store.lock'));
  const { messages } = await project.open({ store: 'read' });
  expect(messages).toEqual([
    expect.stringMatching(
      /^error: a write to the site's files was cut short, and cannot be completed: .* Run the/,
    ),
  ]);
});

test('a reader waits for a writer that is still at work', async () => {
  const project = crashedInMigration();
  const lock = join(project.state, 'store.lock');
  writeFiles(project.state, { 'store.lock': thisProcess() });
  const release = spawn(process.execPath, ['-e', 'setTimeout(() => fs.rmSync(process.argv[1]), 200)', lock]);
  const site = await project.open({ store: 'read' });
  expect(site.messages).toEqual([]);
  expect(await site.run(`return $.find('Note')[0].words`)).toBe('kept');
  expect(await once(release, 'exit')).toEqual([0, null]);
});
