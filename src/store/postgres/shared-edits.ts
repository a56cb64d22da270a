import { accessSync, constants, existsSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import type { FileEdit } from '../../deployment/write/index.ts';
import type { Problem } from '../../problems/problem.ts';
import type { Json, RowWrite } from '../backend.ts';
import { confirmEdits, digestOf } from '../disk/content-edits.ts';
import { readIfPresent } from '../disk/durable.ts';
import { EDITS } from '../rows.ts';

/** A file's newest content in Base64, and the digests of all that it has taken the place of. Null is no file. */
type EditRow = {
  content: string | null;
  replaces: (string | null)[];
  /** Those of `replaces` that are older than a migration, and so do not fit the rows. */
  unmigrated?: (string | null)[];
};

/** A server's own copy of the project. */
export interface Checkout {
  projectDir: string;
  /** The folders in which edits from the database may be made. */
  folders: string[];
}

const bytesOf = ({ content }: EditRow): Buffer | null =>
  content === null ? null : Buffer.from(content, 'base64');

const keyOf = (path: string, projectDir: string): string => relative(projectDir, path).replaceAll(sep, '/');

/** The rows that tell other servers of some edits. Throws if this server could not make them itself. */
export function rowsForEdits(
  edits: FileEdit[],
  known: ReadonlyMap<string, Json>,
  projectDir: string,
  isMigration: boolean,
): RowWrite[] {
  return confirmEdits(edits, projectDir).map(({ path, expected, content }) => {
    demandWritable(path);
    const key = keyOf(path, projectDir);
    const earlier = known.get(key) as EditRow | undefined;
    const older = earlier ? [...earlier.replaces, digestOf(bytesOf(earlier))] : [];
    const replaces = [...new Set([...older, digestOf(expected)])].filter(
      (each) => each !== digestOf(content),
    );
    const unmigrated = replaces.filter((each) => isMigration || earlier?.unmigrated?.includes(each));
    const row: EditRow = { content: content?.toString('base64') ?? null, replaces };
    return [EDITS, key, unmigrated.length > 0 ? { ...row, unmigrated } : row];
  });
}

/** The edits that a checkout lacks. A file with a content that no edit replaced has been deployed since, and stays. */
export function dueEdits(known: ReadonlyMap<string, Json>, { projectDir, folders }: Checkout): FileEdit[] {
  const due = [...(known as ReadonlyMap<string, EditRow>)].flatMap(([key, row]) => {
    const path = resolve(projectDir, key);
    if (!folders.some((folder) => path.startsWith(folder + sep))) return [];
    const expected = readIfPresent(path);
    return row.replaces.includes(digestOf(expected)) ? { path, expected, content: bytesOf(row) } : [];
  });
  // Where case does not count, a renamed file has to go before it can come.
  return due.sort((a, b) => Number(!!a.content) - Number(!!b.content));
}

/** What to tell a reader that lacks some edits. Without those of a migration, it would miss stored values. */
export function problemOfLacking(
  due: FileEdit[],
  known: ReadonlyMap<string, Json>,
  projectDir: string,
): Problem {
  const unmigrated = due.find(({ path, expected }) =>
    (known.get(keyOf(path, projectDir)) as EditRow).unmigrated?.includes(digestOf(expected)),
  );
  const file = keyOf((unmigrated ?? (due[0] as FileEdit)).path, projectDir);
  const message = unmigrated
    ? `the database has been migrated, but ${file} is from before that, so values would be missing`
    : `a server has edited files that are older here, such as ${file}`;
  return {
    level: unmigrated ? 'error' : 'warning',
    code: 'files-behind',
    message,
    hint: 'Get the edited files through git, or run "corbel serve" here once.',
  };
}

function demandWritable(path: string): void {
  let folder = dirname(path);
  while (!existsSync(folder)) folder = dirname(folder);
  accessSync(folder, constants.W_OK);
  if (existsSync(path)) accessSync(path, constants.W_OK);
}
