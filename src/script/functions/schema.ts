import { didYouMean } from '../../problems/suggest.ts';
import { LINK, NODE } from '../../schema/built-in/core.ts';
import { describeProperty, describeType, describeView } from '../../schema/describe.ts';
import { requireProperty } from '../../schema/lookup.ts';
import { enumValues } from '../../schema/property-types/enum.ts';
import type { EntityType } from '../../schema/schema.ts';
import { DataRecord, toList } from '../../values/value.ts';
import { type ScriptFunction, SoftFailure, type Topic } from '../function.ts';
import { toFlag, toType } from './arguments.ts';

export const schemaTopic: Topic = {
  title: 'Schema',
  functions: [
    {
      name: 'enumInfo',
      params: 'type, key, raw?',
      summary: 'The choices of an Enum property, as records with `value`, or with `raw` as texts.',
      onNull: 'usage',
      run(scope, typeName, key = null, raw = false) {
        const type = toType(scope, typeName);
        const property = requireProperty(type, scope.text(key));
        if (property.kind === 'link' || property.type.name !== 'Enum') {
          throw new SoftFailure('not-an-enum', `${type.name}.${property.name} is not an Enum`);
        }
        const values = enumValues(property.definition.format);
        return toFlag(raw) ? values : values.map((value) => new DataRecord([['value', value]]));
      },
    },
    {
      name: 'typeInfo',
      params: 'type, view?',
      summary:
        'A list with one record that describes the type, or with a view, one for each of its properties.',
      onNull: 'usage',
      run(scope, typeName, viewName = null) {
        const type = toType(scope, typeName);
        if (viewName === null) return [describeType(type)];
        const view = scope.text(viewName);
        if (type.views.has(view)) return describeView(type, view);
        const hint = didYouMean(view, type.views.keys());
        throw new SoftFailure('unknown-view', `${type.name} has no view "${view}"`, { result: [], hint });
      },
    },
    {
      name: 'propertyInfo',
      params: 'type, key',
      summary:
        'A record that describes one property: `jsonName`, `type`, `format`, `notNull`, `unique` and more.',
      onNull: 'null',
      run: (scope, type, key = null) =>
        describeProperty(requireProperty(toType(scope, type), scope.text(key))),
    },
    relatives('ancestorTypes', 'The names of the traits of a type at any depth, the nearest first.', (type) =>
      type.lineage.filter(({ name }) => name !== NODE && name !== LINK).reverse(),
    ),
    relatives('inheritingTypes', 'The names of all types that have this one as a trait.', (type) => [
      ...type.subtypes,
    ]),
  ],
};

function relatives(name: string, summary: string, list: (type: EntityType) => EntityType[]): ScriptFunction {
  return {
    name,
    params: 'type, except?',
    returns: 'String[]',
    summary,
    run(scope, typeName, except = null) {
      const type = toType(scope, typeName);
      const unwanted = [type.name, ...toList(except).map((item) => scope.text(item))];
      return list(type)
        .map((relative) => relative.name)
        .filter((relative) => !unwanted.includes(relative));
    },
  };
}
