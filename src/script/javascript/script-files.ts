import { existsSync, readFileSync, realpathSync, statSync } from 'node:fs';
import { basename, dirname, join, relative, resolve, sep } from 'node:path';
import { decodeText } from '../../formats/decode.ts';
import { CorbelError } from '../../problems/error.ts';
import { Problems } from '../../problems/problems.ts';
import { fileSnippet, type Snippet } from '../../problems/snippet.ts';
import type { Engine } from '../engine.ts';

/** The absolute path of the file that an import names. `from` is the importing file, as locations name it. */
export function findScriptFile(engine: Engine, path: string, from: string | undefined): string {
  const { contentDir, stateDir } = engine;
  const isRelative = /^\.\.?\//.test(path) && from !== undefined;
  const folders = isRelative ? [dirname(resolve(engine.projectDir, from))] : ['scripts', 'files'];
  const candidates = folders
    .map((folder) => join(resolve(contentDir, folder), path))
    .flatMap((file) => [file, `${file}.js`, `${file}.mjs`]);
  const found = candidates.find((file) => existsSync(file) && statSync(file).isFile());
  if (!found) {
    throw new CorbelError('unknown-module', `no script file "${path}"`, {
      hint: isRelative
        ? `The path counts from ${dirname(from)}/.`
        : `Put it in ${basename(contentDir)}/scripts/. Packages are for the option "functions".`,
    });
  }
  const real = realpathSync(found);
  const isOwn = [contentDir, engine.schemaDir].some((folder) => isInside(real, folder));
  if (isOwn && !isInside(real, stateDir)) return real;
  throw new CorbelError('unknown-module', `"${path}" lies outside of the content and schema folders`, {
    hint: `Move it to ${basename(contentDir)}/scripts/.`,
  });
}

/** The folders whose modules count as the site's code, so that no render has to record them. */
export function scriptFolders({ contentDir, schemaDir }: Engine): string[] {
  return [join(contentDir, 'scripts'), schemaDir];
}

/** The text of a script file, under the name that problems show. */
export function readScriptFile(engine: Engine, file: string): Snippet {
  const name = relative(realpathSync(engine.projectDir), file).replaceAll(sep, '/');
  return fileSnippet(name, decodeText(readFileSync(file), name, new Problems()));
}

function isInside(file: string, folder: string): boolean {
  return existsSync(folder) && file.startsWith(realpathSync(folder) + sep);
}
