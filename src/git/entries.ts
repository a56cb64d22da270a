import type { Repository } from './repository.ts';
import { transplant } from './transplant.ts';

/** What a save did to one file, as ids of blobs. Undefined stands for no file. */
export interface BlobChange {
  path: string;
  /** Where `before` was: the old path of a renamed file, else `path`. */
  origin: string;
  before: string | undefined;
  after: string | undefined;
}

interface Entry {
  mode: string;
  blob: string;
}

/** Keeps a command line short enough for every system. */
const PATHS_AT_ONCE = 100;

/** Makes some changes in an index, and leaves all else in it. `env` may name another index than the work tree's. */
export async function stage(
  repository: Repository,
  changes: BlobChange[],
  env: Record<string, string> = {},
): Promise<void> {
  const entries = await entriesAt(
    repository,
    [...new Set(changes.flatMap((it) => [it.path, it.origin]))],
    env,
  );
  let input = '';
  for (const change of changes) {
    const entry = entries.get(change.origin) ?? entries.get(change.path);
    if (change.after) {
      const blob = await blobFor(repository, change.before, change.after, entry?.blob);
      input += `${entry?.mode === '100755' ? entry.mode : '100644'} ${blob}\t${change.path}\0`;
    } else if (entry) input += `0 ${entry.blob}\t${change.path}\0`;
  }
  if (input) await repository.bytes(['update-index', '-z', '--index-info'], { input, env });
}

/** Those of some paths that `.gitignore` covers, and that are not tracked all the same. */
export async function ignoredOf(repository: Repository, paths: string[]): Promise<Set<string>> {
  // This command takes no literal paths. Behind `./`, a colon means nothing to it.
  const input = paths.map((path) => `./${path}\0`).join('');
  const options = { input, empty: 1, env: { GIT_LITERAL_PATHSPECS: '0' } };
  const ignored = await repository.list(['check-ignore', '-z', '--stdin'], options);
  return new Set(ignored.map((path) => path.replace(/^\.\//, '')));
}

/** Runs a command that ends in paths, for any number of them. */
export async function listFor(
  repository: Repository,
  command: string[],
  paths: string[],
  env: Record<string, string> = {},
): Promise<string[]> {
  const items: string[] = [];
  for (let at = 0; at < paths.length; at += PATHS_AT_ONCE)
    items.push(
      ...(await repository.list([...command, '--', ...paths.slice(at, at + PATHS_AT_ONCE)], { env })),
    );
  return items;
}

async function entriesAt(
  repository: Repository,
  paths: string[],
  env: Record<string, string>,
): Promise<Map<string, Entry>> {
  const entries = new Map<string, Entry>();
  for (const line of await listFor(repository, ['ls-files', '-z', '--stage'], paths, env)) {
    const [, mode = '', blob = '', stage, path = ''] = /^(\d+) (\w+) (\d)\t(.*)$/s.exec(line) ?? [];
    if (stage !== '0') throw new Error(`${path} has a conflict that is not resolved`);
    entries.set(path, { mode, blob });
  }
  return entries;
}

/** A file that had uncommitted changes before the save gets just the lines of the save. */
async function blobFor(
  repository: Repository,
  before: string | undefined,
  after: string,
  present: string | undefined,
): Promise<string> {
  if (!before || !present || present === before || present === after) return after;
  const read = (blob: string): Promise<Buffer> => repository.bytes(['cat-file', 'blob', blob]);
  const input = transplant(await read(before), await read(after), await read(present));
  return repository.text(['hash-object', '-w', '--no-filters', '--stdin'], { input });
}
