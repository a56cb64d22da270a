import { type DottedKey, parseSteps, splitKey } from '../../schema/dotted-keys.ts';
import type { ValueProperty } from '../../schema/schema.ts';
import { type Data, isScalar, type Keys } from '../edit/data.ts';

type Steps = DottedKey['steps'];

/** The keys of one sheet that state a group: its alias with nested data, or dotted ones such as `venue.1.town`. */
export class GroupKeys {
  readonly #group: ValueProperty;
  readonly #keys: Keys;
  readonly #own: Map<string, Steps>;
  /** The dotted keys that the sheet has, or has columns for. */
  readonly #known: Map<string, Steps>;
  readonly #isDotted: boolean;
  readonly #isTable: boolean;

  /** `columns` are the headings of a table, and undefined for a sheet that can nest. */
  constructor(group: ValueProperty, keys: Keys, columns: string[] | undefined) {
    this.#group = group;
    this.#keys = keys;
    this.#isTable = !!columns;
    this.#own = this.#leadingIn([...keys.keys()]);
    this.#known = columns ? this.#leadingIn(columns) : this.#own;
    this.#isDotted =
      !!columns ||
      (this.#own.size > 0 && [...this.#own].every(([key]) => key !== group.name && isLeaf(keys.get(key))));
  }

  /** What the keys say, as nested data. Undefined if there are none. */
  read(): Data | undefined {
    let tree: Data | undefined = this.#keys.get(this.#group.name);
    for (const [key, steps] of this.#own)
      if (steps.length > 0) tree = graft(tree, steps, this.#keys.get(key) ?? null);
    return tree;
  }

  /** Makes the keys say other data, in the manner that they have. */
  write(tree: Data | undefined): void {
    const fresh: Keys = new Map();
    if (tree !== undefined && this.#isDotted) this.#flatten(this.#group, tree, [], fresh);
    // An empty list has no dotted form.
    if (tree !== undefined && fresh.size === 0 && !this.#isTable) fresh.set(this.#group.name, tree);
    for (const key of this.#own.keys()) if (!fresh.has(key)) this.#keys.delete(key);
    for (const [key, data] of fresh) this.#keys.set(key, data);
  }

  #leadingIn(keys: string[]): Map<string, Steps> {
    const found = new Map<string, Steps>();
    for (const key of keys) {
      const [first, ...rest] = splitKey(key);
      const steps = first === this.#group.name && parseSteps(this.#group, rest)?.steps;
      if (steps) found.set(key, steps);
    }
    return found;
  }

  #flatten(property: ValueProperty | undefined, data: Data, steps: Steps, into: Keys): void {
    if (property?.children && Array.isArray(data)) {
      const entries = data.filter((entry) => entry !== null);
      const numbers = this.#numbers(steps, entries.length);
      for (const [at, entry] of entries.entries())
        this.#flatten(property, entry, [...steps, numbers[at] ?? at], into);
    } else if (data instanceof Map && data.size > 0) {
      for (const [key, inner] of data)
        this.#flatten(property?.children?.get(key), inner, key ? [...steps, key] : steps, into);
    } else {
      const [spelled] = [...this.#known].find(([, known]) => known.join('.') === steps.join('.')) ?? [];
      into.set(spelled ?? [this.#group.name, ...steps].join('.'), data);
    }
  }

  /** The numbers for the entries of a list: those that they have, else those that there are columns for, else new ones. */
  #numbers(list: Steps, count: number): number[] {
    const [own = [], known = []] = [this.#own, this.#known].map((keys) => {
      const below = [...keys.values()].filter((steps) => list.every((step, at) => steps[at] === step));
      const numbers = below.map((steps) => steps[list.length]).filter((step) => typeof step === 'number');
      return [...new Set(numbers)].sort((a, b) => a - b);
    });
    const numbers = own.length === count ? own : known;
    while (numbers.length < count) numbers.push((numbers.at(-1) ?? -1) + 1);
    return numbers;
  }
}

function isLeaf(data: Data | undefined): boolean {
  return data === undefined || isScalar(data) || (Array.isArray(data) && data.every(isScalar));
}

/** Puts data some steps below other data. A list gets null where a number is skipped. */
export function graft(holder: Data | undefined, [step, ...rest]: Steps, data: Data): Data {
  if (step === undefined)
    return holder instanceof Map && !(data instanceof Map) ? new Map(holder).set('', data) : data;
  if (typeof step === 'string') {
    // Text beside a key such as `note.de` is in the language of its file, which the empty key stands for.
    const keys: Keys = new Map(
      holder instanceof Map ? holder : holder === undefined || holder === null ? [] : [['', holder]],
    );
    return keys.set(step, graft(keys.get(step), rest, data));
  }
  const list: Data[] = [holder ?? []].flat();
  while (list.length < step) list.push(null);
  list[step] = graft(list[step], rest, data);
  return list;
}
