import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { onTestFinished } from 'vitest';
import { formatProblem } from '../../src/problems/problem.ts';
import { LoadedSite } from '../../src/site/loaded-site.ts';
import { folderWith } from '../sites.ts';

export const NOTE = 'public: true\nstorage: store\nproperties:\n  text: String\n';

/** A project that a test opens again and again. `run` takes JavaScript, and has all rights. */
export function projectWith(files = { 'schema/Note.yaml': NOTE }, shared = {}) {
  const dir = folderWith({ 'content/.gitkeep': '', ...files });
  const state = join(dir, '.corbel');
  const open = async (options = {}) => {
    const site = new LoadedSite(dir, { state, log: () => {}, timeLimit: 60_000, ...shared, ...options });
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
  return { dir, state, open, once };
}

/** The text of every file below a folder. */
export function filesIn(dir) {
  const entries = readdirSync(dir, { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  const paths = entries.map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(paths.map((path) => [path.slice(dir.length + 1), readFileSync(path, 'utf8')]));
}
