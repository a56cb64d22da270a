import { lstatSync } from 'node:fs';

/** Some files of an output folder, and the time at which it was sealed. */
export interface Sample {
  out: string;
  files: string[];
  sealedAt: number;
}

/** Whether these files and the folders that hold them, short of the top one, are as they were sealed. */
export function areUnchanged({ out, files, sealedAt }: Sample): boolean {
  const paths = new Set(files.flatMap((file) => [file, ...foldersAbove(file)]));
  try {
    for (const path of paths) if (lstatSync(`${out}/${path}`).ctimeMs >= sealedAt) return false;
    return true;
  } catch {
    return false;
  }
}

/** The folders that hold a file of the output, the innermost first. */
export function foldersAbove(file: string): string[] {
  const folders: string[] = [];
  for (let end = file.lastIndexOf('/'); end > 0; end = file.lastIndexOf('/', end - 1))
    folders.push(file.slice(0, end));
  return folders;
}
