import type { Snippet } from '../../problems/snippet.ts';
import { PlacedEntry, type YamlEntry, YamlList, YamlMap, YamlScalar, type YamlValue } from './tree.ts';

const LINE = /^([A-Za-z_][\w.-]{0,99}): +(?! )(.*[^ ]) *$/;
/** Starts with no indicator, and holds nothing that could end a bare value or start a comment. */
const PLAIN = /^[\p{L}\p{N}/_](?:[^:#\p{C}\p{Zl}\p{Zp}]|:(?=[^ ]))*$/u;
const QUOTED = /^(?:"[^"\\\p{C}]*"|'[^'\p{C}]*')$/u;
const NOT_IN_FLOW = /[[\]{}:]/;

/**
 * Reads text that is nothing but `key: value` and `key: [a, b]` lines, as most front matter is, at a
 * fraction of the full parser's cost. Anything else gives undefined.
 */
export function readSimpleYaml(source: Snippet): YamlMap | undefined {
  const entries: YamlEntry[] = [];
  const keys = new Set<string>();
  let next = 0;
  let first: number | undefined;
  for (const line of source.text.split('\n')) {
    const start = next;
    next += line.length + 1;
    if (line === '') continue;
    const { 1: key, 2: written } = LINE.exec(line) ?? [];
    if (key === undefined || written === undefined || keys.has(key)) return undefined;
    const value = readValue(source, start + line.indexOf(written, key.length + 1), written);
    if (!value) return undefined;
    first ??= start;
    keys.add(key);
    entries.push(new PlacedEntry(source, start, key, value));
  }
  return first === undefined ? undefined : new YamlMap(source, first, entries);
}

function readValue(source: Snippet, start: number, written: string): YamlValue | undefined {
  if (!written.startsWith('[') || !written.endsWith(']')) return readScalar(source, start, written);
  const inner = written.slice(1, -1);
  if (NOT_IN_FLOW.test(inner)) return undefined;
  let next = start + 1;
  const items = (inner === '' ? [] : inner.split(',')).map((part) => {
    const text = part.replace(/^ +|(?<! ) +$/g, '');
    const at = next;
    next += part.length + 1;
    return readScalar(source, at + part.indexOf(text), text);
  });
  return items.every((item) => item !== undefined) ? new YamlList(source, start, items) : undefined;
}

function readScalar(source: Snippet, start: number, written: string): YamlScalar | undefined {
  const end = start + written.length;
  if (PLAIN.test(written)) return new YamlScalar(source, start, end, written);
  if (QUOTED.test(written)) return new YamlScalar(source, start, end, written.slice(1, -1), 'quoted');
  return undefined;
}
