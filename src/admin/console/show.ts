import { Entity, Node } from '../../graph/entity.ts';
import { CorbelError } from '../../problems/error.ts';
import type { Scope } from '../../script/scope.ts';
import { isNumeric, type Value } from '../../values/value.ts';
import { titleOf } from '../summary.ts';
import type { Shown } from '../wire/console.ts';

const MOST_ENTRIES = 200;
const MOST_VALUES = 20_000;
const DEEPEST = 8;
const LONGEST_TEXT = 20_000;
const IDENTITY = ['name', 'slug', 'eMail', 'path'];

/** A result as the viewer may see it. A node has its own values, and only names the nodes that it links to. */
export function show(scope: Scope, result: Value): Shown {
  let budget = MOST_VALUES;
  const convert = (value: Value, depth: number, isLinked: boolean): Shown => {
    budget--;
    const isEntity = value instanceof Entity;
    const head = describe(scope, value);
    const all = isEntity ? (isLinked ? undefined : valuesOf(scope, value)) : entriesOf(value);
    if (!all) return head;
    const entries: [string, Shown][] = [];
    for (const [key, inner] of all.slice(0, depth < DEEPEST ? MOST_ENTRIES : 0))
      if (budget > 0) entries.push([key, convert(inner, depth + 1, isLinked || isEntity)]);
    return { ...head, entries, more: all.length - entries.length };
  };
  return convert(result, 0, false);
}

function describe(scope: Scope, value: Value): Shown {
  if (value === null) return { kind: 'null', text: 'null' };
  if (value instanceof Entity)
    return {
      kind: 'node',
      text: `${value.type.name} · ${value instanceof Node ? titleOf(scope, value) : value.id}`,
    };
  if (Array.isArray(value)) return { kind: 'list', text: `List of ${value.length}` };
  if (value instanceof Map)
    return { kind: 'map', text: `Object with ${value.size} ${value.size === 1 ? 'key' : 'keys'}` };
  if (value instanceof Uint8Array) return { kind: 'other', text: `${value.length} bytes` };
  const kind =
    typeof value === 'string'
      ? 'text'
      : typeof value === 'boolean'
        ? 'flag'
        : isNumeric(value)
          ? 'number'
          : 'other';
  const text = scope.text(value);
  return { kind, text: text.length > LONGEST_TEXT ? `${text.slice(0, LONGEST_TEXT)}…` : text };
}

function entriesOf(value: Value): [string, Value][] | undefined {
  if (Array.isArray(value)) return value.map((item, index) => [String(index), item]);
  return value instanceof Map ? [...value] : undefined;
}

function valuesOf({ data }: Scope, entity: Entity): [string, Value][] {
  const { properties } = entity.type;
  const declared = [...properties.values()].filter(({ isBuiltIn }) => !isBuiltIn).map(({ name }) => name);
  const read = (key: string): Value => {
    try {
      return data.forClient().output(entity, key) ?? null;
    } catch (error) {
      // One failing Function property must not hide the rest.
      if (error instanceof CorbelError) return `(${error.message})`;
      throw error;
    }
  };
  const keys = new Set([
    ...declared,
    ...IDENTITY.filter((key) => properties.has(key) && read(key) !== null),
    'id',
  ]);
  return Array.from(keys, (key) => [key, read(key)]);
}
