import { Entity } from '../../graph/entity.ts';
import { CorbelError } from '../../problems/error.ts';
import { chooseFrom } from '../../problems/suggest.ts';
import { DataRecord, Opaque, type Value } from '../../values/value.ts';
import { BadArguments, type Topic } from '../function.ts';
import { readMember } from '../members.ts';
import type { Scope } from '../scope.ts';

/** Reading entities and objects by key. A record is an object that counts as an entity without being stored. */
export const objectsTopic: Topic = {
  title: 'Objects',
  functions: [
    {
      name: 'isEntity',
      params: 'value',
      returns: 'Boolean',
      summary: 'Whether the value is a node, a relationship, or a record such as `fromJson` gives.',
      run: (_scope, value) => isEntity(value),
    },
    {
      name: 'get',
      params: 'source, key',
      summary:
        'The value under a key of an entity, an object, the request, or a list of one of these. A property comes as JSON has it: a date as text, and Markdown as its source.',
      onNull: 'empty',
      run(scope, source, key) {
        const holder = Array.isArray(source) && source.length <= 1 ? (source[0] ?? null) : source;
        if (holder === null) return '';
        if (holder instanceof Map || holder instanceof Opaque)
          return outputOf(scope, holder, scope.text(key));
        throw new BadArguments('the source must be an entity or an object');
      },
    },
    {
      name: 'getOrNull',
      params: 'source, key',
      summary: 'Like `get` for an entity or a record. Any other source gives null.',
      onNull: 'null',
      run: (scope, source, key) => (isEntity(source) ? outputOf(scope, source, scope.text(key)) : null),
    },
    {
      name: 'toGraphObject',
      params: 'value',
      summary:
        'An object as a record, a plain value as a record that holds it under `value`, and a list as a list of these. Entities stay as they are.',
      onNull: 'empty',
      run: (_scope, value) => toRecords(value),
    },
    {
      name: 'keys',
      params: "source, view = 'public'",
      returns: 'String[]',
      summary: "The keys of an object, or the property names in an entity's view.",
      onNull: 'null',
      run: (scope, source, view = 'public') => shownKeysOf(scope, source, scope.text(view)),
    },
    {
      name: 'values',
      params: "source, view = 'public'",
      summary: 'The values that belong to `keys`, in the same order.',
      onNull: 'null',
      run: (scope, source, view = 'public') =>
        shownKeysOf(scope, source, scope.text(view)).map((key) => readMember(scope, source, key)),
    },
  ],
};

/** A value as a record, or a list as a list of records. */
export function toRecords(value: Value): Value {
  const toRecord = (item: Value): Value =>
    isEntity(item) ? item : new DataRecord(item instanceof Map ? item : [['value', item]]);
  return Array.isArray(value) ? value.map(toRecord) : toRecord(value);
}

/** The keys of an object, or of an entity's view. */
export function keysOf(source: Value, view: string): string[] {
  if (source instanceof Map) return [...source.keys()];
  if (!(source instanceof Entity)) throw new BadArguments('it needs entities or objects');
  const keys = source.type.views.get(view);
  if (keys) return [...keys];
  throw new CorbelError('unknown-view', `${source.type.name} has no view "${view}"`, {
    hint: chooseFrom(view, [...source.type.views.keys()]),
  });
}

function shownKeysOf({ data }: Scope, source: Value, view: string): string[] {
  return keysOf(source, view).filter((key) => !(source instanceof Entity && data.hides(source, key)));
}

function isEntity(value: Value): boolean {
  return value instanceof Entity || value instanceof DataRecord;
}

function outputOf(scope: Scope, holder: Value, key: string): Value {
  const isProperty = holder instanceof Entity && holder.type.properties.has(key);
  return isProperty ? scope.data.output(holder, key) : readMember(scope, holder, key);
}
