import { parseFlag } from '../../schema/property-types/boolean.ts';
import type { Loading } from '../loading.ts';
import type { YamlEntry } from '../yaml.ts';

/** The entry of a key in front matter. */
export function entryIn(matter: YamlEntry[], wanted: string): YamlEntry | undefined {
  return matter.find(({ key }) => key === wanted);
}

/** The value of an entry that has to be true or false. */
export function readFlag({ problems }: Loading, entry: YamlEntry | undefined): boolean | undefined {
  if (!entry) return undefined;
  const flag = entry.value.kind === 'scalar' ? parseFlag(entry.value.text) : undefined;
  if (flag === undefined)
    problems.error('bad-front-matter', `"${entry.key}" must be true or false`, entry.value.location);
  return flag;
}
