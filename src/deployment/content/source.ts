import type { Home } from '../../graph/entity.ts';
import type { Location } from '../../problems/problem.ts';
import type { EntityType } from '../../schema/schema.ts';
import type { YamlEntry } from '../yaml.ts';

/** Something that knows its place, and may work it out only when asked. */
export interface Place {
  readonly location: Location | undefined;
}

/** Where an entity and each of its values are written by hand. */
export class Source implements Home {
  readonly kind: Home['kind'];
  readonly #type: EntityType;
  readonly #place: Place;
  #written: Map<string, YamlEntry> | undefined;
  #recall: (() => YamlEntry[]) | undefined;
  #refused: Set<string> | undefined;

  constructor(kind: Home['kind'], type: EntityType, place: Place) {
    this.kind = kind;
    this.#type = type;
    this.#place = place;
  }

  /** The first entry that gave each property a value. Made on demand, as most links have none. */
  get written(): Map<string, YamlEntry> {
    this.#written ??= new Map(this.#recall?.().map((entry) => [entry.key, entry]));
    return this.#written;
  }

  /**
   * Lets go of the entries, which take more memory than the values, and are seldom asked for again.
   * `recall` must give them anew, so each has to be under its own key.
   */
  forget(recall: () => YamlEntry[]): void {
    this.#written = undefined;
    this.#recall = recall;
  }

  /** Markdown is located at its first character, so that its own lines can be counted from there. */
  locate(key?: string, index?: number): Location | undefined {
    const entry = key === undefined ? undefined : this.written.get(key);
    if (!entry) return this.#place.location;
    const { value } = entry;
    if (value.kind === 'list') return (value.items[index ?? -1] ?? entry).location;
    if (value.kind === 'map') return entry.location;
    const property = this.#type.properties.get(key ?? '');
    const isMarkdown = property?.kind === 'value' && property.type.name === 'Markdown';
    return isMarkdown ? value.snippet.locate(0) : value.location;
  }

  /** Notes that a property's value was reported as bad, so that its absence is not reported too. */
  refuse(key: string): void {
    this.#refused = (this.#refused ?? new Set<string>()).add(key);
  }

  hasRefused(key: string): boolean {
    return !!this.#refused?.has(key);
  }
}
