const KEY = /^(?:(.*)-)?([0-9a-f]{32}|[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12})$/is;

/** The name and the id in `<name>-<id>`, `<id>` or `<name>`. A name can hold dashes, so the id is at the end. */
export function splitKey(key: string): { name: string | undefined; id: string | undefined } {
  const [, name, id] = KEY.exec(key) ?? [];
  return id ? { name: name || undefined, id } : { name: key, id: undefined };
}
