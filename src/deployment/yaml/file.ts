import { posix } from 'node:path';
import { startOf } from '../../problems/problem.ts';
import type { Problems } from '../../problems/problems.ts';
import type { Folder } from '../folder.ts';
import { parseYaml, type YamlValue } from '../yaml.ts';

/** Whether a path is `stem.yaml` or `stem.yml`, with the ending in any case. */
export function isYamlNamed(path: string, stem: string): boolean {
  return path.startsWith(stem) && /^\.ya?ml$/i.test(path.slice(stem.length));
}

/** The paths that `isYamlNamed` holds for in a folder. */
export function yamlFilesNamed(folder: Folder, stem: string): string[] {
  const directory = posix.dirname(stem);
  const onDisk = folder
    .namesIn(directory)
    .map((name) => posix.join(directory, name))
    .filter((path) => isYamlNamed(path, stem));
  // An unsaved file is not on the disk yet.
  const usual = [`${stem}.yaml`, `${stem}.yml`].filter(
    (path) => !onDisk.some((other) => other.toLowerCase() === path.toLowerCase()),
  );
  return [...onDisk, ...usual].filter((path) => folder.has(path));
}

/** The path of `stem.yaml` or `stem.yml`, if there is one. Having both is reported. */
export function findYamlFile(folder: Folder, stem: string, problems: Problems): string | undefined {
  const [path, twin] = yamlFilesNamed(folder, stem);
  if (path && twin) {
    const message = `this file is not read, since ${folder.shown(path)} is there too`;
    problems.error('duplicate-file', message, startOf(folder.shown(twin)), 'Merge the two.');
  }
  return path;
}

/** The tree of a YAML or JSON file. Undefined if there is no path, or if a mistake was reported. */
export function readYamlFile(
  folder: Folder,
  path: string | undefined,
  problems: Problems,
): YamlValue | undefined {
  const source = path === undefined ? undefined : folder.read(path);
  return source && parseYaml(source, problems);
}
