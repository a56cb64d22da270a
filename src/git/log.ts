import type { Repository } from './repository.ts';

/** What the log says of a commit. */
export interface Commit {
  id: string;
  parent: string | undefined;
  time: Date;
  author: string;
  subject: string;
}

/** A file that a commit removed, with the path that git takes for its new one. */
export interface Removal {
  path: string;
  renamedTo: string | undefined;
}

/** The commits up to `from` that changed any of some paths, newest first. A merge counts by its parts. */
export async function commitsOf(repository: Repository, from: string, paths: string[]): Promise<Commit[]> {
  const command = ['log', '-z', '--no-merges', '--no-follow', '--no-show-signature', '--topo-order'];
  const lines = await repository.list([...command, '--format=%H%n%P%n%at%n%an%n%s', from, '--', ...paths]);
  return lines.map((line) => {
    const [id = '', parent, seconds, author = '', subject = ''] = line.split('\n');
    return { id, parent: parent || undefined, time: new Date(Number(seconds) * 1000), author, subject };
  });
}

/** The ids of the blobs at those of some paths that are files in a commit. */
export async function blobsAt(
  repository: Repository,
  commit: string,
  paths: string[],
): Promise<Map<string, string>> {
  const lines = await repository.list(['ls-tree', '-z', '--full-tree', commit, '--', ...paths]);
  const found = lines.map((line) => /^\d+ blob (\w+)\t(.*)$/s.exec(line));
  return new Map(found.flatMap((match) => (match ? [[match[2] as string, match[1] as string]] : [])));
}

/** The files below a folder that a commit deleted or renamed. */
export async function removalsIn(
  repository: Repository,
  { id, parent }: Commit,
  folder: string,
): Promise<Removal[]> {
  if (!parent) return [];
  const command = ['diff-tree', '-r', '-z', '-M', '--name-status', '--diff-filter=DR'];
  const items = await repository.list([...command, parent, id, '--', folder]);
  const removals: Removal[] = [];
  for (let at = 0; at < items.length; ) {
    const [status, path = ''] = [items[at++], items[at++]];
    removals.push({ path, renamedTo: status === 'D' ? undefined : items[at++] });
  }
  return removals;
}
