import { DEVICE, fold, UNFIT_FOR_WINDOWS } from '../formats/file-names.ts';
import { startOf } from '../problems/problem.ts';
import type { Problems } from '../problems/problems.ts';
import type { Folder } from './folder.ts';

/** What Dropbox, Nextcloud and Syncthing call the second version of a file. */
const CONFLICT_COPY = /\bconflicted copy\b|\.sync-conflict-\d/i;
/** What iCloud leaves in the place of a file that it has taken off the disk. */
const PLACEHOLDER = /^\.(.+)\.icloud$/;
const ORDINARY = /^(?!con|prn|aux|nul|com|lpt)[\w-]+(?:\.\w+)*$/i;

/** The names that the loader looks for, by the folder that holds them. */
const FIXED_NAMES = new Map([
  ['', /^(pages|components|templates|data|files|mail-templates|security|scripts|schema)$/],
  ['.', /^(site|files|localizations)\.ya?ml$|^localizations\.json$/],
  ['security', /^(groups|acls|workflows)\.ya?ml$/],
]);

/** Reports the files and folders among some paths that would not survive a move to macOS or Windows. */
export function checkNames(folder: Folder, paths: string[], problems: Problems): void {
  const spellings = new Map<string, string>();
  const folders = new Set(['']);
  const check = (path: string): void => {
    const slash = path.lastIndexOf('/');
    const above = path.slice(0, Math.max(slash, 0));
    if (!folders.has(above)) check(above);
    folders.add(above);
    const name = path.slice(slash + 1);
    if (!ORDINARY.test(name)) checkName(name, folder.shown(path), problems);
    // What lies in two folders that collide is not reported again.
    const key = `${above}/${fold(name)}`;
    const twin = spellings.get(key);
    if (twin === undefined) spellings.set(key, path);
    else reportTwins(folder, path, twin, problems);
  };
  for (const path of paths) check(path);
}

/** Reports `Pages/` or `Site.yaml`, which macOS and Windows would read and Linux would pass over. */
export function checkFixedNames(folder: Folder, problems: Problems): void {
  for (const [directory, fixed] of FIXED_NAMES) {
    const prefix = directory.length > 1 ? `${directory}/` : '';
    const names = folder.namesIn(directory);
    for (const name of names) {
      const wanted = fold(name);
      if (!fixed.test(wanted) || wanted === name.replace(/\.\w+$/, fold)) continue;
      const location = startOf(folder.shown(prefix + name));
      if (names.includes(wanted)) reportTwins(folder, prefix + name, prefix + wanted, problems);
      else problems.error('bad-name', `"${name}" must be spelled "${wanted}"`, location, 'Rename it.');
    }
  }
}

/** Reports a path that is the same as another one on macOS or Windows. */
export function reportTwins(folder: Folder, path: string, twin: string, problems: Problems): void {
  const message = `this name and ${folder.shown(twin)} are the same on macOS or Windows`;
  const hint =
    path.normalize() === twin.normalize()
      ? 'They differ only in how their accents are stored. Remove one of the two.'
      : 'Rename one of the two.';
  problems.error('name-collision', message, startOf(folder.shown(path)), hint);
}

function checkName(name: string, file: string, problems: Problems): void {
  const location = startOf(file);
  const absent = PLACEHOLDER.exec(name)?.[1];
  if (DEVICE.test(name))
    problems.error('bad-name', `Windows keeps the name "${name}" for a device`, location, 'Rename it.');
  else if (absent) {
    const message = `"${absent}" is in iCloud, and not on this disk`;
    problems.error('unreadable-file', message, location, 'Download it in the Finder.');
  } else if (CONFLICT_COPY.test(name)) {
    const message = 'a sync program left this copy after a conflict between two edits';
    problems.error('merge-conflict', message, location, 'Merge it into the original, and remove it.');
  } else if (UNFIT_FOR_WINDOWS.test(name)) {
    const hint = 'Leave out \\ < > : " | ? * and any dot or space at the end.';
    problems.warn('unportable-name', `Windows cannot store the name ${JSON.stringify(name)}`, location, hint);
  }
}
