import { Entity } from '../../graph/entity.ts';
import { CorbelError } from '../../problems/error.ts';
import type { Snippet } from '../../problems/snippet.ts';
import { quote } from '../../schema/property-types/property-type.ts';
import { compileField } from '../../script/compile.ts';
import { compileCypher } from '../../script/cypher/index.ts';
import type { Engine } from '../../script/engine.ts';
import { checkTime } from '../../script/limits.ts';
import { readMember } from '../../script/members.ts';
import { compileRestQuery } from '../../script/rest-query/index.ts';
import type { Scope, Script } from '../../script/scope.ts';
import { DataRecord, isEmpty, toList, type Value } from '../../values/value.ts';
import { tolerate } from '../rendering.ts';
import { capture, type Render, type Step, sequence } from '../steps.ts';
import type { Part, Repeater } from '../tree.ts';
import { hasStrictScripts } from '../tree.ts';

/** Repeats steps once for each item of a part's repeater. */
export function withRepeater(engine: Engine, part: Part, steps: Step[]): Step[] {
  const { repeater } = part;
  if (!repeater?.key) return steps;
  const sources = compileSources(engine, part, repeater);
  const render = sequence(steps);
  const repeat: Render = (scope, out, depth) => {
    let items: Value[] = [];
    for (const source of sources) if (items.length === 0) items = source(scope);
    const { key, separator } = repeater;
    if (separator) out.html += renderAll(scope, items, key, render).join(separator);
    else renderEach(scope, items, key, (inner) => render(inner, out, depth + 1));
  };
  return [repeat];
}

/** The text of each item that has any. */
function renderAll(scope: Scope, items: Value[], key: string, render: Render): string[] {
  const texts: string[] = [];
  renderEach(scope, items, key, (inner) => texts.push(capture(render, inner)));
  return texts.filter(Boolean);
}

/** Calls `render` for each item, with the item under `key`. */
export function renderEach(scope: Scope, items: Value[], key: string, render: (scope: Scope) => void): void {
  for (const item of items) {
    checkTime(scope);
    render(scope.bind(key, item));
  }
}

function compileSources(engine: Engine, part: Part, repeater: Repeater): ((scope: Scope) => Value[])[] {
  const [strict, { entity }] = [hasStrictScripts(part), part];
  const source = (query: Snippet | undefined, compile: (query: Snippet) => Script) => {
    if (!query?.text.trim()) return [];
    const [script, place] = [compile(query), { strict, location: query.locate(0) }];
    const isStoredList = /^\s*[\w.]+\s*$/.test(query.text);
    return (outer: Scope): Value[] => {
      const scope = outer.with({ self: entity, strict, output: undefined });
      return (
        tolerate(scope, place, () =>
          strict ? toItems(script(scope)) : toStructrItems(script(scope), isStoredList),
        ) ?? []
      );
    };
  };
  return [
    strict ? [] : requestedNode,
    source(repeater.restQuery, (query) => compileRestQuery(engine, query, { strict })),
    source(repeater.cypherQuery, (query) => compileCypher(engine, query, { strict })),
    source(repeater.functionQuery, (query) => compileField(engine, { source: query, strict })),
    repeater.fallback ? (scope: Scope) => propertyItems(scope, repeater) : [],
  ].flat();
}

function toItems(value: Value): Value[] {
  if (isEmpty(value)) return [];
  if (Array.isArray(value) || isObject(value)) return toList(value);
  throw new CorbelError('not-a-list', `a repeater needs a list, but got ${quote(value)}`, {
    hint: 'Make one with split() or merge().',
  });
}

/** Structr repeats over entities and maps only. The values of a list property come as `{value}`. */
function toStructrItems(value: Value, isStoredList: boolean): Value[] {
  if (!Array.isArray(value)) return isObject(value) ? [value] : [];
  const items = value.filter((item) => item !== null);
  if (items.every(isObject)) return items;
  if (isStoredList) return items.map((item) => new DataRecord([['value', item]]));
  throw new CorbelError('not-objects', 'a repeater needs entities or objects, but got plain values', {
    hint: 'Wrap the list in toGraphObject() and read ".value".',
  });
}

function isObject(value: Value): boolean {
  return value instanceof Entity || value instanceof Map;
}

function requestedNode(scope: Scope): Value[] {
  const id = scope.run.request?.params.get('nodeId');
  return id ? toList(scope.data.byId(id)) : [];
}

function propertyItems(scope: Scope, { key, fallback }: Repeater): Value[] {
  const owner = fallback === 'sameKey' ? scope.bound(key) : scope.bindings?.value;
  const value = owner instanceof Entity ? readMember(scope, owner, key) : null;
  return Array.isArray(value) ? toStructrItems(value, true) : [];
}
