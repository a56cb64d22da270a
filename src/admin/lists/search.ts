import { hidesPath } from '../../access/read-group.ts';
import type { Entity, Node } from '../../graph/entity.ts';
import { fulltextIndex, fulltextProperties } from '../../graph/fulltext.ts';
import { wordsOf } from '../../graph/fulltext-query.ts';
import { nestedValues } from '../../graph/match.ts';
import { CorbelError } from '../../problems/error.ts';
import { isOptionOn } from '../../schema/options.ts';
import { pathOf, rootKey, withDescendants } from '../../schema/paths.ts';
import type { EntityType, Property, ValueProperty } from '../../schema/schema.ts';
import type { Scope } from '../../script/scope.ts';
import { toList } from '../../values/value.ts';
import { settingsOf } from '../describe-type.ts';
import { titleKeyOf, titleOf } from '../summary.ts';

const MOST_WORDS = 20;

/** Those nodes that have every word of a text somewhere, in their order. Case and accents do not count. */
export function searchNodes(
  scope: Scope,
  type: EntityType,
  shown: Property[],
  nodes: Node[],
  text: string,
): Node[] {
  const words = fold(text).split(/\s+/).filter(Boolean);
  if (words.length === 0) return nodes;
  if (words.length > MOST_WORDS)
    throw new CorbelError('search-too-long', `a search can have at most ${MOST_WORDS} words`, {
      status: 400,
    });
  const indexed = fulltextProperties(type).filter((each) =>
    shown.some(({ name }) => name === rootKey(pathOf(each))),
  );
  const hits = words.map((word) => fulltextHits(scope, type, indexed, word));
  const scanned = scannedProperties(type, shown);
  return nodes.filter((node) => {
    const own = fold(scanned.map((property) => textAt(scope, node, property)).join('\n'));
    return node.id === words[0] || words.every((word, at) => hits[at]?.has(node) || own.includes(word));
  });
}

/** What people see of a node in a list is always searched, unless it says `SEARCHABLE: false`. */
function scannedProperties(type: EntityType, shown: Property[]): Property[] {
  const titleLike = [titleKeyOf(type), 'name', 'slug', 'eMail', 'alt'];
  return shown
    .flatMap((property): Property[] => (property.kind === 'link' ? [property] : withDescendants(property)))
    .filter((property) => {
      if (property.kind === 'value' && (property.type.isSecret || property.children)) return false;
      const options = settingsOf(type, property)?.options;
      if (options?.SEARCHABLE) return isOptionOn(options, 'SEARCHABLE');
      return property.kind === 'value' && titleLike.includes(pathOf(property));
    });
}

function textAt(scope: Scope, node: Node, property: Property): string {
  const data = scope.data.forClient();
  if (property.kind === 'link')
    return (toList(data.read(node, property.name)) as Node[]).map((far) => titleOf(scope, far)).join('\n');
  const value = property.parent
    ? nestedValues(node, pathOf(property), data)
    : data.comparable(node, node.type.properties.get(property.name) ?? property);
  return typeof value === 'string'
    ? value
    : toList(value)
        .map((item) => scope.text(item))
        .join('\n');
}

function fulltextHits(scope: Scope, type: EntityType, indexed: ValueProperty[], word: string): Set<Entity> {
  const data = scope.data.forClient();
  const query = wordsOf(word)
    .map((part) => `+${part}*`)
    .join(' ');
  const found = indexed.flatMap((property) =>
    fulltextIndex(data.graph, type, property, scope.run.locale).search(
      query,
      (each) => !hidesPath(data, each, property),
    ),
  );
  return new Set(found.map(([entity]) => entity));
}

function fold(text: string): string {
  const lower = text.toLowerCase();
  return /[^\0-\x7f]/.test(lower) ? lower.normalize('NFKD').replace(/[\u0300-\u036f]/g, '') : lower;
}
