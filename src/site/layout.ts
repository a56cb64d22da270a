import { statSync } from 'node:fs';
import { join, resolve } from 'node:path';
import type { SiteOptions } from './options.ts';

/** Where the parts of a site are, as absolute paths. */
export interface Layout {
  projectDir: string;
  contentDir: string;
  schemaDirs: [string, ...string[]];
  stateDir: string;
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
  };
}

export function isDirectory(path: string): boolean {
  return statSync(path, { throwIfNoEntry: false })?.isDirectory() ?? false;
}
