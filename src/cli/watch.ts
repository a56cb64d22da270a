import { basename, sep } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { watch } from 'chokidar';
import { STRAY } from '../formats/file-names.ts';

/** What `watchFolders` does, and what it overlooks. */
export interface WatchOptions {
  /** Absolute paths that Corbel itself writes to. */
  ignored: string[];
  /** Gets the paths that changed. Never runs twice at once: later changes lead to one more call. */
  onChange(paths: string[]): Promise<void>;
  onError(error: unknown): void;
}

/** A running watch. */
export interface Watcher {
  /** Acts as if a file had changed. */
  trigger(): void;
  /** Resolves once every change seen so far has been dealt with. */
  settled(): Promise<void>;
  close(): Promise<void>;
}

/** Longer than the 50 ms in which chokidar drops further changes to a file, so that the last one is read. */
const QUIET_MILLISECONDS = 60;
const FOREIGN = new Set(['node_modules', '.git', '.astro']);

/** Calls `onChange` once after each burst of changes below some folders, which need not exist yet. */
export async function watchFolders(folders: string[], options: WatchOptions): Promise<Watcher> {
  let timer: NodeJS.Timeout | undefined;
  let queue = Promise.resolve();
  let isQueued = false;
  const changed = new Set<string>();

  const enqueue = () => {
    timer = undefined;
    if (isQueued) return;
    isQueued = true;
    queue = queue.then(() => {
      isQueued = false;
      const paths = [...changed];
      changed.clear();
      return options.onChange(paths).catch(options.onError);
    });
  };
  const trigger = () => {
    clearTimeout(timer);
    timer = setTimeout(enqueue, QUIET_MILLISECONDS);
  };
  const ignored = (path: string) =>
    FOREIGN.has(basename(path)) ||
    (STRAY.test(basename(path)) && !folders.includes(path)) ||
    options.ignored.some((folder) => isInside(folder, path));

  const files = watch(folders, { ignoreInitial: true, ignored });
  files.on('error', options.onError).on('all', (_event, path) => {
    changed.add(path);
    trigger();
  });
  await new Promise<void>((ready) => files.once('ready', ready));
  return {
    trigger,
    async settled() {
      while (timer) await sleep(QUIET_MILLISECONDS);
      await queue;
    },
    async close() {
      await files.close();
      clearTimeout(timer);
      timer = undefined;
      await queue;
    },
  };
}

/** Whether an absolute path is a folder itself or lies below it. */
export function isInside(folder: string, path: string): boolean {
  return path === folder || path.startsWith(folder.endsWith(sep) ? folder : folder + sep);
}
