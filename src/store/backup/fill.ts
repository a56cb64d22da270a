import { rmSync } from 'node:fs';
import { isDeepStrictEqual } from 'node:util';
import { randomId } from '../../graph/ids.ts';
import { CorbelError } from '../../problems/error.ts';
import { type Batch, exclusively, type RowWrite } from '../backend.ts';
import { BlobUses } from '../graph/blob-uses.ts';
import { type Checkout, dueEdits } from '../postgres/shared-edits.ts';
import { EDITS, MIGRATIONS } from '../rows.ts';
import {
  type Contents,
  contentsOf,
  digestsIn,
  type Listable,
  soundBlob,
  type Tally,
  tallyOf,
} from './contents.ts';

/** A store that is to be filled. */
export interface Target {
  backend: Listable;
  /** For messages, such as `the database`. */
  name: string;
  checkout: Checkout;
}

/** What a server writes without anybody having used it. */
const BOOKKEEPING = ['records/site', 'records/picture-layouts', MIGRATIONS];

/** Makes a store hold these contents and nothing else. The rows change in one commit, after all blobs are there. */
export async function fill(target: Target, contents: Contents, replaces: boolean): Promise<Tally> {
  const { backend } = target;
  if (!replaces) demandEmpty(target);
  const missing: string[] = [];
  for (const digest of digestsIn(contents.rows)) {
    const bytes = await contents.blob(digest);
    if (bytes) addBlob(target, digest, bytes);
    else missing.push(digest);
  }
  exclusively(backend, () => {
    if (!replaces) demandEmpty(target);
    backend.commit(batchFor(target, contents.rows));
  });
  // Counting the uses frees the blobs of the former rows.
  new BlobUses(backend);
  return tallyOf(contents.rows, missing);
}

/** Throws unless a store that was opened anew has all rows, and all blobs that the contents have. */
export async function confirmFilled(backend: Listable, contents: Contents): Promise<void> {
  const isWrong = ([table, key, row]: RowWrite): boolean =>
    table !== EDITS && table !== MIGRATIONS && !isDeepStrictEqual(backend.table(table).get(key), row);
  let wrong = contents.rows.find(isWrong)?.slice(0, 2).join(' ');
  for (const digest of digestsIn(contents.rows))
    if (!soundBlob(backend, digest) && (await contents.blob(digest))) wrong ??= `blob ${digest}`;
  if (wrong === undefined) return;
  throw new CorbelError('bad-copy', `the copy differs from its source, first at ${wrong}`, {
    hint: 'Stop all servers, and repeat the command with --force.',
  });
}

function demandEmpty({ backend, name }: Target): void {
  const rows = contentsOf(backend).rows.filter(([table]) => !BOOKKEEPING.includes(table));
  if (rows.length === 0) return;
  const { nodes, links, records } = tallyOf(rows, []);
  const message = `${name} already has data (nodes: ${nodes}, links: ${links}, records: ${records})`;
  throw new CorbelError('store-not-empty', message, { hint: 'Add --force to replace all of it.' });
}

function addBlob({ backend }: Target, digest: string, bytes: Buffer): void {
  if (soundBlob(backend, digest)) return;
  // A damaged file would pass for the blob by its name.
  const damaged = backend.blob(digest);
  if (typeof damaged === 'string') rmSync(damaged, { force: true });
  backend.commit({ rows: [], blobs: new Map([[digest, bytes]]) });
}

function batchFor({ backend, checkout }: Target, rows: RowWrite[]): Batch {
  const removals = contentsOf(backend).rows.map(([table, key]): RowWrite => [table, key, null]);
  const kept = rows.filter(([table]) => table !== MIGRATIONS);
  // The mark makes servers that are running load their site anew.
  if (backend.sharing) return { rows: [...removals, ...kept, [MIGRATIONS, 'last', { id: randomId() }]] };
  // Only a shared store keeps edits of files as rows, and the other rows may need them made.
  const edited = new Map(kept.filter(([table]) => table === EDITS).map(([, path, row]) => [path, row]));
  return {
    rows: [...removals, ...kept.filter(([table]) => table !== EDITS)],
    edits: dueEdits(edited, checkout),
  };
}
