import type { Snippet } from '../../problems/snippet.ts';
import { MAX_YAML_DEPTH, TOO_DEEP } from './document.ts';
import { PlacedEntry, type YamlEntry, YamlList, YamlMap, YamlScalar, type YamlValue } from './tree.ts';

/** In JSON that is known to be valid, commas and colons say nothing and can be passed over. */
const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[[\]{}]|[^\s,:[\]{}]+/g;

/** Reads a valid JSON list or object, many times faster than a YAML parser. Anything else gives undefined. */
export function readJson(source: Snippet): YamlValue | undefined {
  if (!/^\s*[[{]/.test(source.text)) return undefined;
  const tokens = source.text.matchAll(TOKEN);
  const next = (): RegExpExecArray => tokens.next().value as RegExpExecArray;
  const readValue = ({ 0: token, index }: RegExpExecArray, depth: number): YamlValue => {
    if (depth >= MAX_YAML_DEPTH && (token === '{' || token === '[')) throw new SyntaxError(TOO_DEEP);
    if (token === '{') return new YamlMap(source, index, readEntries(depth + 1));
    if (token === '[') return new YamlList(source, index, readItems(depth + 1));
    const end = index + token.length;
    return token.startsWith('"')
      ? new YamlScalar(source, index, end, JSON.parse(token), 'quoted')
      : new YamlScalar(source, index, end, token);
  };
  const readItems = (depth: number): YamlValue[] => {
    const items: YamlValue[] = [];
    for (let token = next(); token[0] !== ']'; token = next()) items.push(readValue(token, depth));
    return items;
  };
  const readEntries = (depth: number): YamlEntry[] => {
    const entries = new Map<string, YamlEntry>();
    for (let token = next(); token[0] !== '}'; token = next()) {
      const key: string = JSON.parse(token[0]);
      if (entries.has(key)) throw new SyntaxError('duplicate key');
      entries.set(key, new PlacedEntry(source, token.index, key, readValue(next(), depth)));
    }
    return [...entries.values()];
  };
  try {
    JSON.parse(source.text);
    return readValue(next(), 0);
  } catch {
    // The full parser says what is wrong, and where.
    return undefined;
  }
}
