import { readYamlSchema } from '../../deployment/schema/index.ts';
import { type Printed, type PrintedMap, schemaData } from '../../deployment/schema/print.ts';
import { type Location, startOf } from '../../problems/problem.ts';
import { Problems } from '../../problems/problems.ts';
import type { Snippet } from '../../problems/snippet.ts';
import type { SchemaDefinition } from '../../schema/definitions.ts';
import { MemoryFolder } from './memory-folder.ts';
import { originOf } from './origins.ts';

/**
 * What the files of a schema folder say, by their names without the ending. Every format is read into this.
 * Properties and methods are always maps here, also where a file would have a bare type or source.
 */
export type Declarations = PrintedMap;

export const SHARED = '_shared';
export const FUNCTIONS = '_functions';

/** The map at a path. Whatever is missing, or is no map, gives an empty one. */
export function mapAt(holder: Printed | undefined, ...path: string[]): PrintedMap {
  const found = path.reduce((map, key) => (map instanceof Map ? map.get(key) : undefined), holder);
  return found instanceof Map ? found : new Map();
}

/** The map under a key, which is made if it is missing. */
export function ensureMap(holder: PrintedMap, key: string): PrintedMap {
  const map = mapAt(holder, key);
  holder.set(key, map);
  return map;
}

/** The entries that declare types. */
export function typesIn(declarations: Declarations): [string, PrintedMap][] {
  const names = [...declarations.keys()].filter((name) => name !== SHARED && name !== FUNCTIONS);
  return names.map((name) => [name, mapAt(declarations, name)]);
}

/** What the files of this schema say. */
export function declarationsOf(schema: SchemaDefinition): Declarations {
  const files = [...schemaData(schema)].map(([file, data]): [string, Printed] => {
    const name = file.replace(/\.yaml$/, '');
    return [name, name === FUNCTIONS ? spelledOut(data, 'source') : expanded(data)];
  });
  return new Map(files);
}

function expanded(holder: PrintedMap): PrintedMap {
  for (const [listing, key] of Object.entries({ properties: 'type', groups: 'type', methods: 'source' })) {
    if (holder.has(listing)) holder.set(listing, spelledOut(mapAt(holder, listing), key));
  }
  return holder;
}

function spelledOut(listing: PrintedMap, key: string): PrintedMap {
  return new Map(
    [...listing].map(([name, one]) => [name, one instanceof Map ? expanded(one) : new Map([[key, one]])]),
  );
}

/** Reads declarations as the loader reads files. Mistakes are located where they stand in the imported file. */
export function definitionOf(declarations: Declarations, problems = new Problems()): SchemaDefinition {
  const placeOf = (name: string): Location => originOf(declarations, name) ?? startOf(`schema/${name}.yaml`);
  const texts = [...declarations].map(([name, data]): [string, Snippet] => [
    `${name}.yaml`,
    snippetOf(data, placeOf(name)),
  ]);
  const schema = readYamlSchema(new MemoryFolder(new Map(texts), problems), problems);
  return { ...schema, types: schema.types.map((type) => ({ ...type, location: placeOf(type.name) })) };
}

/** Data as JSON on one line, with its keys in their order. */
export function jsonOf(data: Printed): string {
  if (Array.isArray(data)) return `[${data.map(jsonOf).join(',')}]`;
  if (!(data instanceof Map)) return JSON.stringify(data);
  return `{${[...data].map(([key, value]) => `${JSON.stringify(key)}:${jsonOf(value)}`).join(',')}}`;
}

function snippetOf(root: Printed, start: Location): Snippet {
  let text = '';
  const marks: [number, Location][] = [];
  const write = (data: Printed, around: Location): void => {
    if (!(data instanceof Map)) {
      text += jsonOf(data);
      return;
    }
    text += '{';
    for (const [index, [key, value]] of [...data].entries()) {
      const location = originOf(data, key) ?? around;
      marks.push([text.length, location]);
      text += `${index > 0 ? ',' : ''}${JSON.stringify(key)}:`;
      write(value, location);
    }
    text += '}';
  };
  write(root, start);
  return { text, locate: (offset) => markAt(marks, offset) ?? start };
}

function markAt(marks: [number, Location][], offset: number): Location | undefined {
  let [low, high] = [0, marks.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if ((marks[middle]?.[0] ?? 0) <= offset) low = middle + 1;
    else high = middle;
  }
  return marks[low - 1]?.[1];
}
