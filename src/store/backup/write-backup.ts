import { hash } from 'node:crypto';
import { once } from 'node:events';
import { createWriteStream, renameSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { Readable } from 'node:stream';
import { pipeline } from 'node:stream/promises';
import yazl from 'yazl';
import { CorbelError, messageOf } from '../../problems/error.ts';
import type { RowWrite } from '../backend.ts';
import { flush, PRIVATE, TEMPORARY } from '../disk/durable.ts';
import { contentsOf, digestsIn, type Listable, type Tally } from './contents.ts';
import { BACKUP_FORMAT, ENTRIES, type Manifest } from './format.ts';
import { Backup } from './read-backup.ts';

type Add = (name: string, bytes: Buffer, compress: boolean) => Promise<void>;

/**
 * Writes a store as of one moment into a file, which appears only once it has been read back whole. `open` gives the
 * store as it is just then, and may be called again, as a server may delete an upload during the copy.
 */
export async function writeBackup(file: string, open: () => Listable): Promise<Tally> {
  const draft = `${file}.${process.pid}${TEMPORARY}`;
  try {
    await writeZip(draft, async (add) => {
      const { rows, missing } = await addBlobs(open, add);
      const lines = Buffer.concat(rows.map((row) => Buffer.from(`${JSON.stringify(row)}\n`)));
      const created = new Date().toISOString();
      const manifest: Manifest = {
        formatVersion: BACKUP_FORMAT,
        created,
        rows: hash('sha256', lines),
        missing,
      };
      await add(ENTRIES.rows, lines, true);
      await add(ENTRIES.manifest, Buffer.from(`${JSON.stringify(manifest, null, 2)}\n`), true);
    });
    const tally = await Backup.use(draft, async (backup) => backup.tally);
    renameSync(draft, file);
    flush(dirname(file));
    return tally;
  } catch (error) {
    rmSync(draft, { force: true });
    if (error instanceof CorbelError) throw error;
    const hint = 'Check the free space and the permissions, and try again.';
    throw new CorbelError('no-backup', `no backup was made: ${messageOf(error)}`, { hint, cause: error });
  }
}

/** Gives the rows of a moment whose blobs are all in the file, but for those that were lost two times running. */
async function addBlobs(open: () => Listable, add: Add): Promise<{ rows: RowWrite[]; missing: string[] }> {
  const added = new Set<string>();
  for (let missed: string[] = []; ; ) {
    const backend = open();
    try {
      const { rows, blob } = contentsOf(backend);
      const wanted = [...digestsIn(rows)].filter((digest) => !added.has(digest));
      // The newest are the likeliest to go again.
      for (const digest of wanted.reverse()) {
        const bytes = await blob(digest);
        if (!bytes) continue;
        await add(ENTRIES.blobs + digest, bytes, false);
        added.add(digest);
      }
      const missing = wanted.filter((digest) => !added.has(digest));
      if (missing.every((digest) => missed.includes(digest))) return { rows, missing };
      missed = missing;
    } finally {
      backend.close();
    }
  }
}

/** Adding waits until the bytes are taken, so that only one upload is in memory at a time. */
async function writeZip(path: string, fill: (add: Add) => Promise<void>): Promise<void> {
  const zip = new yazl.ZipFile();
  const output = zip.outputStream as Readable;
  const written = pipeline(output, createWriteStream(path, { mode: PRIVATE, flush: true }));
  // A failure is seen by whichever step waits next.
  written.catch(() => {});
  try {
    await fill(async (name, bytes, compress) => {
      const input = Readable.from([bytes], { objectMode: false });
      zip.addReadStream(input, name, { compress, mode: 0o100600, size: bytes.length });
      await Promise.race([once(input, 'end'), written]);
    });
    zip.end();
  } catch (error) {
    output.destroy();
    await written.catch(() => {});
    throw error;
  }
  await written;
}
