import type { Node } from '../../graph/entity.ts';
import { fileAt, pathOf } from '../../graph/files.ts';
import type { Location } from '../../problems/problem.ts';
import { didYouMean } from '../../problems/suggest.ts';
import { requireType } from '../../schema/lookup.ts';
import { entriesOf, isAbsent } from '../yaml/fields.ts';
import { findYamlFile, readYamlFile } from '../yaml/file.ts';
import type { YamlEntry } from '../yaml.ts';
import { fill } from './fill.ts';
import type { Reading } from './reading.ts';
import { readVisibility, setVisibility } from './visibility.ts';

/** What `files.yaml` says. */
export interface FileSettings {
  /** By path from `/`. */
  byPath: Map<string, { entries: YamlEntry[]; location: Location }>;
  /** Some of it could not be read, and may have kept files private. */
  isBroken: boolean;
}

/** Keys that a file's place on disk decides. */
const FROM_DISK = ['name', 'parent', 'children'];

/** The path from `/` that a key of `files.yaml` stands for. */
export function servedPath(key: string): string {
  return `/${key.normalize().split('/').filter(Boolean).join('/')}`;
}

/** Reads `files.yaml`, which need not exist. */
export function readFileSettings({ folder, problems }: Reading): FileSettings {
  const file = findYamlFile(folder, 'files', problems);
  const yaml = readYamlFile(folder, file, problems);
  const settings: FileSettings = { byPath: new Map(), isBroken: !!file && !yaml };
  for (const { key, value, location } of entriesOf(yaml, 'files.yaml', problems)) {
    const path = servedPath(key);
    const first = settings.byPath.get(path);
    if (first) {
      const hint = `It is first given in line ${first.location.line}.`;
      problems.error('duplicate-key', `the path "${path}" is given twice`, location, hint);
    } else
      settings.byPath.set(path, { entries: entriesOf(value, `the values of "${key}"`, problems), location });
    settings.isBroken ||= !!first || (value.kind !== 'map' && !isAbsent(value));
  }
  settings.isBroken ||= yaml?.kind !== 'map' && !isAbsent(yaml);
  return settings;
}

/** Gives files and folders their values. A folder's visibility covers all below it that does not set its own. */
export function applyFileSettings(reading: Reading, { byPath }: FileSettings): void {
  const { graph, problems } = reading;
  for (const [path, { entries, location }] of [...byPath].sort(([a], [b]) => a.length - b.length)) {
    const node = fileAt(graph, path);
    if (!node) {
      const files = graph.instancesOf(requireType(graph.schema, 'AbstractFile')) as Iterable<Node>;
      const hint =
        didYouMean(path, Array.from(files, pathOf)) ?? 'Paths start inside files/, and take no wildcards.';
      problems.error('missing-file', `no file or folder "${path}"`, location, hint);
      continue;
    }
    fill(
      reading,
      node,
      entries.filter((entry) => checkSettable(reading, node, entry)),
    );
    const flags = readVisibility(node.type, entries, reading);
    const below = new Set(node.related('children'));
    for (const child of below) {
      setVisibility(graph, child, flags);
      for (const next of child.related('children')) below.add(next);
    }
  }
}

/** `id` and `type` have been used to make the node, unless an export made it. */
function checkSettable({ problems, sources }: Reading, node: Node, { key, location }: YamlEntry): boolean {
  if (FROM_DISK.includes(key)) {
    problems.error(
      'read-only',
      `"${key}" follows from the path`,
      location,
      'Move or rename the file instead.',
    );
    return false;
  }
  return (key !== 'id' && key !== 'type') || sources.get(node) !== node.home;
}
