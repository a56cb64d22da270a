import type { Node } from '../../graph/entity.ts';
import { nestedValues } from '../../graph/match.ts';
import { CorbelError } from '../../problems/error.ts';
import { isOptionOn } from '../../schema/options.ts';
import { pathOf, withDescendants } from '../../schema/paths.ts';
import type { EntityType, Property } from '../../schema/schema.ts';
import type { Scope } from '../../script/scope.ts';
import { toList } from '../../values/value.ts';
import { settingsOf } from '../describe-type.ts';
import { titleKeyOf, titleOf } from '../summary.ts';
import { wordPattern } from './word-pattern.ts';

const MOST_LETTERS = 200;

/**
 * Those nodes that have every word of a text somewhere, in their order. It reads the texts themselves: building
 * a full-text index for a large type would stall the server for many seconds at the first letter typed.
 */
export function searchNodes(
  scope: Scope,
  type: EntityType,
  shown: Property[],
  nodes: Node[],
  text: string,
): Node[] {
  if (text.length > MOST_LETTERS)
    throw new CorbelError('search-too-long', `a search can have at most ${MOST_LETTERS} letters`, {
      status: 400,
    });
  const words = text.split(/\s+/).filter(Boolean);
  if (words.length === 0) return nodes;
  const patterns = words.map(wordPattern);
  const properties = searchedProperties(type, shown);
  return nodes.filter((node) => {
    const texts = properties.map((property) => textAt(scope, node, property));
    return node.id === words[0] || patterns.every((pattern) => texts.some((each) => pattern.test(each)));
  });
}

/** `SEARCHABLE` decides. Without it, what names a node is searched, and what is declared `fulltext`. */
function searchedProperties(type: EntityType, shown: Property[]): Property[] {
  const titleLike = [titleKeyOf(type), 'name', 'slug', 'eMail', 'alt'];
  return shown
    .flatMap((property): Property[] => (property.kind === 'link' ? [property] : withDescendants(property)))
    .filter((property) => {
      if (property.kind === 'value' && (property.type.isSecret || property.children)) return false;
      const { options, fulltext } = settingsOf(type, property) ?? {};
      if (options?.SEARCHABLE) return isOptionOn(options, 'SEARCHABLE');
      return property.kind === 'value' && (fulltext || titleLike.includes(pathOf(property)));
    });
}

function textAt(scope: Scope, node: Node, property: Property): string {
  const data = scope.data.forClient();
  if (property.kind === 'link')
    return (toList(data.read(node, property.name)) as Node[]).map((far) => titleOf(scope, far)).join('\n');
  const value = property.parent
    ? nestedValues(node, pathOf(property), data)
    : data.comparable(node, node.type.properties.get(property.name) ?? property);
  if (value === null || typeof value === 'string') return value ?? '';
  return toList(value)
    .map((item) => scope.text(item))
    .join('\n');
}
