import { createLink } from '../../access/write.ts';
import type { Link, Node } from '../../graph/entity.ts';
import { findLink } from '../../graph/graph.ts';
import { CorbelError } from '../../problems/error.ts';
import { chooseFrom } from '../../problems/suggest.ts';
import { LINK } from '../../schema/built-in/core.ts';
import { isA, type LinkProperty } from '../../schema/schema.ts';
import type { Value } from '../../values/value.ts';
import type { ScriptFunction, Topic } from '../function.ts';
import type { Scope } from '../scope.ts';
import { atomically } from '../transaction.ts';
import { toNode, toProps, toType } from './arguments.ts';
import { runQueryFunction } from './queries.ts';

type Way = 'outgoing' | 'incoming' | 'both';

export const relationshipsTopic: Topic = {
  title: 'Relationships',
  functions: [
    {
      name: 'createRelationship',
      params: 'from, to, relType, props…',
      summary:
        'Links two nodes by a relationship of the schema, writes its own properties, and gives the link.',
      run(scope, from, to = null, relType = null, ...props) {
        if (from === null || to === null || relType === null) return '';
        const [source, target] = [toNode(from), toNode(to)];
        const end = endBetween(source, target, scope.text(relType));
        return atomically(scope, () => createLink(scope.data, source, end, target, toProps(scope, props)));
      },
    },
    {
      name: 'findRelationship',
      params: 'type, conditions…',
      summary: 'Like `find`, for the links of a relationship type such as `AuthorWROTEBook`.',
      run(scope, typeName, ...conditions) {
        const type = toType(scope, typeName);
        if (isA(type, LINK)) return runQueryFunction(scope, 'find', [typeName, ...conditions]);
        throw new CorbelError('not-a-link', `${type.name} is no relationship type`, { hint: 'Use find().' });
      },
    },
    linksAt('incoming', 'The links that end at a node, oldest first.'),
    linksAt('outgoing', 'The links that start at a node, oldest first.'),
    ...linksBetween('Relationship', 'both', 'between `a` and `b`, in either direction'),
    ...linksBetween('OutgoingRelationship', 'outgoing', 'from `a` to `b`'),
    ...linksBetween('IncomingRelationship', 'incoming', 'from `b` to `a`'),
  ],
};

function linksAt(way: Exclude<Way, 'both'>, summary: string): ScriptFunction {
  return {
    name: way,
    params: 'node, relType?',
    returns: `${LINK}[]`,
    summary,
    onNull: 'empty',
    run(scope, value, relType = null) {
      const node = toNode(value);
      return oldestFirst(endsOf(scope, node, way, relType).flatMap((end) => scope.data.links(node, end)));
    },
  };
}

function linksBetween(noun: string, way: Way, where: string): ScriptFunction[] {
  const between = (scope: Scope, a: Value, b: Value = null, relType: Value = null): Link[] => {
    if (a === null || b === null) return [];
    const [near, far] = [toNode(a), toNode(b)];
    const links = endsOf(scope, near, way, relType).flatMap((end) => findLink(near, end, far) ?? []);
    return oldestFirst(links.filter((link) => scope.data.canRead(link)));
  };
  const params = 'a, b, relType?';
  return [
    { name: `get${noun}s`, params, returns: `${LINK}[]`, summary: `The links ${where}.`, run: between },
    {
      name: `has${noun}`,
      params,
      returns: 'Boolean',
      summary: `Whether there is a link ${where}.`,
      run: (scope, a, b, relType) => between(scope, a, b, relType).length > 0,
    },
  ];
}

function endsOf(scope: Scope, node: Node, way: Way, relType: Value): LinkProperty[] {
  return node.type.ends.filter(
    ({ outgoing, relationship }) =>
      (way === 'both' || outgoing === (way === 'outgoing')) &&
      (relType === null || relationship.definition.relType === scope.text(relType)),
  );
}

function oldestFirst(links: Link[]): Link[] {
  return [...new Set(links)].sort((a, b) => a.rank - b.rank);
}

/** Of several that fit, the one that the most specific type declares. */
function endBetween(source: Node, target: Node, relType: string): LinkProperty {
  const ends = source.type.ends.filter((end) => end.outgoing && end.related.subtypes.has(target.type));
  const end = ends.findLast(({ relationship }) => relationship.definition.relType === relType);
  if (end) return end;
  const known = ends.map(({ relationship }) => relationship.definition.relType);
  throw new CorbelError(
    'unknown-relationship',
    `no relationship "${relType}" leads from ${source.type.name} to ${target.type.name}`,
    {
      hint:
        known.length > 0
          ? chooseFrom(relType, known)
          : 'Swap the two nodes, or declare the link in the schema.',
    },
  );
}
