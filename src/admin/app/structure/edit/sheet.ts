import type { Plain, Settings } from '../../../wire/structure.ts';
import { useWorkbench } from '../workbench.ts';
import { isSame } from './draft.ts';

/** The settings of one entry of a schema file, with their unsaved changes. */
export interface Sheet {
  isReadOnly: boolean;
  /** Null for what is not set. */
  get(key: string): Plain;
  /** Null takes a setting away. */
  set(changes: Settings): void;
}

/** The other spellings of a setting, which must go when it is written. */
const SYNONYMS = new Map([
  ['static', 'isStatic'],
  ['private', 'isPrivate'],
  ['raw', 'returnRawResult'],
  ['wrapInMain', 'wrapJsInMain'],
]);

/** The sheet of a path. Only what differs from `saved` is sent, so that others' changes to the rest stay. */
export function useSheet(path: string, saved: Settings, isLocked = false): Sheet {
  const { draft, structure } = useWorkbench();
  const pending = draft.read<Settings>(path, {});
  return {
    isReadOnly: isLocked || structure.isReadOnly,
    get: (key) => ({ ...saved, ...pending })[key] ?? null,
    set(changes) {
      const changed = Object.entries({ ...pending, ...changes }).filter(
        ([key, to]) => !isSame(to, saved[key]),
      );
      const synonyms = changed.flatMap(([key]) => SYNONYMS.get(key) ?? []).map((key) => [key, null]);
      const set = Object.fromEntries([...changed, ...synonyms]);
      draft.write(path, {}, { value: Object.fromEntries(changed), operations: [{ op: 'edit', path, set }] });
    },
  };
}

/** The sheet of a map inside a sheet. The map goes when its last key does. */
export function innerSheet(outer: Sheet, key: string): Sheet {
  const entries = new Map(entriesOf(outer.get(key)));
  return {
    isReadOnly: outer.isReadOnly,
    get: (name) => entries.get(name) ?? null,
    set(changes) {
      const kept = [...new Map([...entries, ...Object.entries(changes)])].filter(
        ([, value]) => value !== null,
      );
      outer.set({ [key]: kept.length > 0 ? Object.fromEntries(kept) : null });
    },
  };
}

/** The entries of a map; none for anything else. */
export function entriesOf(value: Plain): [string, Plain][] {
  return value && typeof value === 'object' && !Array.isArray(value) ? Object.entries(value) : [];
}

/** A setting as the text of a field. */
export function textOf(value: Plain): string {
  return typeof value === 'object' && value ? JSON.stringify(value) : String(value ?? '');
}

/** A list of words, also if it is written as one text with commas. */
export function wordsOf(value: Plain): string[] {
  const words = Array.isArray(value) ? value.map(textOf) : textOf(value).split(',');
  return words.map((word) => word.trim()).filter(Boolean);
}

/** A flag in any of its spellings; undefined if it is not set. */
export function flagOf(value: Plain): boolean | undefined {
  return value === null ? undefined : /^(true|yes|y|on|1)$/i.test(textOf(value));
}

/** A list with an item put in or taken out. */
export function toggled(list: string[], item: string, isOn: boolean): string[] {
  const others = list.filter((each) => each !== item);
  return isOn ? [...others, item] : others;
}
