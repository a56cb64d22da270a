import { existsSync, rmSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { FileEdit } from '../deployment/write/plan.ts';
import { messageOf } from '../problems/error.ts';
import { type BlobChange, ignoredOf, listFor, stage } from './entries.ts';
import type { Repository } from './repository.ts';

/** One save, with the bytes that it found and left. */
export interface Save {
  edits: FileEdit[];
  message: string;
  author: { name: string; eMail: string };
  time: Date;
  /** Set once it had to wait, as someone may since have committed or discarded its files by hand. */
  isLate?: boolean;
}

const OPERATIONS = new Map([
  ['MERGE_HEAD', 'merge'],
  ['rebase-merge', 'rebase'],
  ['rebase-apply', 'rebase'],
  ['CHERRY_PICK_HEAD', 'cherry-pick'],
  ['REVERT_HEAD', 'revert'],
]);
const COMMITTER = { GIT_COMMITTER_NAME: 'Corbel', GIT_COMMITTER_EMAIL: 'corbel@localhost' };
/** In milliseconds, while another git command holds a lock. */
const PAUSES = [25, 50, 100, 200, 400, 800, 1600];

/** Commits one save and nothing else, without touching the work tree. Says whether there was anything to commit. */
export async function commitSave(repository: Repository, save: Save): Promise<boolean> {
  for (let attempt = 0; ; attempt++) {
    try {
      return await tryCommit(repository, save);
    } catch (error) {
      const pause = PAUSES[attempt];
      if (pause === undefined || !/\.lock'|cannot lock ref/.test(messageOf(error))) throw error;
      await sleep(pause);
    }
  }
}

async function tryCommit(repository: Repository, save: Save): Promise<boolean> {
  const branch = await readyBranch(repository);
  const head = await repository.head();
  const changes = await blobChanges(repository, save);
  const tree = changes.length > 0 && (await changedTree(repository, head, changes));
  if (!tree) return false;
  const { name, eMail } = save.author;
  const author = { GIT_AUTHOR_NAME: name, GIT_AUTHOR_EMAIL: eMail, GIT_AUTHOR_DATE: save.time.toISOString() };
  const commit = await repository.text(
    ['commit-tree', '--no-gpg-sign', ...(head ? ['-p', head] : []), tree],
    {
      input: `${save.message}\n`,
      env: { ...COMMITTER, ...author },
    },
  );
  // An index that lagged behind the branch would undo this commit with the next one made by hand.
  await stage(repository, changes);
  await repository.bytes(['update-ref', '-m', `commit: ${save.message}`, branch, commit, head ?? ''], {
    env: COMMITTER,
  });
  return true;
}

async function readyBranch(repository: Repository): Promise<string> {
  for (const [file, operation] of OPERATIONS)
    if (existsSync(join(repository.gitDir, file))) throw new Error(`a ${operation} is under way`);
  const branch = await repository.branch();
  if (!branch) throw new Error('no branch is checked out');
  return branch;
}

async function blobChanges(repository: Repository, { edits, isLate }: Save): Promise<BlobChange[]> {
  const paths = new Map(edits.map((edit) => [edit, repository.pathOf(edit.path)]));
  const inside = [...paths.values()].filter((path) => path !== undefined);
  const ignored = await ignoredOf(repository, inside);
  const open = isLate ? await uncommittedOf(repository, inside) : undefined;
  const changes: BlobChange[] = [];
  for (const [edit, path] of paths) {
    if (path === undefined || ignored.has(path) || open?.has(path) === false) continue;
    const source = renamedFrom(edit, edits) ?? edit;
    // The path selects git's filters, such as those for line ends and for large files.
    const blob = async (input: Buffer | null): Promise<string | undefined> =>
      input ? repository.text(['hash-object', '-w', '--stdin', `--path=${path}`], { input }) : undefined;
    const [before, after] = await Promise.all([blob(edit.content && source.expected), blob(edit.content)]);
    changes.push({ path, origin: paths.get(source) ?? path, before, after });
  }
  return changes;
}

async function uncommittedOf(repository: Repository, paths: string[]): Promise<Set<string>> {
  const command = ['--no-optional-locks', 'status', '-z', '--porcelain', '--no-renames', '-uall'];
  return new Set((await listFor(repository, command, paths)).map((line) => line.slice(3)));
}

/** The deleted file that a new one stands for: the only one in its folder with its language and ending. */
function renamedFrom(edit: FileEdit, edits: FileEdit[]): FileEdit | undefined {
  if (edit.expected) return undefined;
  const kindOf = ({ path }: FileEdit): string => join(dirname(path), basename(path).replace(/^[^.]*/, ''));
  const [old, rival] = edits.filter((other) => !other.content && kindOf(other) === kindOf(edit));
  return rival ? undefined : old;
}

/** Works in an index of its own, so that nothing that is staged gets in. Undefined if nothing differs. */
async function changedTree(
  repository: Repository,
  head: string | undefined,
  changes: BlobChange[],
): Promise<string | undefined> {
  const env = { GIT_INDEX_FILE: join(repository.gitDir, `corbel-index-${crypto.randomUUID()}`) };
  try {
    await repository.bytes(['read-tree', head ?? '--empty'], { env });
    const old = await repository.text(['write-tree'], { env });
    await stage(repository, changes, env);
    const tree = await repository.text(['write-tree'], { env });
    return tree === old ? undefined : tree;
  } finally {
    rmSync(env.GIT_INDEX_FILE, { force: true });
  }
}
