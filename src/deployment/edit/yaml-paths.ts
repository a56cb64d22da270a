import { CorbelError } from '../../problems/error.ts';
import { type Data, renameKeys } from './data.ts';
import { editLines } from './line-ends.ts';
import { YamlDocument } from './yaml-document.ts';

/** The way to a value: keys of maps and indexes of lists. */
export type Path = readonly (string | number)[];

/** Sets the value at a path of a YAML or JSON text, with any maps that lead to it. `file` tells which it is. */
export function setKey(text: string, file: string, path: Path, value: Data): string {
  return editYaml(text, file, (root) => withValue(root, path, value, file));
}

/** Removes the key or list item at a path, if there is one. */
export function removeKey(text: string, file: string, path: Path): string {
  return editYaml(text, file, (root) => {
    const [parent, last] = [dataAt(root, path.slice(0, -1)), path.at(-1)];
    if (parent instanceof Map) parent.delete(String(last));
    else if (Array.isArray(parent) && typeof last === 'number') parent.splice(last, 1);
    return root;
  });
}

/** Gives the key at a path another name, if there is one. */
export function renameKey(text: string, file: string, path: Path, name: string): string {
  return editYaml(text, file, (root) => {
    const [parent, old] = [dataAt(root, path.slice(0, -1)), String(path.at(-1))];
    if (!(parent instanceof Map) || !parent.has(old) || old === name) return root;
    if (parent.has(name)) throw new CorbelError('duplicate-key', `${file} has both "${old}" and "${name}"`);
    renameKeys(parent, new Map([[old, name]]));
    return root;
  });
}

/** Makes any number of changes with one parse. `change` may alter the data in place, and returns the new root. */
export function editYaml(text: string, file: string, change: (root: Data) => Data): string {
  return editLines(text, (lines) => {
    const document = new YamlDocument(lines, file);
    document.data = change(document.data);
    return document.text();
  });
}

function dataAt(root: Data, path: Path): Data {
  return path.reduce((data: Data, step) => {
    if (data instanceof Map) return data.get(String(step)) ?? null;
    return Array.isArray(data) ? (data[Number(step)] ?? null) : null;
  }, root);
}

function withValue(old: Data, [step, ...rest]: Path, value: Data, file: string): Data {
  if (step === undefined) return value;
  const data = old ?? (typeof step === 'number' ? [] : new Map());
  const inner = withValue(dataAt(data, [step]), rest, value, file);
  if (data instanceof Map) return data.set(String(step), inner);
  if (!Array.isArray(data) || typeof step !== 'number' || step > data.length) {
    throw new CorbelError('bad-path', `${file} has no place for ${JSON.stringify(step)}`);
  }
  data[step] = inner;
  return data;
}
