import { existsSync, readFileSync } from 'node:fs';
import { dirname, join, relative, resolve, sep } from 'node:path';

/** The parts of a package.json that `init` reads or completes. */
export interface ProjectManifest {
  scripts?: Record<string, string>;
  dependencies?: Record<string, string>;
  devDependencies?: Record<string, string>;
  allowScripts?: Record<string, boolean>;
}

/** The package.json of a folder, unless it is missing or broken. */
export function readManifest(dir: string): ProjectManifest | undefined {
  try {
    const parsed: unknown = JSON.parse(
      readFileSync(join(dir, 'package.json'), 'utf8').replace(/^\uFEFF/, ''),
    );
    return parsed && typeof parsed === 'object' && !Array.isArray(parsed) ? parsed : undefined;
  } catch {
    return undefined;
  }
}

/** How a package.json asks for a package, if it does. */
export function specIn(manifest: ProjectManifest | undefined, name: string): string | undefined {
  return manifest?.dependencies?.[name] ?? manifest?.devDependencies?.[name];
}

/**
 * The dependency by which a project gets the package in `installed` from where that came from. Its owner names the
 * source, be that a project or the folder that npx made. A checkout or a global install has none, and is linked.
 */
export function sourceOf(name: string, installed: string, project: string): string {
  for (const owner of ownersOf(installed)) {
    const spec = specIn(readManifest(owner), name);
    if (!spec) continue;
    const path = /^(?:file:|link:|(?=\.{0,2}\/))(.+)$/.exec(spec)?.[1];
    if (path === undefined) return spec;
    if (existsSync(resolve(owner, path))) return fileSpec(project, resolve(owner, path));
  }
  return fileSpec(project, installed);
}

/** The folders whose `node_modules` holds a path, the nearest first. pnpm nests two. */
function ownersOf(path: string): string[] {
  const parent = dirname(path);
  if (parent === path) return [];
  return [...(path.endsWith(`${sep}node_modules`) ? [parent] : []), ...ownersOf(parent)];
}

function fileSpec(project: string, path: string): string {
  return `file:${relative(project, path).split(sep).join('/')}`;
}
