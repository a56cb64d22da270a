import { type Data, isScalar, type Keys } from '../../deployment/edit/data.ts';
import type { Plain } from '../operation.ts';

/** JSON as the data of a YAML file. */
export function dataOf(plain: Plain): Data {
  if (Array.isArray(plain)) return plain.map(dataOf);
  if (plain === null || typeof plain !== 'object') return plain;
  const given = Object.entries(plain).filter(([, value]) => value !== undefined);
  return new Map(given.map(([key, value]) => [key, dataOf(value)]));
}

/** The reverse of `dataOf`. */
export function plainOf(data: Data): Plain {
  if (isScalar(data)) return typeof data === 'bigint' ? String(data) : data;
  if (Array.isArray(data)) return data.map(plainOf);
  return Object.fromEntries(Array.from(data, ([key, value]) => [key, plainOf(value)]));
}

/** What stands at the end of some keys, if anything. */
export function dataAt(root: Data | undefined, keys: readonly string[]): Data | undefined {
  return keys.reduce((data, key) => (data instanceof Map ? data.get(key) : undefined), root);
}

/** The text under some keys, if there is one. */
export function textAt(root: Data | undefined, ...keys: string[]): string | undefined {
  const data = dataAt(root, keys) ?? null;
  return data !== null && isScalar(data) ? String(data) : undefined;
}

/** The entries of a map; none for anything else. */
export function entriesIn(data: Data | undefined): [string, Data][] {
  return data instanceof Map ? [...data] : [];
}

/** A list of words, also if it is written as one text with commas. */
export function wordsIn(data: Data | undefined): string[] {
  const items = Array.isArray(data) ? data.map(String) : (textAt(data) ?? '').split(',');
  return items.map((item) => item.trim()).filter(Boolean);
}

/** A copy of some settings in their long form. A bare value is short for the setting `main`. */
export function longForm(data: Data | undefined, main: string): Keys {
  if (data instanceof Map) return structuredClone(data);
  return new Map(data === undefined || data === null ? [] : [[main, data]]);
}

/** Settings with some changes, where null takes one away. */
export function withChanges(settings: Keys, changes: Record<string, Plain>): Keys {
  for (const [key, value] of Object.entries(changes)) {
    if (value === null) settings.delete(key);
    else if (value !== undefined) settings.set(key, dataOf(value));
  }
  return settings;
}
