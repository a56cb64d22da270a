import { CorbelError } from '../problems/error.ts';
import { errorsIn } from '../problems/problem.ts';
import { LoadedSite } from '../site/loaded-site.ts';
import { BlobUses } from '../store/graph/blob-uses.ts';
import { backendOf } from '../store/records.ts';
import { type GlobalFlags, readOptions } from './config.ts';
import { printProblem } from './report.ts';

/** `corbel store purge`: lists the stored data that the site has no place for, and deletes it if told to. */
export async function purge(flags: GlobalFlags & { dir: string; yes?: boolean }): Promise<void> {
  const options = await readOptions(flags.dir, flags);
  const site = new LoadedSite(flags.dir, { ...options, store: flags.yes ? 'on-write' : 'read' });
  try {
    const errors = errorsIn(site.problems);
    for (const error of errors) printProblem(error);
    // A type whose file has a mistake looks as if it were gone.
    if (errors.length > 0) throw new CorbelError('bad-site', 'nothing is purged while the site has errors');
    purgeSite(site, !!flags.yes);
  } finally {
    await site.close();
  }
}

function purgeSite({ store, engine }: LoadedSite, isConfirmed: boolean): void {
  const { unplaced } = store;
  if (unplaced.removals(store.contents).length === 0) {
    console.log('The site has a place for all that the store holds.');
    return;
  }
  const kinds = unplaced.kinds.length > 0 ? unplaced.kinds : ['changelogs and link order of missing nodes'];
  console.log(kinds.map((kind) => `  ${kind}`).join('\n'));
  if (!isConfirmed) {
    console.log('Nothing was deleted. Make a backup, and add --yes to delete all of this for good.');
    return;
  }
  store.exclusively(() => store.migrate({ rows: unplaced.removals(store.contents) }));
  // Counting the uses frees the blobs that have none.
  new BlobUses(backendOf(engine));
  console.log('Deleted all of this.');
}
