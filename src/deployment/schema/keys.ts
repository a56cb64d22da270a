import type { Location } from '../../problems/problem.ts';
import type { Problems } from '../../problems/problems.ts';
import { chooseFrom, didYouMean } from '../../problems/suggest.ts';
import { Fields, isAbsent } from '../yaml/fields.ts';
import type { YamlEntry, YamlValue } from '../yaml.ts';

/** The settings of one part of a schema file. Every key but `known` is an error. */
export function schemaFields(
  yaml: YamlValue | undefined,
  what: string,
  known: readonly string[],
  problems: Problems,
  hintFor: (key: string) => string | undefined = () => undefined,
): Fields {
  const fields = new Fields(yaml, what, problems);
  for (const entry of fields.entries.filter(({ key }) => !known.includes(key))) {
    const { key, location } = entry;
    const hint = hintFor(key) ?? didYouMean(key, known) ?? strayHint(entry) ?? chooseFrom(key, known);
    problems.error('unknown-key', `${what} has no setting "${key}"`, location, hint);
  }
  return fields;
}

/** In `{ format: small, large }`, YAML takes `large` for a key. */
function strayHint({ value }: YamlEntry): string | undefined {
  return isAbsent(value) ? 'Between { } a value with a comma needs quotes.' : undefined;
}

/** Whether a name is fit for a type. If not, that is reported. */
export function checkTypeName(name: string, location: Location, problems: Problems): boolean {
  if (/^[A-Z]\w*$/.test(name)) return true;
  const mended = camelCase(name).replace(/^./, (first) => first.toUpperCase());
  const hint = /^[A-Z]/.test(mended)
    ? `Name the file ${mended}.yaml.`
    : 'Start with a capital letter, and go on with letters, digits and _.';
  problems.error('bad-name', `"${name}" cannot be the name of a type`, location, hint);
  return false;
}

/** Whether a name is fit for a property, a view, a method or a parameter. If not, that is reported. */
export function checkName(
  name: string,
  what: string,
  location: Location | undefined,
  problems: Problems,
): boolean {
  if (/^[a-z_]\w*$/.test(name) && name !== '__proto__') return true;
  const mended = camelCase(name).replace(/^./, (first) => first.toLowerCase());
  const hint = /^[a-z]/.test(mended)
    ? `Name it "${mended}".`
    : 'Start with a small letter, and go on with letters, digits and _.';
  problems.error('bad-name', `"${name}" cannot be the name of ${what}`, location, hint);
  return false;
}

function camelCase(name: string): string {
  const ascii = name.normalize('NFD').replace(/\p{M}/gu, '').replaceAll('ß', 'ss');
  return ascii.replace(/[^A-Za-z0-9]+(.?)/g, (_gap, next: string) => next.toUpperCase());
}
