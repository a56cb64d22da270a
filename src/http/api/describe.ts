import { describeType, describeView } from '../../schema/describe.ts';
import type { EntityType, Schema } from '../../schema/schema.ts';
import type { Value, ValueMap } from '../../values/value.ts';
import type { ResourceOf } from './resource.ts';

/** What `/_schema` says of all types, of one, or of one view. */
export function describeSchema(schema: Schema, { type, view }: ResourceOf<'schema'>): Value[] {
  if (!type) return Array.from(schema.types.values(), outline);
  if (view) return propertiesOf(type, view);
  const byName = (name: string): ValueMap =>
    new Map(propertiesOf(type, name).map((entry) => [String(entry.get('jsonName')), entry]));
  return [outline(type).set('views', new Map(Array.from(type.views.keys(), (name) => [name, byName(name)])))];
}

/** Clients of Structr expect some keys for things that Corbel does not have. */
function outline(type: EntityType): ValueMap {
  const fields = [...describeType(type)].filter(([key]) => key !== 'views');
  return new Map<string, Value>([...fields, ['isServiceClass', false], ['isInterface', false], ['flags', 0]]);
}

function propertiesOf(type: EntityType, view: string): ValueMap[] {
  return describeView(type, view).map((entry) => {
    const more = {
      className: entry.get('type') ?? null,
      contentType: entry.get('type') === 'Markdown' ? 'text/markdown' : null,
      indexedWhenEmpty: !!entry.get('indexed') && entry.get('defaultValue') !== null,
      category: null,
      serializationDisabled: false,
    };
    return new Map<string, Value>([...entry, ...Object.entries(more)]);
  });
}
