import { startOf } from '../../problems/problem.ts';
import type { Problems } from '../../problems/problems.ts';
import type { Folder } from '../folder.ts';
import { parseYaml, type YamlValue } from '../yaml.ts';

/** The path of `stem.yaml` or `stem.yml`, if there is one. Having both is reported. */
export function findYamlFile(folder: Folder, stem: string, problems: Problems): string | undefined {
  const [path, twin] = [`${stem}.yaml`, `${stem}.yml`].filter((candidate) => folder.has(candidate));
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
