import { lstatSync, mkdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { FileContent } from '../../graph/files.ts';
import { CorbelError } from '../../problems/error.ts';

/** What is to be written, by path. */
export type Files = Map<string, string | FileContent>;

/** The bytes of one of them. */
export function bytesOf(content: string | FileContent): Buffer {
  return content instanceof FileContent ? content.read() : Buffer.from(content);
}

/** The same files below a folder. */
export function below(folder: string, files: Files): Files {
  return new Map(Array.from(files, ([path, content]) => [join(folder, path), content]));
}

/** The error for things that stand where something new is to go. */
export function clashError(paths: string[]): CorbelError {
  const listed = [...new Set(paths)].map((path) => `\n  ${relative('.', path)}`).join('');
  return new CorbelError('exists', `nothing was written, because these exist already:${listed}`, {
    status: 409,
    hint: 'Move them away, or name another folder.',
  });
}

/** Writes new files by absolute path, all or none. It overwrites nothing. */
export function writeAll(files: Files, modeOf: (path: string) => number = () => 0o666): void {
  const clashes = [...files.keys()].flatMap((path) => obstacleTo(path) ?? []);
  if (clashes.length > 0) throw clashError(clashes);
  const made: string[] = [];
  try {
    for (const [path, content] of files) {
      const folder = mkdirSync(dirname(path), { recursive: true });
      if (folder) made.push(folder);
      writeFileSync(path, '', { flag: 'wx', mode: modeOf(path) });
      made.push(path);
      writeFileSync(path, bytesOf(content));
    }
  } catch (error) {
    for (const path of made.reverse()) rmSync(path, { recursive: true, force: true });
    throw error;
  }
}

/** What is at a path already, or stands where one of its folders has to be. */
function obstacleTo(path: string, isFolder = false): string | undefined {
  const above = dirname(path) === path ? undefined : obstacleTo(dirname(path), true);
  if (above || !lstatSync(path, { throwIfNoEntry: false })) return above;
  return isFolder && statSync(path, { throwIfNoEntry: false })?.isDirectory() ? undefined : path;
}
