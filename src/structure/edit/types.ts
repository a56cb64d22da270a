import { dirname, extname, join } from 'node:path';
import type { Keys } from '../../deployment/edit/data.ts';
import { printYaml } from '../../deployment/schema/print.ts';
import { CorbelError } from '../../problems/error.ts';
import type { Edit, Plain } from '../operation.ts';
import { FUNCTIONS, SHARED } from '../path.ts';
import { dataOf, entriesIn, longForm, textAt, withChanges, wordsIn } from './data.ts';
import type { Editing, Effect } from './editing.ts';
import { below, nameOfFile, type SchemaFiles, type Spot } from './files.ts';
import { demandFree } from './names.ts';
import { demandHandWritten, holderAt, typeNamed } from './resolve.ts';
import { usesOf } from './shared.ts';
import { allEntries, removeAll } from './walk.ts';

/** Adds the file of a type. */
export function createType(editing: Editing, name: string, value: Plain = {}): Effect {
  demandTypeName(editing, name);
  const [file] = editing.files.named(name);
  editing.files.overlay.write(file, Buffer.from(printYaml(settingsOf(name, value))));
  return {};
}

/** Changes the settings of a type. A built-in one gets a file that extends it. */
export function editType(editing: Editing, name: string, { set, value }: Omit<Edit, 'op' | 'path'>): Effect {
  const { files } = editing;
  const { spot } = holderAt(editing, name, []);
  const before = longForm(files.get(spot), '');
  const after = set ? withChanges(structuredClone(before), set) : settingsOf(name, value ?? {});
  for (const key of before.keys()) if (!after.has(key)) files.remove(below(spot, key));
  const listings = ['properties', 'views', 'methods'];
  for (const [key, data] of after) {
    const present = entriesIn(files.get(spot)).map(([each]) => each);
    const position = present.findIndex((each) => listings.includes(each));
    if (present.includes(key) || listings.includes(key) || position < 0) files.set(below(spot, key), data);
    else files.insert(below(spot, key), { data, position });
  }
  return {};
}

/** Renames the files of a type, and every mention of it in the schema. */
export function renameType(editing: Editing, name: string, to: string): Effect {
  const { files } = editing;
  demandOwnType(editing, name, 'renamed');
  demandTypeName(editing, to, name);
  for (const spot of mentionsOf(files)) {
    const data = files.get(spot);
    const renamed = (text: string): string => text.replace(new RegExp(`\\b${name}\\b`, 'g'), to);
    if (Array.isArray(data)) files.set(spot, wordsIn(data).map(renamed));
    else if (typeof data === 'string') files.set(spot, renamed(data));
  }
  for (const file of files.named(name)) files.overlay.move(file, join(dirname(file), to + extname(file)));
  return { renamedType: { from: name, to } };
}

/** Removes a type, the links that lead to it, and its place among the traits of others. */
export function removeType(editing: Editing, name: string): Effect {
  const { files } = editing;
  demandOwnType(editing, name, 'removed');
  for (const file of files.named(name)) files.overlay.write(file, null);
  const links = allEntries(files).flatMap(({ spot, data }) => (textAt(data, 'to') === name ? [spot] : []));
  const shared = links.filter(({ file, keys }) => nameOfFile(file) === SHARED && keys.length === 2);
  removeAll(files, [...links, ...shared.flatMap((spot) => usesOf(editing, spot))]);
  for (const spot of files.all().map((file) => ({ file, keys: ['traits'] }))) {
    const traits = wordsIn(files.get(spot));
    if (!traits.includes(name)) continue;
    if (traits.length === 1) files.remove(spot);
    else
      files.set(
        spot,
        traits.filter((trait) => trait !== name),
      );
  }
  return {};
}

/** The settings that hold the names of types. */
function mentionsOf(files: SchemaFiles): Spot[] {
  const entries = allEntries(files).map(({ spot }) => spot);
  const roots = files.all().map((file): Spot => ({ file, keys: [] }));
  const inside = (spot: Spot): Spot[] => entriesIn(files.get(spot)).map(([key]) => below(spot, key));
  const listings = [...roots, ...entries].flatMap((spot) => [
    below(spot, 'methods'),
    below(spot, 'functions'),
  ]);
  const parameters = [...listings, ...roots.filter(({ file }) => nameOfFile(file) === FUNCTIONS)]
    .flatMap(inside)
    .flatMap((method) => inside(below(method, 'parameters')));
  return [
    ...roots.map((spot) => below(spot, 'traits')),
    ...entries.flatMap((spot) => [below(spot, 'to'), below(spot, 'typeHint')]),
    ...parameters,
  ];
}

function settingsOf(name: string, value: Plain): Keys {
  const data = dataOf(value) ?? new Map();
  if (data instanceof Map) return data;
  throw new CorbelError(
    'bad-value',
    `the type ${name} must be a map of settings, but is ${JSON.stringify(value)}`,
  );
}

function demandOwnType({ schema }: Editing, name: string, verb: string): void {
  const type = typeNamed(schema, name);
  demandHandWritten(schema, name);
  if (type.isBuiltIn) throw new CorbelError('built-in', `the type ${name} is built in and cannot be ${verb}`);
}

function demandTypeName({ schema }: Editing, name: string, own?: string): void {
  if (!/^[A-Z]\w{0,199}$/.test(name)) {
    throw new CorbelError('bad-name', `"${name}" cannot be the name of a type`, {
      hint: 'Start with a capital letter, and go on with letters, digits and _.',
    });
  }
  demandFree(name, schema.types.keys(), 'the schema', own);
}
