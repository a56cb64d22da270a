import { type Data, isSameData, type Keys } from '../../deployment/edit/data.ts';
import { YamlDocument } from '../../deployment/edit/yaml-document.ts';
import { moveEntry } from '../edit/entries.ts';

const LISTINGS = ['properties', 'groups', 'views', 'methods', 'functions'];

/**
 * The text of a schema file that meant `before` and is to mean `after`. Whatever means the same as before stays
 * as it was written, with its comments and script files.
 */
export function reconcileText(text: string, file: string, before: Keys, after: Keys): string {
  const document = new YamlDocument(text, file);
  reconcile(document.keys, before, after);
  return inOrder(document.text(), file, after, []);
}

/** Whether two files mean the same, with their properties in the same order. */
export function meansSame(a: Data | undefined, b: Data | undefined, key = ''): boolean {
  if (!(a instanceof Map && b instanceof Map)) return isSameData(a, b);
  if (key === 'properties' && [...a.keys()].join() !== [...b.keys()].join()) return false;
  return a.size === b.size && [...a].every(([name, value]) => meansSame(value, b.get(name), name));
}

function reconcile(written: Keys, before: Keys, after: Keys): void {
  const keys = [...new Set([...after.keys(), ...before.keys()])];
  const changed = keys.filter((key) => !isSameData(before.get(key), after.get(key)));
  // Another spelling of a setting, such as `required` or `multilang`, could contradict the new value.
  const spelledOtherwise = [...written.keys()].filter((key) => !before.has(key) && !LISTINGS.includes(key));
  const isRespelled = spelledOtherwise.length > 0 && changed.some((key) => !LISTINGS.includes(key));
  for (const key of isRespelled ? spelledOtherwise : []) written.delete(key);
  for (const key of keys) {
    const [own, old, next] = [written.get(key), before.get(key), after.get(key)];
    if (!changed.includes(key) && !(isRespelled && (own === undefined || key === 'options'))) continue;
    if (next === undefined) written.delete(key);
    else if (own instanceof Map && old instanceof Map && next instanceof Map) reconcile(own, old, next);
    else written.set(key, next);
  }
}

/** Moves entries with their comments until each `properties` has the wanted order. */
function inOrder(start: string, file: string, wanted: Keys, path: string[]): string {
  let text = start;
  const keys = [...wanted.keys()];
  if (path.at(-1) === 'properties') {
    const listing = path.reduce<Data | undefined>(
      (data, key) => (data instanceof Map ? data.get(key) : undefined),
      new YamlDocument(text, file).data,
    );
    let written = listing instanceof Map ? [...listing.keys()] : [];
    for (const [position, key] of keys.filter((one) => written.includes(one)).entries()) {
      if (written[position] === key) continue;
      text = moveEntry(text, file, [...path, key], position);
      written = written.filter((other) => other !== key).toSpliced(position, 0, key);
    }
  }
  for (const [key, value] of wanted)
    if (value instanceof Map) text = inOrder(text, file, value, [...path, key]);
  return text;
}
