/** A single value. Numbers and booleans are written bare, and text in quotes where it could be taken for them. */
export type Scalar = null | string | number | bigint | boolean;

/** The entries of a map, in written order. */
export type Keys = Map<string, Data>;

/** What a YAML or JSON text says, without its layout. */
export type Data = Scalar | Data[] | Keys;

/** Whether some data is neither a list nor a map. */
export function isScalar(data: Data): data is Scalar {
  return data === null || typeof data !== 'object';
}

/** Whether the reader of content files, to which every scalar is text, sees no difference. */
export function isSameData(a: Data | undefined, b: Data | undefined): boolean {
  if (a === undefined || b === undefined || a === null || b === null) return a === b;
  if (isScalar(a) || isScalar(b)) return isScalar(a) && isScalar(b) && String(a) === String(b);
  if (a instanceof Map) {
    return b instanceof Map && a.size === b.size && [...a].every(([key, own]) => isSameData(own, b.get(key)));
  }
  return Array.isArray(b) && a.length === b.length && a.every((item, index) => isSameData(item, b[index]));
}

const NEW_NAMES = new WeakMap<Keys, Map<string, string>>();

/** Gives keys other names, all at once, so that each stays in its place in the text. For one use on a map. */
export function renameKeys(keys: Keys, names: Map<string, string>): void {
  const entries = [...keys];
  keys.clear();
  for (const [key, value] of entries) keys.set(names.get(key) ?? key, value);
  NEW_NAMES.set(keys, names);
}

/** The name that a key of the text has now; undefined if it is gone, or has made way for another. */
export function currentName(keys: Keys): (written: string) => string | undefined {
  const names = NEW_NAMES.get(keys);
  const given = new Set(names?.values());
  return (written) => {
    const name = names?.get(written) ?? (given.has(written) ? undefined : written);
    return name !== undefined && keys.has(name) ? name : undefined;
  };
}
