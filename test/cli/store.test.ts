import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { CORBEL, corbel, PLAIN_NODE, start } from '../commands.ts';
import { newDatabase, PASSWORD } from '../postgres.ts';
import { writeFiles } from '../sites.ts';
import { NOTE, projectWith } from '../store/projects.ts';

const failure = (text) => ({ code: 1, stderr: expect.stringContaining(text) });

test('backs up beside an open site, restores, and moves', async () => {
  const project = projectWith();
  const env = { CORBEL_DATABASE_URL: await newDatabase() };
  const store = (...args) => corbel(project.dir, 'store', ...args);
  const site = await project.open();
  await site.run(`$.create('Note', { name: 'a' }); $.setContent($.create('File', { name: 'a.txt' }), 'a');`);
  expect((await store('backup', 'a.zip')).all).toBe(
    `Wrote 2 nodes, 0 links, 0 records and 1 upload from the store in ${project.state} to a.zip.\n`,
  );
  expect(await store('backup', 'a.zip')).toMatchObject(failure('"a.zip" already exists'));
  await site.close();
  rmSync(project.state, { recursive: true });
  expect((await store('verify', 'a.zip')).all).toMatch(/^a.zip is as it was made at 20.*, with 2 nodes/);
  expect((await store('restore', 'a.zip')).all).toMatch(/^Restored 2 nodes/);

  expect(await store('move', '--to', 'postgres')).toMatchObject(failure('CORBEL_DATABASE_URL is not set'));
  const options = { cwd: project.dir, node: PLAIN_NODE, env };
  const { all } = await start(CORBEL, ['store', 'move', '--to', 'postgres'], options).ended;
  expect(all).toMatch(/^Copied 2 nodes.* to the database\.\n.* with CORBEL_DATABASE_URL/);
  expect(all).not.toContain(PASSWORD);
  expect(await project.once(`return $.find('Note')[0].name`, { env })).toBe('a');
});

test('purges what has no place, only when told, and nothing else', async () => {
  const venue = (children) => `  venue: { type: Group, properties: { ${children} } }\n`;
  const project = projectWith({
    'schema/Note.yaml': `${NOTE}  old: String\n  off: String\n  code: Encrypted\n${venue('town: String, zip: String')}`,
    'schema/Scan.yaml':
      'traits: [File]\nchangelog: true\nproperties:\n  notes: { to: Note, many: true, inverse: scan }\n',
  });
  const env = { CORBEL_SECRET: 'a key for tests' };
  await project.once(
    `const note = $.create('Note', { text: 'kept', old: 'GONE', off: 'kept', code: 'kept', venue: { town: 'kept', zip: 'GONE' } });
    $.setContent($.create('Scan', { name: 'GONE', notes: [note] }), 'bytes');`,
    { env },
  );
  const schemaWith = (off) => `${NOTE}  off: ${off}\n  code: Encrypted\n${venue('town: String')}`;
  writeFiles(project.dir, { 'schema/Note.yaml': schemaWith('Strnig') });
  rmSync(join(project.dir, 'schema/Scan.yaml'));
  expect(await corbel(project.dir, 'store', 'purge', '--yes')).toMatchObject(failure('nothing is purged'));

  writeFiles(project.dir, { 'schema/Note.yaml': schemaWith('{ type: String, enabled: false }') });
  const stored = () => readFileSync(join(project.state, 'store.json'), 'utf8');
  expect((await corbel(project.dir, 'store', 'purge')).all).toMatch(
    /unknown type Scan \(1\).*Nothing was deleted/s,
  );
  expect(stored()).toContain('GONE');
  expect((await corbel(project.dir, 'store', 'purge', '--yes')).code).toBe(0);
  expect(stored()).not.toMatch(/GONE|Scan/);
  expect(readdirSync(join(project.state, 'blobs'))).toEqual([]);

  writeFiles(project.dir, { 'schema/Note.yaml': schemaWith('String') });
  const site = await project.open({ env });
  expect(site.messages).toEqual([]);
  const values = await site.run(
    `const [note] = $.find('Note'); return [note.text, note.off, note.code, note.venue.town]`,
  );
  expect(values).toEqual(['kept', 'kept', 'kept', 'kept']);
});
