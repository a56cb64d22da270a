import { isDeepStrictEqual } from 'node:util';
import type {
  Assignment,
  LinkWiring,
  PropertyDefinition,
  RelationshipDefinition,
} from '../../schema/definitions.ts';
import { itemTypeName, multiplicityOf } from '../../schema/multiplicity.ts';
import { declaresBothEnds, defaultRelType, type Member } from '../../schema/outline.ts';
import { effectiveDefinition } from '../../schema/overrides.ts';
import {
  mannerFields,
  mapOf,
  methodsData,
  type Printed,
  type PrintedFields,
  type PrintedMap,
  settingsFields,
  unlessEmpty,
  viewsData,
} from './print-values.ts';

type Shared = readonly PropertyDefinition[];

/** What stands behind an alias in a type's `properties`. */
export function memberData(member: Member, shared: Shared): Printed {
  if (member.kind === 'assignment') return assignmentData(member.assignment, shared);
  if (member.kind === 'link') return linkData(member.relationship, member.outgoing, shared);
  return mapOf(settingsFields(member.refinement));
}

/** An assignment: a `use` with its overrides if the definition is among `shared`, or else that definition. */
export function assignmentData(assignment: Assignment, shared: Shared): Printed {
  if (!shared.includes(assignment.definition)) return definitionData(effectiveDefinition(assignment), shared);
  return mapOf({ use: assignment.definition.name, ...settingsFields(assignment) });
}

function assignmentsData(assignments: Assignment[], shared: Shared): PrintedMap {
  return new Map(assignments.map((assignment) => [assignment.alias, assignmentData(assignment, shared)]));
}

/** A property, group or link as it is declared in place: its bare type, unless it has settings. */
export function definitionData(definition: PropertyDefinition, shared: Shared): Printed {
  const { to, multiplicity, read, write } = definition;
  const item = itemTypeName(definition.type);
  const type = multiplicity ? item : definition.type;
  const flags = ['compound', 'indexed', 'fulltext', 'readOnly'] as const;
  const data = mapOf({
    ...(to ? { to, many: type !== item || undefined } : { type }),
    format: (item !== 'Cypher' && definition.format) || undefined,
    notNull: (!multiplicity && definition.notNull) || undefined,
    unique: definition.uniqueMode ?? (definition.unique || undefined),
    ...Object.fromEntries(flags.map((flag) => [flag, definition[flag] || undefined])),
    ...{ dbName: definition.dbName, typeHint: definition.typeHint },
    ...settingsFields(definition),
    overrideMultiplicity: definition.overrideMultiplicity === false ? false : undefined,
    overrideAcl: definition.overrideAcl === false ? false : undefined,
    ...mannerFields(read ?? write),
    [item === 'Cypher' ? 'query' : 'read']: read?.source.text.trim(),
    write: write?.source.text.trim(),
    ...wiringFields(definition.link ?? {}, shared),
    ...(item === 'Group' && { properties: assignmentsData(definition.assignments ?? [], shared) }),
  });
  return data.size === 1 && !to ? type : data;
}

function wiringFields(wiring: LinkWiring, shared: Shared): PrintedFields {
  const { inverse, inverseMany, rel, typeName, cascadeDelete, autocreate, propagation } = wiring;
  return {
    ...{ inverse, inverseMany, rel, typeName, cascadeDelete, autocreate },
    propagation:
      propagation && mapOf({ ...propagation, hiddenProperties: unlessEmpty(propagation.hiddenProperties) }),
    properties: unlessEmpty(assignmentsData(wiring.assignments ?? [], shared)),
    views: viewsData(wiring.views),
    methods: methodsData(wiring.methods),
  };
}

/** One end of a relationship, as the source type (`outgoing`) or the target type declares it. */
export function linkData(link: RelationshipDefinition, outgoing: boolean, shared: Shared): Printed {
  const declared = outgoing ? link.forward : link.backward;
  const wiring = outgoing ? wiringOf(link) : { inverse: link.targetName };
  if (declared && shared.includes(declared.definition)) {
    const given = declared.definition.link ?? {};
    const inherited = wiringFields(given, shared);
    const own = Object.entries(
      wiringFields({ ...resets(given, link, outgoing), ...definedIn(wiring) }, shared),
    );
    for (const entry of own) {
      const [key, value] = entry;
      if (outgoing && value === undefined && key !== 'propagation' && inherited[key] instanceof Map)
        entry[1] = new Map();
    }
    const differing = own.filter(([key, value]) => !isDeepStrictEqual(value, inherited[key]));
    return mapOf({
      use: declared.definition.name,
      ...settingsFields(declared),
      ...Object.fromEntries(differing),
    });
  }
  const many = outgoing ? link.manyTargets : link.manySources;
  const notNull = !!(outgoing ? link.targetRequired : link.sourceRequired);
  const effective = declared && effectiveDefinition(declared);
  const { min, max } = multiplicityOf(effective ?? { name: '', type: '' });
  const definition = {
    ...effective,
    ...{
      name: '',
      type: many ? 'Reference[]' : 'Reference',
      to: outgoing ? link.target : link.source,
      notNull,
    },
    multiplicity: max > 1 === many && min > 0 === notNull ? effective?.multiplicity : undefined,
    hint: outgoing ? link.hint : effective?.hint,
  };
  return definitionData({ ...definition, link: wiring }, shared);
}

/** What a use must spell out although it is the usual, because the shared link says otherwise. */
function resets(given: LinkWiring, link: RelationshipDefinition, outgoing: boolean): LinkWiring {
  if (!outgoing) return {};
  return {
    inverseMany: given.inverseMany === undefined ? undefined : link.manySources,
    rel: given.rel && link.relType,
    cascadeDelete: given.cascadeDelete && 'none',
    autocreate: given.autocreate && 'none',
  };
}

function definedIn(wiring: LinkWiring): LinkWiring {
  return Object.fromEntries(Object.entries(wiring).filter(([, value]) => value !== undefined));
}

function wiringOf(link: RelationshipDefinition): LinkWiring {
  const { relType, propagation, assignments, views, methods } = link;
  // Of two sides that declare a link, the one that names the label is the source.
  const needsRel = declaresBothEnds(link) || relType !== defaultRelType(link.targetName ?? '');
  return {
    inverse: link.sourceName,
    inverseMany: link.manySources ? undefined : false,
    rel: needsRel ? relType : undefined,
    typeName: link.name === `${link.source}${relType}${link.target}` ? undefined : link.name,
    cascadeDelete: link.cascadeDelete === 'none' ? undefined : link.cascadeDelete,
    autocreate: link.autocreate === 'none' ? undefined : link.autocreate,
    ...{ propagation, assignments, views, methods },
  };
}
