import { existsSync, mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { FileContent } from '../../../graph/files.ts';
import { CorbelError } from '../../../problems/error.ts';
import type { Problem } from '../../../problems/problem.ts';
import { errorsIn } from '../../../problems/problem.ts';
import { layoutOf } from '../../../site/layout.ts';
import { LoadedSite } from '../../../site/loaded-site.ts';
import type { SiteOptions } from '../../../site/options.ts';
import type { Loss } from '../../exchange/loss.ts';
import { below, clashError, type Files, writeAll } from '../output.ts';
import { convert } from './convert.ts';
import { openExport } from './source.ts';
import { fillStore } from './store.ts';

/** What an import has done. */
export interface ImportResult {
  /** The paths of the new files, from the project. */
  files: string[];
  /** The folder of the store, if the export had users, rights or data for it. */
  store: string | undefined;
  losses: Loss[];
  /** The errors that remain in the new files, which were warnings in the export. */
  problems: Problem[];
}

/** Finds the problems of a site. */
export type Check = (site: LoadedSite) => Promise<Problem[]>;

interface Attempt {
  files: Files;
  state: string;
  losses: Loss[];
  problems: Problem[];
}

/** A file is written plainly at first, then with Structr's rules for scripts, and then with its content types too. */
const MOST_ATTEMPTS = 4;

/** Turns the Structr export in a folder or ZIP file into hand-written files in `dir`. It writes all or nothing. */
export async function importApplication(
  source: string,
  dir: string,
  options: SiteOptions,
  check: Check,
): Promise<ImportResult> {
  const scratch = mkdtempSync(join(tmpdir(), 'corbel-import-'));
  const quiet = { functions: options.functions, env: options.env, log: () => {}, onProblem: () => {} };
  let site: LoadedSite | undefined;
  try {
    site = await openExport(source, scratch, quiet);
    const failures = new Map<string, number>();
    for (let count = 1; ; count++) {
      const attempt = await tryOut(site, failures, join(scratch, `attempt-${count}`), quiet, check);
      if (attempt.problems.length === 0 || count === MOST_ATTEMPTS) return deliver(attempt, dir, options);
      for (const file of new Set(attempt.problems.map(({ location }) => location?.file ?? '')))
        failures.set(file, (failures.get(file) ?? 0) + 1);
    }
  } finally {
    await site?.close();
    rmSync(scratch, { recursive: true, force: true });
  }
}

/** Makes the project in a scratch folder, with its store, and checks it. */
async function tryOut(
  source: LoadedSite,
  failures: ReadonlyMap<string, number>,
  folder: string,
  options: SiteOptions,
  check: Check,
): Promise<Attempt> {
  const { files, losses, unfiled } = convert(source, failures);
  const state = join(folder, '.corbel');
  writeAll(below(folder, files));
  const bare = new LoadedSite(folder, { ...options, state, store: 'write' });
  try {
    fillStore(source.engine.graph, bare, unfiled);
  } finally {
    await bare.close();
  }
  const site = new LoadedSite(folder, { ...options, state, store: 'read' });
  const problems = await check(site).finally(() => site.close());
  return { files, state, losses: losses.list(), problems: errorsIn(problems) };
}

function deliver(
  { files, state, losses, problems }: Attempt,
  dir: string,
  options: SiteOptions,
): ImportResult {
  const { projectDir, stateDir, storeDir } = layoutOf(dir, options);
  const [contentDir, schemaDir] = [options.content ?? 'content', options.schema ?? 'schema'];
  if (
    ['pages', 'site.yaml', 'pages.json'].some((name) => existsSync(join(projectDir, name))) &&
    !options.content
  ) {
    const hint = 'Name another folder for the new project.';
    throw new CorbelError('exists', `"${dir}" is a site itself, which a new content/ would hide`, { hint });
  }
  const placeOf = (path: string): string =>
    path.replace(/^(content|schema)/, (top) => (top === 'content' ? contentDir : schemaDir));
  const stored = storeFiles(state);
  const all: Files = new Map(
    Array.from(files, ([path, content]) => [resolve(projectDir, placeOf(path)), content]),
  );
  const inStore = below(storeDir, stored);
  const [log, ignore] = [join(storeDir, 'store.log'), join(stateDir, '.gitignore')];
  if (stored.size > 0 && existsSync(log)) throw clashError([log]);
  if (stored.size > 0 && !existsSync(ignore)) all.set(ignore, '*\n');
  writeAll(new Map([...all, ...inStore]), (path) => (inStore.has(path) ? 0o600 : 0o666));
  return {
    files: [...files.keys()].map(placeOf).sort(),
    store: stored.size > 0 ? storeDir : undefined,
    losses,
    problems,
  };
}

function storeFiles(state: string): Files {
  const blobs = existsSync(join(state, 'blobs')) ? readdirSync(join(state, 'blobs')) : [];
  const paths = ['store.json', ...blobs.map((name) => join('blobs', name))].filter((path) =>
    existsSync(join(state, path)),
  );
  return new Map(paths.map((path) => [path, new FileContent(join(state, path))]));
}
