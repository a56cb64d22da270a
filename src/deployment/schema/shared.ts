import { formatLocation, type Location } from '../../problems/problem.ts';
import type { Problems } from '../../problems/problems.ts';
import { didYouMean } from '../../problems/suggest.ts';
import type { PropertyDefinition } from '../../schema/definitions.ts';
import type { Folder } from '../folder.ts';
import type { Fields } from '../yaml/fields.ts';
import type { YamlEntry } from '../yaml.ts';
import { readDefinition } from './assignments.ts';
import { checkName } from './keys.ts';
import type { SchemaReading } from './reading.ts';

/** The definitions of `_shared.yaml`. Each is read when first named, so that their order does not matter. */
export class SharedDefinitions implements SchemaReading {
  readonly folder: Folder;
  readonly problems: Problems;
  readonly #entries = new Map<string, { entry: YamlEntry; isGroup: boolean }>();
  readonly #read = new Map<string, PropertyDefinition | undefined>();
  /** The groups that are being read, the outermost first. */
  readonly #open: string[] = [];

  constructor(file: Fields, folder: Folder) {
    this.folder = folder;
    this.problems = file.problems;
    for (const entry of file.map('properties')) this.#add(entry, false);
    for (const entry of file.map('groups')) this.#add(entry, true);
  }

  /** Every sound definition, used or not. */
  all(): PropertyDefinition[] {
    return [...this.#entries].flatMap(([name, { entry }]) => this.findShared(name, entry.location) ?? []);
  }

  findShared(name: string, location: Location): PropertyDefinition | undefined {
    const found = this.#entries.get(name);
    if (!found) {
      const hint =
        didYouMean(name, this.#entries.keys()) ??
        'Declare it under "properties" or "groups" in _shared.yaml.';
      this.problems.error('unknown-property', `no shared property "${name}"`, location, hint);
    } else if (this.#open.includes(name)) {
      const circle = [...this.#open.slice(this.#open.indexOf(name)), name].join(' > ');
      const hint = 'For a tree of any depth, declare a type with a link to itself.';
      this.problems.error('group-cycle', `the group "${name}" contains itself: ${circle}`, location, hint);
    } else if (!this.#read.has(name)) {
      this.#open.push(name);
      this.#read.set(name, readDefinition(found.entry, this, found.isGroup));
      this.#open.pop();
    }
    return this.#read.get(name);
  }

  #add(entry: YamlEntry, isGroup: boolean): void {
    const { key, location } = entry;
    const twin = this.#entries.get(key)?.entry;
    if (twin) {
      const message = `"${key}" is also declared at ${formatLocation(twin.location)}`;
      this.problems.error('duplicate-property', message, location, 'Rename one of the two.');
      return;
    }
    this.#entries.set(key, { entry, isGroup });
    if (!checkName(key, isGroup ? 'a group' : 'a property', location, this.problems))
      this.#read.set(key, undefined);
  }
}
