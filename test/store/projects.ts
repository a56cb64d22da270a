import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { formatProblem } from '../../src/problems/problem.ts';
import { LoadedSite } from '../../src/site/loaded-site.ts';
import { newDatabase, query } from '../postgres.ts';
import { folderWith } from '../sites.ts';

export const NOTE = 'public: true\nstorage: store\nproperties:\n  text: String\n';

/** The stores that have to behave alike. */
export const STORES = ['lowdb', 'PostgreSQL'];

/** A project that a test opens again and again. `run` takes JavaScript, and has all rights. */
export function projectWith(files = { 'schema/Note.yaml': NOTE }, shared = {}, store = 'lowdb') {
  const dir = folderWith({ 'content/.gitkeep': '', ...files });
  const state = join(dir, '.corbel');
  const database = store === 'PostgreSQL' ? newDatabase() : undefined;
  const open = async (options = {}) => {
    const all = { state, log: () => {}, timeLimit: 60_000, ...shared, ...options };
    if (database) all.env = { ...all.env, CORBEL_DATABASE_URL: await database };
    const site = new LoadedSite(dir, all);
    onTestFinished(() => site.close());
    const run = async (code, as = 'superadmin') =>
      JSON.parse(await site.evaluate(`\${{ JSON.stringify((() => {\n${code}\n})() ?? null) }}`, { as }));
    return Object.assign(site, {
      run,
      names: (type) => run(`return $.find('${type}').map((node) => node.name)`),
      messages: site.problems.map(formatProblem),
    });
  };
  /** Opens the site, runs a script and closes it. */
  const once = async (code, options = {}) => {
    const site = await open(options);
    if (site.problems.some(({ level }) => level === 'error')) throw new Error(site.messages.join('\n'));
    return site.run(code).finally(() => site.close());
  };
  const column = async (sql) => (await query(await database, sql)).map(({ text }) => text);
  /** The rows as the store has written them, once the site is closed. */
  const storedText = async () =>
    database
      ? (await column('SELECT json AS text FROM corbel.rows')).join('\n')
      : readFileSync(join(state, 'store.json'), 'utf8');
  const blobTexts = async () =>
    database
      ? column("SELECT convert_from(bytes, 'UTF8') AS text FROM corbel.blob_parts")
      : Object.values(filesIn(join(state, 'blobs')));
  return { dir, state, database, open, once, storedText, blobTexts };
}

/** The text of every file below a folder. */
export function filesIn(dir) {
  const entries = readdirSync(dir, { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  const paths = entries.map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(paths.map((path) => [path.slice(dir.length + 1), readFileSync(path, 'utf8')]));
}
