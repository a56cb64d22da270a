import type { Keyword, ScriptFunction, Topic } from './function.ts';
import { untrackedIn } from './tracking.ts';

/** The functions, keywords and computed properties of a site, by name. A later topic's replace an earlier one's. */
export class Library {
  readonly topics: readonly Topic[];
  readonly functions = new Map<string, ScriptFunction>();
  readonly keywords = new Map<string, Keyword>();
  readonly computed: NonNullable<Topic['computed']> = {};
  /** What to tell the record of reads when one of these is used. */
  readonly untracked: ReadonlyMap<ScriptFunction | Keyword, () => void>;

  constructor(topics: readonly Topic[]) {
    this.topics = topics;
    this.untracked = untrackedIn(topics);
    for (const { functions = [], keywords = [], computed } of topics) {
      for (const entry of functions) {
        for (const name of [entry.name, ...(entry.aliases ?? [])]) this.functions.set(camelCase(name), entry);
      }
      for (const keyword of keywords) this.keywords.set(keyword.name, keyword);
      Object.assign(this.computed, computed);
    }
  }

  findFunction(name: string): ScriptFunction | undefined {
    return this.functions.get(name) ?? this.functions.get(camelCase(name));
  }

  findKeyword(name: string): Keyword | undefined {
    return this.keywords.get(name) ?? this.keywords.get(camelCase(name));
  }
}

/** `date_format` as `dateFormat`. */
export function camelCase(name: string): string {
  return name.includes('_') ? name.replace(/_(.)/g, (_match, letter: string) => letter.toUpperCase()) : name;
}
