import { hash } from 'node:crypto';
import * as fs from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import type { FileEdit } from '../../deployment/write/index.ts';
import { CorbelError } from '../../problems/error.ts';
import { startOf } from '../../problems/problem.ts';
import { flushAll, makeFolders, readIfPresent, TEMPORARY } from './durable.ts';

/** An edit as the log holds it: the path from the project, the digest of the old bytes, the new ones in Base64. */
export type LoggedEdit = [path: string, expected: string | null, content: string | null];

/** The SHA-256 of a file's bytes; null for no file. */
export function digestOf(bytes: Buffer | null): string | null {
  return bytes && hash('sha256', bytes);
}

/** Checks that each file is as its edit expects, and gives one edit a file. Throws 409 if one is not. */
export function confirmEdits(edits: FileEdit[], projectDir: string): FileEdit[] {
  const byPath = new Map<string, FileEdit>();
  for (const edit of edits)
    byPath.set(edit.path, { ...(byPath.get(edit.path) ?? edit), content: edit.content });
  const deleted = new Set(edits.filter(({ content }) => !content).map(({ path }) => path.toLowerCase()));
  for (const { path, expected } of byPath.values()) {
    const found = readIfPresent(path);
    if (found && expected ? found.equals(expected) : found === expected) continue;
    // Where case does not count, a file that changes only the case of its name is in its own way.
    if (
      !expected &&
      deleted.has(path.toLowerCase()) &&
      !fs.readdirSync(dirname(path)).includes(basename(path))
    )
      continue;
    const file = relative(projectDir, path);
    throw new CorbelError('file-changed', `${file} has changed on disk, so nothing was saved`, {
      status: 409,
      location: startOf(file),
      hint: 'Reload the site, and make the change again.',
    });
  }
  return [...byPath.values()];
}

export function toLogged({ path, expected, content }: FileEdit, projectDir: string): LoggedEdit {
  return [relative(rootOf(projectDir), path), digestOf(expected), content?.toString('base64') ?? null];
}

/** Makes all edits and waits until they are on disk, or makes none. No file is ever seen half-written. */
export function applyEdits(edits: FileEdit[]): void {
  const targets = edits.map(({ path, expected, content }) => ({
    expected,
    content,
    // Renaming onto a symbolic link would replace the link, and leave its file as it was.
    path: expected && content ? fs.realpathSync(path) : path,
  }));
  const written = targets.filter(({ content }) => content);
  const made: string[] = [];
  const done: FileEdit[] = [];
  try {
    for (const folder of new Set(written.map(({ path }) => dirname(path)))) made.push(...makeFolders(folder));
    for (const { path, content } of written) stage(path, content as Buffer);
    flushAll(written.map(({ path }) => temporaryOf(path)));
    for (const edit of targets) {
      if (edit.content) fs.renameSync(temporaryOf(edit.path), edit.path);
      else fs.unlinkSync(edit.path);
      done.push(edit);
    }
    flushAll([...new Set([...targets.map(({ path }) => path), ...made].map((path) => dirname(path)))]);
  } catch (error) {
    for (const { path } of written) if (fs.existsSync(temporaryOf(path))) fs.rmSync(temporaryOf(path));
    for (const edit of done.reverse()) revert(edit);
    for (const folder of made.reverse()) fs.rmdirSync(folder);
    throw error;
  }
}

/** Makes those edits that a crash left undone. Gives the paths of files that someone has changed since. */
export function completeEdits(logged: LoggedEdit[], projectDir: string): string[] {
  const due: FileEdit[] = [];
  const changed: string[] = [];
  for (const [file, expected, base64] of logged) {
    const path = resolve(rootOf(projectDir), file);
    const content = base64 === null ? null : Buffer.from(base64, 'base64');
    const found = readIfPresent(path);
    fs.rmSync(temporaryOf(path), { force: true });
    if (digestOf(found) === digestOf(content)) continue;
    if (digestOf(found) === expected) due.push({ path, expected: found, content });
    else changed.push(relative(projectDir, path));
  }
  applyEdits(due);
  return changed;
}

/** Whether some file is still as it was before its edit. */
export function areEditsDue(logged: LoggedEdit[], projectDir: string): boolean {
  return logged.some(([file, expected, base64]) => {
    const found = digestOf(readIfPresent(resolve(rootOf(projectDir), file)));
    return found === expected && found !== digestOf(base64 === null ? null : Buffer.from(base64, 'base64'));
  });
}

/** A project and its `content` folder share a store, so a path in the log has to mean the same to both. */
function rootOf(projectDir: string): string {
  return basename(projectDir) === 'content' ? dirname(projectDir) : projectDir;
}

/** Named by a digest, as the file's own name may be as long as a name can be. */
function temporaryOf(path: string): string {
  return join(dirname(path), `.${hash('md5', basename(path))}${TEMPORARY}`);
}

function stage(path: string, content: Buffer): void {
  const mode = fs.statSync(path, { throwIfNoEntry: false })?.mode;
  const temporary = temporaryOf(path);
  if (mode !== undefined) fs.accessSync(path, fs.constants.W_OK);
  fs.writeFileSync(temporary, content, { mode });
  if (mode !== undefined) fs.chmodSync(temporary, mode);
}

function revert({ path, expected }: FileEdit): void {
  if (expected) {
    stage(path, expected);
    fs.renameSync(temporaryOf(path), path);
  } else fs.unlinkSync(path);
}
