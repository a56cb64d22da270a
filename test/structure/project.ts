import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { onTestFinished } from 'vitest';
import { openSite } from '../../src/core.ts';
import { applyOperations, previewOperations } from '../../src/structure/operations.ts';
import { folderWith } from '../sites.ts';

/** A site in a folder, which is opened anew from the disk after each change of its schema. */
export async function projectWith(files, options = {}) {
  const dir = folderWith({ 'content/.gitkeep': '', ...files });
  const open = () => openSite(dir, { state: join(dir, '.corbel'), log: () => {}, ...options });
  const project = {
    dir,
    site: await open(),
    read: (path) => (existsSync(join(dir, path)) ? readFileSync(join(dir, path), 'utf8') : null),
    files: () => filesIn(dir),
    run: (script, locale?) => project.site.evaluate(`\${${script}}`, { as: 'superadmin', locale }),
    /** The JSON of what some JavaScript returns. */
    json: async (code, locale?) =>
      JSON.parse(await project.run(`{ return JSON.stringify(${code}); }`, locale)),
    preview: (operations, how?) => previewOperations(project.site, operations, how),
    async reopen() {
      await project.site.close();
      project.site = await open();
    },
    async apply(operations, how?) {
      const preview = applyOperations(project.site, operations, how);
      await project.reopen();
      return preview;
    },
  };
  onTestFinished(() => project.site.close());
  return project;
}

/** The error that some work throws. */
export function failureOf(work) {
  try {
    work();
  } catch (error) {
    return error;
  }
  throw new Error('nothing was thrown');
}

function filesIn(dir) {
  const entries = readdirSync(dir, { recursive: true, withFileTypes: true }).filter((entry) =>
    entry.isFile(),
  );
  const paths = entries.map((entry) => relative(dir, join(entry.parentPath, entry.name)));
  return Object.fromEntries(
    paths
      .filter((path) => !path.startsWith('.corbel'))
      .map((path) => [path, readFileSync(join(dir, path), 'utf8')]),
  );
}
