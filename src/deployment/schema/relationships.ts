import { isDeepStrictEqual } from 'node:util';
import { formatLocation, type Location } from '../../problems/problem.ts';
import type { Problems } from '../../problems/problems.ts';
import type { Assignment, LinkWiring, RelationshipDefinition } from '../../schema/definitions.ts';
import { multiplicityOf } from '../../schema/multiplicity.ts';
import { defaultRelType } from '../../schema/outline.ts';
import { effectiveDefinition } from '../../schema/overrides.ts';

/** A link as one type declares it, with that type as the source. What it leaves open is undefined. */
export interface LinkDeclaration extends LinkWiring {
  owner: string;
  name: string;
  location: Location;
  to: string;
  many: boolean;
  notNull: boolean | undefined;
  assignments: Assignment[];
  hint: string | undefined;
  declaredAs: Assignment;
}

/** The link that an assignment to a type declares, if it is one of a `Reference`. */
export function declareLink(owner: string, declaredAs: Assignment): LinkDeclaration | undefined {
  const { alias: name, location } = declaredAs;
  const definition = effectiveDefinition(declaredAs);
  const { to, notNull, hint } = definition;
  if (!to || !location) return undefined;
  const wiring = { ...definition.link, ...declaredAs.link };
  const many = multiplicityOf(definition).max > 1;
  return {
    ...wiring,
    owner,
    name,
    location,
    to,
    many,
    notNull,
    hint,
    declaredAs,
    assignments: wiring.assignments ?? [],
  };
}

/** The relationships that links declare. A link that both of its types declare is one relationship. */
export function joinLinks(links: LinkDeclaration[], problems: Problems): RelationshipDefinition[] {
  const byName = new Map(links.map((link) => [nameOf(link), link]));
  const open = new Set(links);
  const relationships: RelationshipDefinition[] = [];
  // Links that name an inverse go first, as they may claim one that names none.
  for (const link of [...links.filter((one) => one.inverse), ...links.filter((one) => !one.inverse)]) {
    if (!open.delete(link)) continue;
    const other = byName.get(`${link.to}.${link.inverse}`);
    if (!other) relationships.push(relationshipOf(link));
    else if (other === link) {
      const message = `${nameOf(link)} cannot be its own inverse`;
      problems.error(
        'link-conflict',
        message,
        link.location,
        `Name the other end, such as "${link.name}Of".`,
      );
      relationships.push(relationshipOf({ ...link, inverse: undefined }));
    } else if (other.to !== link.owner || (other.inverse ?? link.name) !== link.name || !open.delete(other)) {
      reportConflict(link, other, 'their ends', problems);
      relationships.push(relationshipOf({ ...link, inverse: undefined }));
    } else {
      relationships.push(isSource(other, link) ? merge(other, link, problems) : merge(link, other, problems));
    }
  }
  return relationships;
}

function nameOf({ owner, name }: LinkDeclaration): string {
  return `${owner}.${name}`;
}

/** The side that names the label is the source; else the side that leads to one node; else the first. */
function isSource(link: LinkDeclaration, other: LinkDeclaration): boolean {
  return !link.rel === !other.rel ? !link.many && other.many : !!link.rel;
}

function relationshipOf(link: LinkDeclaration): RelationshipDefinition {
  const relType = link.rel ?? defaultRelType(link.name);
  return {
    name: link.typeName ?? `${link.owner}${relType}${link.to}`,
    location: link.location,
    relType,
    source: link.owner,
    target: link.to,
    sourceName: link.inverse,
    targetName: link.name,
    manySources: link.inverseMany ?? true,
    manyTargets: link.many,
    targetRequired: link.notNull,
    cascadeDelete: link.cascadeDelete,
    autocreate: link.autocreate,
    propagation: link.propagation,
    assignments: link.assignments,
    views: link.views,
    methods: link.methods,
    hint: link.hint,
    forward: link.declaredAs,
  };
}

function merge(source: LinkDeclaration, target: LinkDeclaration, problems: Problems): RelationshipDefinition {
  const agree = <Setting>(what: string, ours: Setting | undefined, theirs: Setting | undefined) => {
    if (ours !== undefined && theirs !== undefined && !isDeepStrictEqual(ours, theirs)) {
      reportConflict(target, source, what, problems);
    }
    return ours ?? theirs;
  };
  agree('"many"', source.many, target.inverseMany);
  agree('"many"', target.many, source.inverseMany);
  const propagation = target.propagation && {
    ...target.propagation,
    direction: turn(target.propagation.direction),
  };
  const extra = target.assignments.filter(({ alias, definition }) => {
    const twin = source.assignments.find((assignment) => assignment.alias === alias)?.definition;
    agree(`the property "${alias}"`, twin && fingerprint(twin), fingerprint(definition));
    return !twin;
  });
  const link: LinkDeclaration = {
    ...source,
    inverse: target.name,
    inverseMany: target.many,
    rel: agree('"rel"', source.rel, target.rel),
    cascadeDelete: agree('"cascadeDelete"', source.cascadeDelete, turn(target.cascadeDelete)),
    autocreate: agree('"autocreate"', source.autocreate, turn(target.autocreate)),
    propagation: agree('"propagation"', source.propagation, propagation),
    typeName: agree('"typeName"', source.typeName, target.typeName),
    assignments: [...source.assignments, ...extra],
    views: [...(source.views ?? []), ...(target.views ?? [])],
    methods: [...(source.methods ?? []), ...(target.methods ?? [])],
  };
  return { ...relationshipOf(link), sourceRequired: target.notNull, backward: target.declaredAs };
}

/** A declaration without the places where it stands. */
function fingerprint(declared: object): string {
  return JSON.stringify(declared, (key, value) => (/locations?$/i.test(key) ? undefined : value));
}

/** A direction as the other side of the link would name it. */
function turn<Way extends string | undefined>(direction: Way): Way | 'sourceToTarget' | 'targetToSource' {
  if (direction === 'sourceToTarget') return 'targetToSource';
  return direction === 'targetToSource' ? 'sourceToTarget' : direction;
}

function reportConflict(
  link: LinkDeclaration,
  other: LinkDeclaration,
  what: string,
  problems: Problems,
): void {
  const message = `${nameOf(link)} and ${nameOf(other)} (${formatLocation(other.location)}) disagree about ${what}`;
  problems.error(
    'link-conflict',
    message,
    link.location,
    'Make them agree, or declare the link on one side only.',
  );
}
