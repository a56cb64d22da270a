import type { Keys } from '../../deployment/edit/data.ts';
import { SHARED } from '../path.ts';
import { entriesIn, longForm, textAt } from './data.ts';
import type { Editing } from './editing.ts';
import { below, isWithin, nameOfFile, type SchemaFiles, type Spot } from './files.ts';
import { spellOutCardinality } from './links.ts';
import { type Member, sharedSpotOf } from './resolve.ts';
import { allEntries, removeAll } from './walk.ts';

/** The settings that name one relationship, and so stay with one use of a link. */
export const OWN_WIRING = ['inverse', 'inverseMany', 'rel', 'typeName'];

/** The entries that use a shared definition. */
export function usesOf(editing: Editing, definition: Spot): Spot[] {
  return allEntries(editing.files)
    .filter(({ data }) => textAt(data, 'use') === definition.keys[1])
    .map(({ spot }) => spot)
    .filter((spot) => sharedSpotOf(editing, spot)?.file === definition.file);
}

/** The shared definitions that some entries use, directly or through others. */
export function definitionsUsed(editing: Editing, isStart: (spot: Spot) => boolean): Spot[] {
  const uses = allEntries(editing.files).filter(({ data }) => textAt(data, 'use') !== undefined);
  const found = new Map<string, Spot>();
  const follow = (test: (spot: Spot) => boolean): void => {
    for (const { spot } of uses.filter((use) => test(use.spot))) {
      const shared = sharedSpotOf(editing, spot);
      if (shared) found.set(JSON.stringify(shared), shared);
    }
  };
  follow(isStart);
  for (const shared of found.values()) follow((spot) => isWithin(spot, shared));
  return [...found.values()];
}

/** The shared definitions that some entry uses. */
export function assignedDefinitions(editing: Editing): Spot[] {
  return definitionsUsed(editing, () => true);
}

/** Removes those of the definitions that were assigned which no longer are, and gives their names. */
export function removeUnassigned(editing: Editing, assigned: Spot[]): string[] {
  const kept = assignedDefinitions(editing);
  const orphans = assigned.filter(
    (spot) => editing.files.get(spot) !== undefined && !kept.some((other) => isWithin(spot, other)),
  );
  if (orphans.length === 0) return [];
  removeAll(editing.files, orphans);
  return [...orphans.map(({ keys }) => keys[1] ?? ''), ...removeUnassigned(editing, kept)];
}

/** Moves a definition from its entry to `_shared.yaml`, leaves a use of it behind, and gives its name there. */
export function share({ files }: Editing, { spot, alias }: Member): string {
  const [file] = files.named(SHARED, spot.file);
  const name = freeName(files, alias);
  const [written, settings] = [files.get(spot) ?? null, longForm(files.get(spot), 'type')];
  spellOutCardinality(settings);
  const use: Keys = new Map([['use', name]]);
  for (const key of OWN_WIRING.filter((each) => settings.has(each))) {
    use.set(key, settings.get(key) ?? null);
    settings.delete(key);
  }
  const section = shelve(settings);
  files.set(spot, use);
  files.insert(below({ file, keys: [section] }, name), { data: written instanceof Map ? settings : written });
  return name;
}

/** Gives the section of `_shared.yaml` for a definition, and fits the definition to it. */
export function shelve(settings: Keys): 'properties' | 'groups' {
  const type = textAt(settings, 'type') ?? (settings.has('to') || !settings.has('properties') ? '' : 'Group');
  if (!/^Group(\[\]|Array)?$/.test(type)) return 'properties';
  settings.delete('type');
  if (type !== 'Group' && !settings.has('multiplicity')) {
    const isRequired = [settings.get('notNull'), settings.get('required')].includes(true);
    settings.set('multiplicity', isRequired ? '1..N' : '0..N');
  }
  return 'groups';
}

function freeName(files: SchemaFiles, wanted: string): string {
  const shelves = files.all().filter((file) => nameOfFile(file) === SHARED);
  const taken = shelves
    .flatMap((file) => ['properties', 'groups'].flatMap((key) => entriesIn(files.get({ file, keys: [key] }))))
    .map(([name]) => name.toLowerCase());
  let name = wanted;
  for (let number = 2; taken.includes(name.toLowerCase()); number++) name = `${wanted}${number}`;
  return name;
}
