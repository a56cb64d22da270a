import { findKey, isMultilingual } from '../../deployment/content/keys.ts';
import { NAMING_KEYS } from '../../deployment/content/links.ts';
import { type Data, type Keys, renameKeys } from '../../deployment/edit/data.ts';
import { CorbelError } from '../../problems/error.ts';
import { startOf } from '../../problems/problem.ts';
import { splitKey } from '../../schema/dotted-keys.ts';
import { childrenOf } from '../../schema/paths.ts';
import type { Property, ValueProperty } from '../../schema/schema.ts';
import type { Mapping, TypeMap } from './mapping.ts';

/** Gives the keys of a sheet their new names in place, and takes out those that have to be written anew. */
export class Rekeying {
  /** What keys that the schema did not know said, in groups that were taken out. */
  readonly strays: [key: string, data: Data][] = [];
  readonly #mapping: Mapping;
  readonly #file: string;

  constructor(mapping: Mapping, file: string) {
    this.#mapping = mapping;
    this.#file = file;
  }

  /** `isMain` is false for the file of one more language. */
  sheet(keys: Keys, map: TypeMap, isMain: boolean, spared: string[] = []): void {
    const names = new Map<string, string>();
    for (const [key, data] of keys) {
      if (spared.includes(key)) continue;
      const property = findKey(map.from, key)?.property;
      if (!property) this.demandUnclaimed(map, key, data);
      if (!property || !map.touched.has(property.name)) continue;
      const [name, target] = [newKey(map, key), map.target(property)];
      const stays = name !== undefined && target && (isMain || isMultilingual(target));
      this.#inner(map, leafOf(property, key), data, stays && !!name);
      if (!stays) keys.delete(key);
      else if (name !== key) names.set(key, name);
    }
    rename(keys, names);
  }

  /** A key that the schema did not know must not be overwritten by values that move in. */
  demandUnclaimed(map: TypeMap, key: string, data: Data): void {
    const name = map.to && findKey(map.to, key)?.property.name;
    if (name && data !== null && [...map.touched.values()].some((keys) => keys.has(name)))
      throw this.#clash(key);
  }

  #inner(map: TypeMap, property: Property | undefined, data: Data, stays: boolean | undefined): void {
    const entries = [data].flat().filter((entry) => entry instanceof Map);
    const children = childrenOf(property);
    for (const entry of entries) {
      if (property?.kind === 'link' && stays) {
        const naming = NAMING_KEYS.filter((key) => entry.has(key)).slice(0, 1);
        this.sheet(entry, this.#mapping.of(property.relationship.type), true, naming);
      } else if (property && children) this.#entry(map, property, entry, !!stays);
    }
  }

  #entry(map: TypeMap, group: Property, entry: Keys, groupStays: boolean): void {
    const names = new Map<string, string>();
    for (const [key, data] of entry) {
      const [alias = ''] = splitKey(key);
      const child = childrenOf(group)?.get(alias);
      if (!child && !groupStays) this.strays.push([key, data]);
      else if (!child && data !== null && childrenOf(map.target(group))?.has(alias)) throw this.#clash(key);
      if (!child) continue;
      const name = groupStays ? respell(map, child, key) : undefined;
      this.#inner(map, leafOf(child, key), data, name !== undefined);
      if (name === undefined) entry.delete(key);
      else if (name !== key) names.set(key, name);
    }
    rename(entry, names);
  }

  #clash(key: string): CorbelError {
    return new CorbelError(
      'key-clash',
      `${this.#file} has a key "${key}" already, which the schema does not know`,
      {
        hint: 'Remove or rename that key first.',
        location: startOf(this.#file),
      },
    );
  }
}

/** What a key of a sheet or a column is called afterwards. Undefined if it cannot stay. */
export function newKey(map: TypeMap, key: string): string | undefined {
  const property = findKey(map.from, key)?.property;
  if (!property || !map.touched.has(property.name)) return key;
  const target = successor(map, property);
  const isByDbName =
    target && map.to && !key.startsWith(property.name) && findKey(map.to, key)?.property === target;
  return isByDbName ? key : respell(map, property, key);
}

/** `property` is what the first part of the key names. */
function respell(map: TypeMap, property: Property, key: string): string | undefined {
  let [old, target] = [property, successor(map, property)];
  const parts = [target?.name];
  for (const part of splitKey(key).slice(1)) {
    const child = childrenOf(old)?.get(part);
    const isNumber = /^\d+$/.test(part);
    if (isNumber && !(target as ValueProperty | undefined)?.isList) return undefined;
    if (child) [old, target] = [child, target && successor(map, child)];
    parts.push(child ? target?.name : part);
  }
  if (!target) return undefined;
  return parts.join('.') === splitKey(key).join('.') ? key : parts.join('.');
}

/** The property that an old one becomes, if it stands in the same place and is written in the same manner. */
function successor(map: TypeMap, property: Property): Property | undefined {
  const target = map.target(property);
  if (property.kind === 'link' || target?.kind !== 'value')
    return target?.kind === property.kind ? target : undefined;
  const isAlike =
    !property.children === !target.children && (target.isMultilingual || !property.isMultilingual);
  return map.staysInParent(property) && isAlike && !target.type.isComputed ? target : undefined;
}

/** The property whose data a key holds. `property` is what its first part names. */
function leafOf(property: Property, key: string): Property {
  return splitKey(key)
    .slice(1)
    .reduce((found: Property, part) => childrenOf(found)?.get(part) ?? found, property);
}

/** An empty key may be in the way of a new name. */
function rename(keys: Keys, names: Map<string, string>): void {
  for (const name of names.values()) if (!names.has(name)) keys.delete(name);
  if (names.size > 0) renameKeys(keys, names);
}
