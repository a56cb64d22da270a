/** Remembers results by key. It starts afresh when full, so keys that come from requests cannot fill the memory. */
export function memoize<Key, Result>(make: (key: Key) => Result, limit = 500): (key: Key) => Result {
  const results = new Map<Key, Result>();
  return (key) => {
    const known = results.get(key);
    if (known !== undefined) return known;
    const result = make(key);
    if (results.size >= limit) results.clear();
    results.set(key, result);
    return result;
  };
}
