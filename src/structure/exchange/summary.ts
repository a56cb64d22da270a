import { lifecycleEventOf } from '../../schema/compile-methods.ts';
import type { Assignment, SchemaDefinition, TypeDefinition } from '../../schema/definitions.ts';
import { itemTypeName } from '../../schema/multiplicity.ts';
import { membersOf } from '../../schema/outline.ts';

/** What an export holds. */
export interface Summary {
  /** Bases first. */
  types: string[];
  /** Paths such as `Shop.venue`. */
  groups: string[];
  dependencies: Dependency[];
  /** `type` is null for a global function, and `event` for a script that has to be called. */
  scripts: { type: string | null; name: string; event: string | null }[];
}

/** Something that a type or assignment needs. */
export interface Dependency {
  where: string;
  kind: 'trait' | 'shared' | 'link';
  on: string;
}

/** The types, groups, dependencies and scripts of a schema. */
export function summarize(schema: SchemaDefinition): Summary {
  const summary: Summary = {
    types: schema.types.map(({ name }) => name),
    groups: [],
    dependencies: [],
    scripts: [],
  };
  const visit = ({ alias, definition }: Assignment, holder: string): void => {
    const where = `${holder}.${alias}`;
    if (schema.shared?.includes(definition))
      summary.dependencies.push({ where, kind: 'shared', on: definition.name });
    if (definition.to) summary.dependencies.push({ where, kind: 'link', on: definition.to });
    if (itemTypeName(definition.type) === 'Group') summary.groups.push(where);
    for (const child of definition.assignments ?? []) visit(child, where);
  };
  for (const type of schema.types) {
    for (const on of type.traits ?? []) summary.dependencies.push({ where: type.name, kind: 'trait', on });
    for (const assignment of assignmentsOf(type, schema)) visit(assignment, type.name);
    for (const { name } of type.methods ?? [])
      summary.scripts.push({ type: type.name, name, event: lifecycleEventOf(name) ?? null });
  }
  for (const { name } of schema.functions) summary.scripts.push({ type: null, name, event: null });
  return summary;
}

/** The assignments of a type by position, with its links as assignments of a `Reference`. */
export function assignmentsOf(type: TypeDefinition, schema: SchemaDefinition): Assignment[] {
  return membersOf(type, schema).flatMap((member) => {
    if (member.kind !== 'link') return member.kind === 'assignment' ? member.assignment : [];
    const { alias, relationship: link, outgoing } = member;
    const [declared, to, many, notNull] = outgoing
      ? [link.forward, link.target, link.manyTargets, link.targetRequired]
      : [link.backward, link.source, link.manySources, link.sourceRequired];
    return (
      declared ?? {
        alias,
        definition: { name: alias, type: many ? 'Reference[]' : 'Reference', to, notNull },
      }
    );
  });
}

const VERBS = { trait: 'inherits from', shared: 'uses the shared', link: 'links to' };

/** A summary as lines of text. */
export function formatSummary({ types, groups, dependencies, scripts }: Summary): string[] {
  const needs = dependencies.map(({ where, kind, on }) => `\n  ${where} ${VERBS[kind]} ${on}`);
  const names = scripts.map(({ type, name }) => (type ? `${type}.${name}` : name));
  return [
    `Types: ${types.join(', ') || 'none'}`,
    `Groups: ${groups.join(', ') || 'none'}`,
    `Dependencies:${needs.join('') || ' none'}`,
    `Scripts: ${names.join(', ') || 'none'}`,
  ];
}
