import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { dirname } from 'node:path';

/** The ending of a file that is not yet complete. Loaders pass over it. */
export const TEMPORARY = '.corbel-tmp';
/** The mode of the store's files, which hold password hashes and sessions. */
export const PRIVATE = 0o600;

/** The number of paths from which one flush of the file system is quicker than one for each. */
const MANY = 64;

/** The `code` of a system error, such as `ENOENT`. */
export function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | undefined)?.code;
}

/** The bytes of a file, or null if there is none. */
export function readIfPresent(path: string): Buffer | null {
  if (!fs.existsSync(path) && isAbsent(path)) return null;
  try {
    return fs.readFileSync(path);
  } catch (error) {
    if (codeOf(error) === 'ENOENT') return null;
    throw error;
  }
}

/** `existsSync` also says no to a file that may not be looked at, which must not pass as absent. */
function isAbsent(path: string): boolean {
  return !fs.statSync(path, { throwIfNoEntry: false });
}

/** Puts a private file in place, whole and on disk, or leaves the old one. */
export function replaceDurably(path: string, content: string | Buffer): void {
  const temporary = path + TEMPORARY;
  try {
    fs.writeFileSync(temporary, content, { mode: PRIVATE });
    flush(temporary);
    fs.renameSync(temporary, path);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
  flush(dirname(path));
}

/** Makes the folders that are missing and gives them, the outermost first. Node's own way reports EROFS as ENOENT. */
export function makeFolders(dir: string, mode?: number): string[] {
  if (fs.existsSync(dir) || dirname(dir) === dir) return [];
  const above = makeFolders(dirname(dir), mode);
  try {
    fs.mkdirSync(dir, { mode });
  } catch (error) {
    if (codeOf(error) === 'EEXIST') return above;
    throw error;
  }
  return [...above, dir];
}

/** Makes a private folder and those above it, so that they outlast a power cut. */
export function makeFolderDurably(dir: string): void {
  for (const made of makeFolders(dir, 0o700)) flush(dirname(made));
}

/** Waits until a file, or the entries of a folder, are on disk. */
export function flush(path: string): void {
  const isWindows = process.platform === 'win32';
  // Windows flushes only what is open for writing, and so no folder.
  if (isWindows && fs.statSync(path).isDirectory()) return;
  const descriptor = fs.openSync(path, isWindows ? 'r+' : 'r');
  try {
    fs.fsyncSync(descriptor);
  } finally {
    fs.closeSync(descriptor);
  }
}

/** Flushes many paths at once where the system can. Node has no `syncfs`, but Linux's `sync` command does. */
export function flushAll(paths: string[]): void {
  if (paths.length >= MANY && process.platform === 'linux') {
    const folders = [...new Set(paths.map((path) => dirname(path)))];
    const byDevice = new Map(folders.map((folder) => [fs.statSync(folder).dev, folder]));
    if (spawnSync('/bin/sync', ['-f', ...byDevice.values()], { stdio: 'ignore' }).status === 0) return;
  }
  for (const path of paths) flush(path);
}
