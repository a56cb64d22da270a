import { hash } from 'node:crypto';
import { realpathSync, statSync } from 'node:fs';
import { basename, join, relative, resolve, sep } from 'node:path';
import type { SiteOptions } from './options.ts';

/** Where the parts of a site are, as absolute paths. */
export interface Layout {
  projectDir: string;
  contentDir: string;
  schemaDirs: [string, ...string[]];
  stateDir: string;
  /** The state folder, or a folder in it. */
  storeDir: string;
}

/** `dir` is a project that holds `content/`, or a deployment folder itself. */
export function layoutOf(dir: string, options: SiteOptions): Layout {
  const projectDir = resolve(dir);
  const contentDir = resolve(
    projectDir,
    options.content ?? (isDirectory(join(projectDir, 'content')) ? 'content' : '.'),
  );
  const [schemaDir, inner] = [resolve(projectDir, options.schema ?? 'schema'), join(contentDir, 'schema')];
  const stateDir = options.state ? resolve(projectDir, options.state) : resolve('.corbel');
  return {
    projectDir,
    contentDir,
    schemaDirs: schemaDir === inner ? [schemaDir] : [schemaDir, inner],
    stateDir,
    storeDir: options.state ? stateDir : join(stateDir, subfolderFor(projectDir)),
  };
}

/** All projects that are opened from one working directory share its state folder, but must not share users. */
function subfolderFor(projectDir: string): string {
  const real = (dir: string): string => (isDirectory(dir) ? realpathSync(dir) : dir);
  const project = real(projectDir);
  // A project and its `content` folder are one site.
  const root = basename(project) === 'content' ? resolve(project, '..') : project;
  const path = relative(real(resolve()), root).replaceAll(sep, '/');
  return path === '' ? '' : join('sites', `${basename(root)}-${hash('sha256', path).slice(0, 12)}`);
}

export function isDirectory(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;
}
