import { checkName } from '../../deployment/schema/keys.ts';
import { CORBEL_TYPES } from '../../deployment/structr/schema/stock.ts';
import { Problems } from '../../problems/problems.ts';
import { compileSchema } from '../../schema/compile.ts';
import { MANAGED_VIEWS } from '../../schema/compile-views.ts';
import type {
  Assignment,
  EntityDefinition,
  MethodDefinition,
  SchemaDefinition,
  TypeDefinition,
  ViewDefinition,
} from '../../schema/definitions.ts';
import type { EntityType } from '../../schema/schema.ts';
import { distinctMethods } from './methods.ts';

/** A schema of Structr's without what an export may have and a hand-written file may not. That is reported. */
export function tidyStructrSchema(schema: SchemaDefinition, problems: Problems): SchemaDefinition {
  const { types } = compileSchema(schema, { timeZone: 'UTC', secret: undefined }, new Problems());
  const tidy = <Entity extends EntityDefinition>(entity: Entity): Entity => {
    const type = types.get(entity.name);
    return {
      ...entity,
      assignments: entity.assignments.map((one) => tidyAssignment(one, type, problems)),
      views: (entity.views ?? []).flatMap((view) => tidyView(view, type, problems) ?? []),
      methods: tidyMethods(entity.methods ?? [], problems),
    };
  };
  for (const { name, grants = {}, location } of schema.types) {
    for (const group of Object.keys(grants)) {
      const message = `the rights of "${group}" on ${name} now also open its endpoints to that group`;
      problems.warn('grants-open', message, location, 'Remove the grant if they are to stay closed.');
    }
  }
  return {
    types: schema.types.map(tidy).filter((type) => !CORBEL_TYPES.has(type.name) || addsSomething(type)),
    relationships: schema.relationships.map(tidy),
    functions: tidyMethods(schema.functions, problems),
  };
}

function addsSomething({
  assignments,
  views,
  methods,
  traits,
  grants = {},
  visibleAlways,
}: TypeDefinition): boolean {
  return (
    !!visibleAlways || [assignments, views, methods, traits, Object.keys(grants)].some((list) => list?.length)
  );
}

function hasFitName(
  { name, location }: MethodDefinition | ViewDefinition,
  what: string,
  problems: Problems,
): boolean {
  if (checkName(name, what, location, new Problems())) return true;
  const hint = 'Give it a name that starts with a small letter, and import again.';
  problems.warn('not-imported', `"${name}" cannot be the name of ${what}, which is left out`, location, hint);
  return false;
}

function tidyMethods(methods: MethodDefinition[], problems: Problems): MethodDefinition[] {
  return distinctMethods(methods.filter((method) => hasFitName(method, 'a method', problems)));
}

/** Structr lists its own views and internal keys too. A built-in type keeps only what the application adds. */
function tidyView(
  view: ViewDefinition,
  type: EntityType | undefined,
  problems: Problems,
): ViewDefinition | undefined {
  if (MANAGED_VIEWS.includes(view.name) || !hasFitName(view, 'a view', problems)) return undefined;
  if (!type) return view;
  const keys = view.keys.filter((key) => type.properties.has(key));
  const isStock = type.isBuiltIn && keys.every((key) => type.properties.get(key)?.isBuiltIn);
  const unknown = view.keys.filter((key) => !keys.includes(key));
  if (unknown.length > 0 && !type.isBuiltIn) {
    const message = `the view ${type.name}.${view.name} is imported without the unknown ${unknown.join(', ')}`;
    problems.warn('not-imported', message, view.location);
  }
  return isStock && view.name === 'public' ? undefined : { ...view, keys };
}

function tidyAssignment(
  assignment: Assignment,
  type: EntityType | undefined,
  problems: Problems,
): Assignment {
  const property = type?.properties.get(assignment.alias);
  if (property?.kind !== 'value') return assignment;
  const definition = { ...assignment.definition };
  const isOpaque = property.type.isSecret || property.type.isComputed;
  const unfit = [
    ...(['unique', 'compound', 'fulltext'] as const).filter((flag) => isOpaque && definition[flag]),
    ...((definition.default ?? null) !== null && property.default === null ? (['default'] as const) : []),
  ];
  for (const key of unfit) {
    delete definition[key];
    const message = `"${key}" does not fit ${type?.name}.${assignment.alias}, and is left out`;
    problems.warn('not-imported', message, assignment.location);
  }
  return { ...assignment, definition };
}
