import { parseJson } from '../../formats/json.ts';
import { locateError } from '../../problems/error.ts';
import type { Location } from '../../problems/problem.ts';
import type { Problems } from '../../problems/problems.ts';
import { type Snippet, sliceSnippet } from '../../problems/snippet.ts';
import { isNumeric, toNumber, type Value } from '../../values/value.ts';
import type { Folder } from '../folder.ts';
import { decodeMatches } from './decoding.ts';

type Key = string | number;
/** Where a member's key starts, and where its value does. */
type Offsets = [key: number, value: number];

/**
 * A value in a JSON file. What is absent, null or of another shape reads as nothing.
 * Positions are worked out only when asked for, so a large file costs no more than its parsing.
 */
export class Json {
  readonly value: Value;
  readonly #file: Snippet;
  readonly #parent: Json | undefined;
  readonly #key: Key;
  #members: Map<Key, Offsets> | undefined;

  constructor(value: Value, file: Snippet, parent?: Json, key: Key = '') {
    this.value = value;
    this.#file = file;
    this.#parent = parent;
    this.#key = key;
  }

  get(key: string): Json {
    const value = this.value instanceof Map ? this.value.get(key) : null;
    return new Json(value ?? null, this.#file, this, key);
  }

  entries(): [string, Json][] {
    return this.value instanceof Map ? Array.from(this.value.keys(), (key) => [key, this.get(key)]) : [];
  }

  items(): Json[] {
    const values = Array.isArray(this.value) ? this.value : [];
    return values.map((value, index) => new Json(value, this.#file, this, index));
  }

  /** A string or number as text. Exports write `""` for what is unset. */
  get text(): string | undefined {
    const { value } = this;
    if (isNumeric(value)) return String(typeof value === 'bigint' ? value : toNumber(value));
    return typeof value === 'string' && value !== '' ? value : undefined;
  }

  /** The texts of an array, or the parts of a comma-separated string. */
  get words(): string[] {
    const words = this.text?.split(',') ?? this.items().map((item) => item.text ?? '');
    return words.map((word) => word.trim()).filter(Boolean);
  }

  /** Exports write some booleans as strings. */
  get isTrue(): boolean {
    return this.value === true || this.value === 'true';
  }

  /** Where the value's key stands. For an absent value, that of the nearest one around it. */
  get location(): Location {
    return this.#file.locate(this.#offsets()[0]);
  }

  /** A string with the place of each of its characters. */
  get snippet(): Snippet | undefined {
    if (typeof this.value !== 'string' || this.value.trim() === '') return undefined;
    const locate = (offset: number): Location => {
      const start = this.#offsets()[1];
      const raw = sliceSnippet(this.#file, start + 1, stringEnd(this.#file.text, start) - 1);
      return decodeMatches(raw, /\\(?:u.{4}|.)/g, (match) => JSON.parse(`"${match}"`)).locate(offset);
    };
    return { text: this.value, locate };
  }

  #offsets(): Offsets {
    const parent = this.#parent;
    if (!parent) {
      const start = this.#file.text.search(/\S/);
      return [start, start];
    }
    if (!(parent.value instanceof Map || Array.isArray(parent.value))) return parent.#offsets();
    parent.#members ??= scanMembers(this.#file.text, parent.#offsets()[1]);
    return parent.#members.get(this.#key) ?? parent.#offsets();
  }
}

/** Reads a JSON file that has to hold an object or an array. Undefined if it is absent or was reported. */
export function readJson(
  folder: Folder,
  path: string,
  shape: 'object' | 'array',
  problems: Problems,
): Json | undefined {
  const file = folder.has(path) ? folder.read(path, { exact: true }) : undefined;
  if (!file) return undefined;
  try {
    const json = new Json(
      file.text.trim() === '' ? null : parseJson(file.text, { locate: file.locate }),
      file,
    );
    const fits = shape === 'array' ? Array.isArray(json.value) : json.value instanceof Map;
    if (fits || json.value === null) return json;
    const hint = `Structr writes it as ${shape === 'array' ? '[ … ]' : '{ … }'}.`;
    problems.error('bad-export', `${path} must hold a JSON ${shape}`, json.location, hint);
  } catch (thrown) {
    problems.add(locateError(thrown, file.locate(0)).toProblem());
  }
  return undefined;
}

/** The members of the object or array that opens at `start`, in text that is known to be JSON. */
function scanMembers(text: string, start: number): Map<Key, Offsets> {
  const members = new Map<Key, Offsets>();
  const isArray = text[start] === '[';
  let [depth, key, isAwaited] = [1, -1, true];
  for (let at = start + 1; depth > 0 && at < text.length; at++) {
    const char = text.charAt(at);
    if (char <= ' ' || char === ':') continue;
    if (depth === 1 && isAwaited) {
      if (isArray) members.set(members.size, [at, at]);
      else if (key >= 0) members.set(JSON.parse(text.slice(key, stringEnd(text, key))), [key, at]);
      isAwaited = !isArray && key < 0;
      key = isAwaited ? at : -1;
    }
    if (char === '"') at = stringEnd(text, at) - 1;
    else if (char === '{' || char === '[') depth++;
    else if (char === '}' || char === ']') depth--;
    else if (char === ',' && depth === 1) isAwaited = true;
  }
  return members;
}

function stringEnd(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && text[at] !== '"') at += text[at] === '\\' ? 2 : 1;
  return at + 1;
}
