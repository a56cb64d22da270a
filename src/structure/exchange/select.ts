import { CorbelError } from '../../problems/error.ts';
import { chooseFrom } from '../../problems/suggest.ts';
import type { Assignment, PropertyDefinition, SchemaDefinition } from '../../schema/definitions.ts';
import { declaredTypes, declaresBothEnds } from '../../schema/outline.ts';

/** The named types with all that they cannot be declared without, bases first. No names choose everything. */
export function selectTypes(schema: SchemaDefinition, names: readonly string[] = []): SchemaDefinition {
  const declared = new Map(declaredTypes(schema).map((type) => [type.name, type]));
  const unknown = names.find((name) => !declared.has(name));
  if (unknown !== undefined) {
    const hint = declared.size > 0 ? chooseFrom(unknown, [...declared.keys()]) : 'It has no types at all.';
    throw new CorbelError('unknown-type', `the schema declares no type "${unknown}"`, { hint });
  }
  const wanted = new Set(names.length > 0 ? names : declared.keys());
  const [seen, ordered] = [new Set<string>(), new Set<string>()];
  const add = (name: string): void => {
    if (seen.has(name)) return;
    seen.add(name);
    for (const trait of declared.get(name)?.traits ?? []) add(trait);
    ordered.add(name);
    for (const { source, target } of schema.relationships.filter(declaresBothEnds)) {
      if (source === name || target === name) wanted.add(source).add(target);
    }
  };
  for (const name of wanted) add(name);
  const chosen = {
    types: [...ordered].flatMap((name) => declared.get(name) ?? []),
    relationships: schema.relationships.filter(({ source }) => ordered.has(source)),
    functions: names.length > 0 ? [] : schema.functions,
  };
  const used = definitionsIn(chosen);
  return { ...chosen, shared: (schema.shared ?? []).filter((one) => names.length === 0 || used.has(one)) };
}

/** Every definition that the types and links of a schema assign, at any depth, and `more` with theirs. */
export function definitionsIn(
  { types, relationships }: SchemaDefinition,
  more: PropertyDefinition[] = [],
): Set<PropertyDefinition> {
  const assignments: Assignment[] = [
    ...[...types, ...relationships].flatMap((holder) => holder.assignments),
    ...relationships.flatMap(({ forward, backward }) => [forward ?? [], backward ?? []].flat()),
  ];
  const used = new Set([...assignments.map(({ definition }) => definition), ...more]);
  for (const { assignments: children = [], link } of used) {
    for (const child of [...children, ...(link?.assignments ?? [])]) used.add(child.definition);
  }
  return used;
}
