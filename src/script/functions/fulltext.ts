import { hidesPath } from '../../access/read-group.ts';
import { fulltextIndex, fulltextProperties } from '../../graph/fulltext.ts';
import { CorbelError } from '../../problems/error.ts';
import { didYouMean } from '../../problems/suggest.ts';
import { pathOf } from '../../schema/paths.ts';
import type { EntityType, ValueProperty } from '../../schema/schema.ts';
import { DataRecord, double, type Value } from '../../values/value.ts';
import type { Engine } from '../engine.ts';
import type { Topic } from '../function.ts';
import type { Scope } from '../scope.ts';

/** Scored search in the properties that say `fulltext: true`. */
export const fulltextTopic: Topic = {
  title: 'Full text',
  functions: [
    {
      name: 'searchFulltext',
      params: 'index, query',
      summary:
        'Searches the index `Type_property_fulltext`. Gives records with `node` and `score`, best first.',
      run: (scope, index, query) => search(scope, scope.text(index), scope.text(query), 'node'),
    },
    {
      name: 'searchRelationshipsFulltext',
      params: 'index, query',
      summary: 'The same for a property of relationships. Gives records with `relationship` and `score`.',
      run: (scope, index, query) => search(scope, scope.text(index), scope.text(query), 'relationship'),
    },
  ],
};

function indexesByName({ graph }: Engine): Map<string, [EntityType, ValueProperty]> {
  return new Map(
    [...graph.schema.types.values()].flatMap((type) =>
      fulltextProperties(type).map((property) => [
        `${type.name}_${pathOf(property).replaceAll('.', '_')}_fulltext`,
        [type, property],
      ]),
    ),
  );
}

function search(scope: Scope, name: string, query: string, key: 'node' | 'relationship'): Value[] {
  const { engine, data, run } = scope;
  const indexes = engine.shared(indexesByName);
  const [type, property] = indexes.get(name.replaceAll('.', '_')) ?? [];
  if (!type || !property) {
    throw new CorbelError('unknown-index', `no full-text index "${name}"`, {
      hint:
        didYouMean(name, indexes.keys()) ??
        didYouMean(`${name}_fulltext`.toLowerCase(), indexes.keys()) ??
        'Set `fulltext: true` on the property, and name its index Type_property_fulltext.',
    });
  }
  if ((type.relationship ? 'relationship' : 'node') !== key) {
    throw new CorbelError('unknown-index', `"${name}" is not an index of ${key}s`, {
      hint: `Use ${type.relationship ? 'searchRelationshipsFulltext' : 'searchFulltext'}().`,
    });
  }
  return fulltextIndex(engine.graph, type, property, run.locale)
    .search(query, (entity) => data.canRead(entity) && !hidesPath(data, entity, property))
    .map(([entity, score]) => new DataRecord(Object.entries({ [key]: entity, score: double(score) })));
}
