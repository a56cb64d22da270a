import { existsSync, renameSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { CorbelError } from '../../problems/error.ts';
import type { StoreMode } from '../backend.ts';
import { Lock } from '../disk/lock.ts';
import { pathsIn } from '../disk/state.ts';
import { notSaved } from '../errors.ts';
import { openBackend, type StorePlace } from '../open-backend.ts';
import { type Contents, contentsOf, type Listable, type Tally } from './contents.ts';
import { confirmFilled, fill } from './fill.ts';
import { Backup } from './read-backup.ts';
import { writeBackup } from './write-backup.ts';

/** A place in words. It never shows a database's URL, which holds a password. */
export function nameOf({ databaseUrl, storeDir }: StorePlace): string {
  return databaseUrl ? 'the database' : `the store in ${storeDir}`;
}

/** Writes all of a store into a file, also while a server writes to it. */
export function backUp(place: StorePlace, file: string): Promise<Tally> {
  // A backup has a database's edits of files, so this copy of the project need not.
  return writeBackup(file, () => openSource({ ...place, folders: [] }, 'read'));
}

/** Checks a backup, and only then puts it into a store of either kind. */
export function restore(file: string, place: StorePlace, replaces: boolean): Promise<Tally> {
  return Backup.use(file, (backup) => copy(backup, place, replaces));
}

/** Copies one store into another, and leaves the first as it is. */
export async function move(from: StorePlace, to: StorePlace, replaces: boolean): Promise<Tally> {
  // Holding lowdb's lock keeps a server from writing to it meanwhile. A database has none that lasts.
  const source = openSource({ ...from, folders: [] }, from.databaseUrl ? 'read' : 'write');
  try {
    const contents = contentsOf(source);
    const tally = await copy(contents, to, replaces);
    if (from.databaseUrl) demandUnchanged(from, contents);
    return tally;
  } finally {
    source.close();
  }
}

function open(place: StorePlace, mode: StoreMode): Listable {
  return openBackend(place, mode) as Listable;
}

/** A wrong folder or URL would otherwise pass as an empty store. */
function openSource(place: StorePlace, mode: StoreMode): Listable {
  const backend = place.databaseUrl || existsSync(place.storeDir) ? open(place, mode) : undefined;
  if (backend?.tableNames().length) return backend;
  backend?.close();
  throw new CorbelError('empty-store', `${nameOf(place)} is empty, so there is nothing to copy`, {
    hint: 'Give the same folder, --state and CORBEL_DATABASE_URL as the server has.',
  });
}

async function copy(contents: Contents, place: StorePlace, replaces: boolean): Promise<Tally> {
  const checkout = { projectDir: place.projectDir, folders: place.folders ?? [] };
  const backend = openTarget({ ...place, folders: [] }, replaces);
  const filling = fill({ backend, name: nameOf(place), checkout }, contents, replaces);
  const tally = await filling.finally(() => backend.close());
  const reopened = open({ ...place, folders: [] }, 'read');
  await confirmFilled(reopened, contents).finally(() => reopened.close());
  return tally;
}

function openTarget(place: StorePlace, replaces: boolean): Listable {
  try {
    return open(place, 'write');
  } catch (error) {
    const isDamaged = error instanceof CorbelError && error.code === 'damaged-store';
    if (!isDamaged || place.databaseUrl) throw notSaved(error);
    if (!replaces) {
      const hint = 'Add --force to set its files aside, and replace it.';
      throw new CorbelError(error.code, error.message, { location: error.location, hint });
    }
    setAside(place);
    return open(place, 'write');
  }
}

function setAside({ storeDir, report }: StorePlace): void {
  const { lock: lockPath, log, snapshot, blobs } = pathsIn(storeDir);
  const ending = `.damaged-${Date.now()}`;
  const lock = new Lock(lockPath);
  try {
    for (const path of [log, snapshot, blobs].filter(existsSync)) renameSync(path, path + ending);
  } finally {
    lock.release();
  }
  const message = `the files of the damaged store are kept in ${storeDir}, with the ending ${ending}`;
  report({ level: 'warning', code: 'store-set-aside', message });
}

function demandUnchanged(place: StorePlace, copied: Contents): void {
  const backend = open({ ...place, folders: [] }, 'read');
  const { rows } = contentsOf(backend);
  backend.close();
  if (isDeepStrictEqual(rows, copied.rows)) return;
  throw new CorbelError(
    'store-changed',
    'a server wrote to the database meanwhile, so the copy is out of date',
    {
      hint: 'Stop all servers, and repeat the command with --force.',
    },
  );
}
