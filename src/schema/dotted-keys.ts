import { normalizeLocale } from '../formats/locale.ts';
import type { EntityType, ValueProperty } from './schema.ts';

/** What a key such as `venue.town`, `venue.1.town` or `venue[1].note.de` stands for. */
export interface DottedKey {
  group: ValueProperty;
  /** What lies below the group: aliases, a number after each repeating group, and perhaps a language. */
  steps: (string | number)[];
  /** The property that the last alias names. */
  leaf: ValueProperty;
}

/** Reads a key that leads into a group. Without a number, it means the first entry of a repeating one. */
export function parseDottedKey(type: EntityType, key: string): DottedKey | undefined {
  const [first = '', ...rest] = splitKey(key);
  const group = type.properties.get(first);
  return group?.kind === 'value' && group.children ? parseSteps(group, rest) : undefined;
}

/** The parts of a dotted key. */
export function splitKey(key: string): string[] {
  return key.replace(/\[(\d+)\]/g, '.$1').split('.');
}

/** The aliases in a dotted key, without the numbers of entries. */
export function aliasesIn(key: string): string[] {
  return splitKey(key).filter((part) => !/^\d+$/.test(part));
}

/** The same as `parseDottedKey`, for the parts that follow the alias of a property. */
export function parseSteps(group: ValueProperty, parts: string[]): DottedKey | undefined {
  const [rest, steps]: [string[], DottedKey['steps']] = [[...parts], []];
  let leaf = group;
  while (rest.length > 0) {
    if (!leaf.children) {
      const isLanguage = leaf.isMultilingual && rest.length === 1 && normalizeLocale(rest[0] ?? '');
      return isLanguage ? { group, steps: [...steps, ...rest], leaf } : undefined;
    }
    if (leaf.isList) steps.push(/^\d{1,4}$/.test(rest[0] ?? '') ? Number(rest.shift()) : 0);
    if (rest.length === 0) break;
    const child = leaf.children.get(rest.shift() ?? '');
    if (!child) return undefined;
    steps.push(child.name);
    leaf = child;
  }
  return { group, steps, leaf };
}

/** Whether a key leads to or into an assignment that is out of use. */
export function isDisabledKey(type: EntityType, key: string): boolean {
  const [first = '', ...rest] = aliasesIn(key);
  let outer = type.properties.get(first);
  for (const alias of rest) {
    if (outer?.kind !== 'value') break;
    if (outer.disabled?.has(alias)) return true;
    outer = outer.children?.get(alias);
  }
  return type.disabled.has(first);
}
