import type { Folder } from '../folder.ts';

/** Whether a name from an export stays below the directory that it is put after. */
export function staysBelow(name: string): boolean {
  return name.split(/[\\/]/).every((step) => !['', '.', '..'].includes(step) && !step.includes('\0'));
}

/** The path of the file that an export names, if it is there and inside the folder. */
export function existingFile(folder: Folder, path: string): string | undefined {
  if (!staysBelow(path)) return undefined;
  // Some file systems and archivers decompose accented letters.
  const found = [path, path.normalize('NFC'), path.normalize('NFD')].find((spelled) => folder.has(spelled));
  return found !== undefined && folder.isFile(found) ? found : undefined;
}

/** The paths of the folders above a path, the outermost first. */
export function foldersAbove(path: string): string[] {
  return Array.from(path.matchAll(/(?!^)\//g), ({ index }) => path.slice(0, index));
}
