import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { filesIn, NOTE, projectWith } from './projects.ts';

const FILES = {
  'schema/Note.yaml': NOTE,
  'schema/Post.yaml': 'properties:\n  note: { to: Note, inverse: posts }\n',
};

/** Starts a process that writes one transaction after another, each with a content file and a stored node. */
function startWriter(dir, prefix, limits = ':') {
  const command = [process.execPath, join(import.meta.dirname, 'busy-writer.ts'), dir, prefix];
  const child = spawn('sh', ['-c', `${limits}; exec "$@"`, 'sh', ...command]);
  onTestFinished(() => void child.kill('SIGKILL'));
  const output = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr']) child[name].on('data', (data) => (output[name] += data));
  const acknowledged = () => output.stdout.split('\n').slice(0, -1);
  const ended = once(child, 'close');
  const until = async (count) => {
    const failed = ended.then(() => new Error(output.stderr));
    while (acknowledged().length < count) {
      const event = await Promise.race([once(child.stdout, 'data'), failed]);
      if (event instanceof Error) throw event;
    }
  };
  return { child, output, acknowledged, ended, until };
}

async function expectWhole(project, acknowledged) {
  const site = await project.open();
  expect(site.messages).toEqual([]);
  const notes = await site.names('Note');
  expect(notes).toEqual(expect.arrayContaining(acknowledged));
  expect(await site.run(`return $.find('Post').map((post) => post.note.name).sort()`)).toEqual(
    notes.toSorted(),
  );
  expect(Object.keys(filesIn(project.dir)).filter((path) => path.endsWith('-tmp'))).toEqual([]);
  return notes;
}

test('a second process is refused, and kill -9 loses no acknowledged write', {
  timeout: 120_000,
}, async () => {
  const project = projectWith(FILES);
  const acknowledged = [];
  for (const round of [1, 2, 3]) {
    const writer = startWriter(project.dir, `round${round}`);
    await writer.until(round * 4);
    const { messages } = await project.open();
    expect(messages).toEqual([
      expect.stringContaining(`in use by process ${writer.child.pid} (busy-writer.ts) on `),
    ]);
    writer.child.kill('SIGKILL');
    await writer.ended;
    acknowledged.push(...writer.acknowledged());
  }
  await expectWhole(project, acknowledged);
});

test('a write for which there is no room is rolled back with a 503', { timeout: 60_000 }, async () => {
  const project = projectWith(FILES);
  const writer = startWriter(project.dir, 'note', 'ulimit -f 16');
  await writer.ended;
  expect(JSON.parse(writer.output.stderr)).toEqual({
    status: 503,
    message: 'nothing was saved, because a file would grow beyond the size that the system allows (EFBIG)',
    notes: writer.acknowledged().length,
  });
  expect(await expectWhole(project, [])).toEqual(writer.acknowledged());
});
