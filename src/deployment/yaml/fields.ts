import type { Location } from '../../problems/problem.ts';
import type { Problems } from '../../problems/problems.ts';
import { chooseFrom } from '../../problems/suggest.ts';
import { parseFlag } from '../../schema/property-types/boolean.ts';
import type { YamlEntry, YamlScalar, YamlValue } from './tree.ts';

/** Whether a value is left out or written as null. */
export function isAbsent(yaml: YamlValue | undefined): boolean {
  return !yaml || (yaml.kind === 'scalar' && yaml.isNull);
}

/** A value as an error message shows it. */
export function describe(yaml: YamlValue): string {
  if (yaml.kind !== 'scalar') return `a ${yaml.kind}`;
  if (yaml.isNull) return 'empty';
  return JSON.stringify(yaml.text.length > 60 ? `${yaml.text.slice(0, 60)}…` : yaml.text);
}

/** The items of a list. A single value is a list of one, and null a list of none. */
export function itemsOf(yaml: YamlValue | undefined): YamlValue[] {
  if (!yaml || isAbsent(yaml)) return [];
  return yaml.kind === 'list' ? yaml.items : [yaml];
}

/** The entries of a map, or none for null. Anything else is reported. */
export function entriesOf(yaml: YamlValue | undefined, what: string, problems: Problems): YamlEntry[] {
  if (yaml?.kind === 'map') return yaml.entries;
  if (yaml && !isAbsent(yaml)) {
    const hint = 'Write lines of "key: value", with a space after the colon.';
    problems.error('bad-value', `${what} must be a map, but is ${describe(yaml)}`, yaml.location, hint);
  }
  return [];
}

/** A single value that is not null. A list or map is reported. */
export function scalarOf(
  yaml: YamlValue | undefined,
  what: string,
  problems: Problems,
): YamlScalar | undefined {
  if (!yaml) return undefined;
  if (yaml.kind === 'scalar') return yaml.isNull ? undefined : yaml;
  const hint = 'Put the text in quotes if it holds ": " or starts with a bracket.';
  problems.error('bad-value', `${what} must be text, but is ${describe(yaml)}`, yaml.location, hint);
  return undefined;
}

/** A boolean in any of its spellings. Anything else but null is reported. */
export function flagOf(yaml: YamlValue | undefined, what: string, problems: Problems): boolean | undefined {
  if (!yaml || isAbsent(yaml)) return undefined;
  const flag = yaml.kind === 'scalar' ? parseFlag(yaml.text) : undefined;
  if (flag === undefined) {
    problems.error('bad-value', `${what} must be true or false, but is ${describe(yaml)}`, yaml.location);
  }
  return flag;
}

/** One of some words, in any case and with or without underscores. Anything else but null is reported. */
export function choiceOf<Choice extends string>(
  yaml: YamlValue | undefined,
  what: string,
  choices: readonly Choice[],
  problems: Problems,
): Choice | undefined {
  const scalar = scalarOf(yaml, what, problems);
  if (!scalar) return undefined;
  const wanted = scalar.text.trim().replaceAll('_', '').toLowerCase();
  const choice = choices.find((candidate) => candidate.toLowerCase() === wanted);
  if (!choice) {
    const message = `${what} cannot be ${describe(scalar)}`;
    problems.error('bad-value', message, scalar.location, chooseFrom(scalar.text, choices));
  }
  return choice;
}

/** A map of settings, read by key. A setting may have several names; a bad value is reported and undefined. */
export class Fields {
  readonly entries: YamlEntry[];
  readonly problems: Problems;

  constructor(yaml: YamlValue | undefined, what: string, problems: Problems) {
    this.entries = entriesOf(yaml, what, problems);
    this.problems = problems;
  }

  /** The entry under one of these names, unless its value is null. */
  entry(...names: string[]): YamlEntry | undefined {
    const [first, second] = this.entries.filter(({ key, value }) => names.includes(key) && !isAbsent(value));
    if (first && second) {
      const message = `"${first.key}" and "${second.key}" are the same setting`;
      this.problems.error('duplicate-key', message, second.location, 'Remove one of the two.');
    }
    return first;
  }

  value(...names: string[]): YamlValue | undefined {
    return this.entry(...names)?.value;
  }

  locate(...names: string[]): Location | undefined {
    return this.value(...names)?.location;
  }

  text(...names: string[]): string | undefined {
    const entry = this.entry(...names);
    return entry && scalarOf(entry.value, `"${entry.key}"`, this.problems)?.text;
  }

  flag(...names: string[]): boolean | undefined {
    const entry = this.entry(...names);
    return entry && flagOf(entry.value, `"${entry.key}"`, this.problems);
  }

  choice<Choice extends string>(name: string, choices: readonly Choice[]): Choice | undefined {
    return choiceOf(this.value(name), `"${name}"`, choices, this.problems);
  }

  /** A list of names, which may also be written as one text with commas. */
  words(name: string): string[] {
    return itemsOf(this.value(name))
      .flatMap((item) => scalarOf(item, `an item of "${name}"`, this.problems)?.text.split(',') ?? [])
      .map((word) => word.trim())
      .filter(Boolean);
  }

  /** A list of choices. */
  choices<Choice extends string>(name: string, choices: readonly Choice[]): Choice[] {
    return itemsOf(this.value(name)).flatMap(
      (item) => choiceOf(item, `an item of "${name}"`, choices, this.problems) ?? [],
    );
  }

  /** The entries of the map under a key. */
  map(name: string): YamlEntry[] {
    return entriesOf(this.value(name), `"${name}"`, this.problems);
  }
}
