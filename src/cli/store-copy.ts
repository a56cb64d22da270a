import { existsSync, statSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { CorbelError } from '../problems/error.ts';
import { isDirectory, layoutOf } from '../site/layout.ts';
import type { Tally } from '../store/backup/contents.ts';
import { Backup } from '../store/backup/read-backup.ts';
import { backUp, move, nameOf, restore } from '../store/backup/transfer.ts';
import type { StorePlace } from '../store/open-backend.ts';
import { type GlobalFlags, readOptions } from './config.ts';
import { count, printProblem } from './report.ts';

interface CopyFlags extends GlobalFlags {
  dir: string;
  force?: boolean;
}

/** `corbel store backup`. Like its kin it loads no site, so it works whatever state the files are in. */
export async function backUpStore(file: string, flags: CopyFlags): Promise<void> {
  if (!isDirectory(dirname(resolve(file))))
    throw new CorbelError('no-folder', `there is no folder "${dirname(file)}"`, { hint: 'Create it first.' });
  if (existsSync(file) && !(flags.force && statSync(file).isFile()))
    throw new CorbelError('file-exists', `"${file}" already exists`, {
      hint: 'Name a new file, or add --force to replace an old one.',
    });
  const place = await placeOf(flags);
  tell(await backUp(place, resolve(file)), (what) => `Wrote ${what} from ${nameOf(place)} to ${file}.`);
}

/** `corbel store verify`. */
export function verifyBackup(file: string): Promise<void> {
  return Backup.use(file, async ({ tally, manifest }) =>
    tell(tally, (what) => `${file} is as it was made at ${manifest.created}, with ${what}.`),
  );
}

/** `corbel store restore`. */
export async function restoreStore(file: string, flags: CopyFlags): Promise<void> {
  const place = await placeOf(flags);
  tell(await restore(file, place, !!flags.force), (what) => `Restored ${what} into ${nameOf(place)}.`);
}

/** `corbel store move`. */
export async function moveStore(flags: CopyFlags & { to: 'postgres' | 'lowdb' }): Promise<void> {
  const database = await placeOf(flags);
  if (!database.databaseUrl)
    throw new CorbelError('no-database', 'CORBEL_DATABASE_URL is not set', {
      hint: 'Set it to the database, such as postgres://user:password@host:5432/database, for either direction.',
    });
  const folder = { ...database, databaseUrl: undefined };
  const [from, to] = flags.to === 'postgres' ? [folder, database] : [database, folder];
  tell(
    await move(from, to, !!flags.force),
    (what) => `Copied ${what} from ${nameOf(from)} to ${nameOf(to)}.`,
  );
  console.log(
    `The old store is as it was. Start the server ${to.databaseUrl ? 'with' : 'without'} CORBEL_DATABASE_URL.`,
  );
}

async function placeOf(flags: CopyFlags): Promise<StorePlace> {
  const options = await readOptions(flags.dir, flags);
  const { storeDir, stateDir, projectDir, contentDir, schemaDirs } = layoutOf(flags.dir, options);
  const databaseUrl = (options.env ?? process.env).CORBEL_DATABASE_URL || undefined;
  return {
    storeDir,
    stateDir,
    projectDir,
    databaseUrl,
    folders: [contentDir, ...schemaDirs],
    report: printProblem,
  };
}

function tell({ nodes, links, records, uploads, missing }: Tally, sentence: (what: string) => string): void {
  const rows = `${count(nodes, 'node')}, ${count(links, 'link')}, ${count(records, 'record')}`;
  console.log(sentence(`${rows} and ${count(uploads, 'upload')}`));
  if (missing.length === 0) return;
  const message = `the store had lost the bytes of ${missing.map((name) => JSON.stringify(name)).join(', ')}`;
  const hint = 'All else is copied. Upload these files again, or delete them.';
  printProblem({ level: 'error', code: 'missing-blobs', message, hint });
  process.exitCode = 1;
}
