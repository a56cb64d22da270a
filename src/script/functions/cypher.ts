import type { Entity } from '../../graph/entity.ts';
import { CorbelError } from '../../problems/error.ts';
import type { ValueProperty } from '../../schema/schema.ts';
import type { Value, ValueMap } from '../../values/value.ts';
import { type CypherQuery, compileCypher, runCypherText } from '../cypher/index.ts';
import { BadArguments, type Topic } from '../function.ts';
import { nested } from '../limits.ts';
import type { Scope } from '../scope.ts';
import { toProps } from './arguments.ts';

/** The function `cypher` and Cypher properties. */
export const cypherTopic: Topic = {
  title: 'Cypher',
  functions: [
    {
      name: 'cypher',
      params: 'query, parameters…',
      summary:
        'Runs a read-only Cypher query. One column gives its values, and several give records. The parameters are one object, or alternating names and values.',
      run(scope, query, ...parameters) {
        if (typeof query !== 'string') throw new BadArguments('the query must be a text');
        const [first = null] = parameters;
        // After an object, Structr takes a flag for a new transaction, which means nothing to a read.
        const given = first === null || first instanceof Map ? [first] : parameters;
        return runCypherText(scope, query, toProps(scope, given));
      },
    },
  ],
  computed: { Cypher: readCypherProperty },
};

const compiledQueries = (): Map<ValueProperty, CypherQuery> => new Map();
const openReads = (): { entity: Entity; property: ValueProperty }[] => [];

function readCypherProperty(entity: Entity, property: ValueProperty, scope: Scope): Value {
  const { read } = property.definition;
  if (!read) return null;
  const queries = scope.engine.shared(compiledQueries);
  const query =
    queries.get(property) ??
    compileCypher(scope.engine, read.source, { strict: read.strict, self: property.declaredBy });
  queries.set(property, query);

  const name = `${entity.type.name}.${property.name}`;
  const reads = scope.run.local(openReads);
  if (reads.some((open) => open.entity === entity && open.property === property)) {
    throw new CorbelError('property-cycle', `the Cypher property ${name} depends on itself`, {
      hint: 'Let its query use stored properties instead.',
      location: read.source.locate(0),
    });
  }
  reads.push({ entity, property });
  try {
    return nested(scope, `the property ${name}`, () =>
      query(scope.with({ self: entity }), parametersOf(entity)),
    );
  } finally {
    reads.pop();
  }
}

function parametersOf(entity: Entity): ValueMap {
  return new Map<string, Value>(
    Object.entries({ this: entity, id: entity.id, uuid: entity.id, type: entity.type.name }),
  );
}
