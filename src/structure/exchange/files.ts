import { readdirSync, readFileSync } from 'node:fs';
import { join, relative, sep } from 'node:path';
import { TextFile } from '../../deployment/edit/text-file.ts';
import { YamlDocument } from '../../deployment/edit/yaml-document.ts';
import { type PrintedMap, printYaml, schemaData } from '../../deployment/schema/print.ts';
import { isYamlNamed } from '../../deployment/yaml/file.ts';
import { CorbelError } from '../../problems/error.ts';
import { startOf } from '../../problems/problem.ts';
import type { SchemaDefinition } from '../../schema/definitions.ts';
import { isDirectory, type Layout } from '../../site/layout.ts';
import { mapAt } from './declarations.ts';
import { meansSame, reconcileText } from './reconcile.ts';

/** A YAML file of the project. */
export interface ProjectFile {
  /** From the project folder, with `/`. */
  path: string;
  /** Undefined if it does not exist. */
  text: string | undefined;
}

const [SHARED_FILE, FUNCTIONS_FILE] = ['_shared.yaml', '_functions.yaml'];

/** The one file of this name, with either ending, in some folders. If there is none, the one that is to be made. */
export function findFile({ projectDir }: Layout, dirs: string[], name: string): ProjectFile {
  const shown = (file: string): string => relative(projectDir, file).split(sep).join('/');
  const [file, twin] = dirs.filter(isDirectory).flatMap((dir) =>
    readdirSync(dir)
      .filter((other) => isYamlNamed(other, name.replace(/\.yaml$/, '')))
      .sort()
      .map((other) => join(dir, other)),
  );
  if (!file) return { path: shown(join(dirs.find(isDirectory) ?? dirs[0] ?? '', name)), text: undefined };
  if (!twin) return { path: shown(file), text: new TextFile(readFileSync(file), shown(file)).text };
  throw new CorbelError('duplicate-file', `an import cannot choose between this file and ${shown(twin)}`, {
    location: startOf(shown(file)),
    hint: 'Merge the two.',
  });
}

/** The new text of each schema file that has to change, by its path. Null deletes one. */
export function changedFiles(
  layout: Layout,
  before: SchemaDefinition,
  after: SchemaDefinition,
): Map<string, string | null> {
  const [old, next] = [schemaData(before), schemaData(after)];
  const find = (name: string): ProjectFile => findFile(layout, layout.schemaDirs, name);
  if (!meansSame(old.get(FUNCTIONS_FILE), next.get(FUNCTIONS_FILE))) {
    for (const files of [old, next]) keepFunctionsInPlace(files, find(SHARED_FILE));
  }
  const changes = new Map<string, string | null>();
  for (const name of new Set([...next.keys(), ...old.keys()])) {
    const [was, is] = [old.get(name), next.get(name)];
    if (meansSame(was, is)) continue;
    const { path, text } = find(name);
    if (!is && name !== SHARED_FILE) changes.set(path, null);
    else if (!text?.trim()) changes.set(path, printYaml(mapAt(is)));
    else changes.set(path, reconcileText(text, path, mapAt(was), mapAt(is)));
  }
  return changes;
}

/** Global functions may also stand in `_shared.yaml`, and are then updated there. */
function keepFunctionsInPlace(files: Map<string, PrintedMap>, { path, text = '' }: ProjectFile): void {
  const [written, functions] = [new YamlDocument(text, path).keys, mapAt(files.get(FUNCTIONS_FILE))];
  for (const key of ['methods', 'functions']) {
    const listing = written.get(key);
    if (!(listing instanceof Map)) continue;
    const own = new Map([...functions].filter(([name]) => listing.has(name)));
    for (const name of own.keys()) functions.delete(name);
    files.set(SHARED_FILE, mapAt(files.get(SHARED_FILE)).set(key, own));
  }
}
