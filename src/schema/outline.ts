import type {
  Assignment,
  Refinement,
  RelationshipDefinition,
  SchemaDefinition,
  TypeDefinition,
} from './definitions.ts';

/** One entry of a type's `properties`. */
export type Member =
  | { kind: 'assignment'; alias: string; assignment: Assignment }
  | { kind: 'refinement'; alias: string; refinement: Refinement }
  | { kind: 'link'; alias: string; relationship: RelationshipDefinition; outgoing: boolean };

/** One definition for each type that needs a file: those of one name added up, and those that only hold links. */
export function declaredTypes({ types, relationships }: SchemaDefinition): TypeDefinition[] {
  const byName = new Map<string, TypeDefinition>();
  for (const type of types) {
    const earlier = byName.get(type.name);
    byName.set(type.name, earlier ? addUp(earlier, type) : type);
  }
  for (const link of relationships) {
    for (const name of declaresBothEnds(link) ? [link.source, link.target] : [link.source]) {
      if (!byName.has(name)) byName.set(name, { name, assignments: [] });
    }
  }
  return [...byName.values()];
}

function addUp(first: TypeDefinition, second: TypeDefinition): TypeDefinition {
  const lists = ['assignments', 'refinements', 'order', 'traits', 'views', 'methods', 'tags'] as const;
  return {
    ...first,
    ...Object.fromEntries(Object.entries(second).filter(([, value]) => value !== undefined)),
    ...Object.fromEntries(lists.map((key) => [key, [...(first[key] ?? []), ...(second[key] ?? [])]])),
    visibleByDefault: { ...first.visibleByDefault, ...second.visibleByDefault },
    grants: { ...first.grants, ...second.grants },
  };
}

/** Whether the target type has something to say about its end, and so lists it too. */
export function declaresBothEnds({ sourceName, sourceRequired, backward }: RelationshipDefinition): boolean {
  return !!sourceName && !!(sourceRequired || backward);
}

/** What a type's file lists under `properties`, by position. */
export function membersOf(type: TypeDefinition, { relationships }: SchemaDefinition): Member[] {
  const members: Member[] = [];
  for (const refinement of type.refinements ?? [])
    members.push({ kind: 'refinement', alias: refinement.alias, refinement });
  for (const assignment of type.assignments)
    members.push({ kind: 'assignment', alias: assignment.alias, assignment });
  for (const relationship of relationships) {
    const { source, target, sourceName = '', targetName = '' } = relationship;
    if (source === type.name) members.push({ kind: 'link', alias: targetName, relationship, outgoing: true });
    if (target === type.name && declaresBothEnds(relationship))
      members.push({ kind: 'link', alias: sourceName, relationship, outgoing: false });
  }
  const order = type.order ?? [];
  const position = ({ alias }: Member): number =>
    order.includes(alias) ? order.indexOf(alias) : order.length;
  return members.sort((a, b) => position(a) - position(b));
}

/** The label that the links of a property have unless it names one. */
export function defaultRelType(alias: string): string {
  return alias.replace(/([a-z\d])([A-Z])/g, '$1_$2').toUpperCase();
}
