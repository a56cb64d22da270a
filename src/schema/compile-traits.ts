import type { Problems } from '../problems/problems.ts';
import { didYouMean } from '../problems/suggest.ts';
import { NODE } from './built-in/core.ts';
import type { TypeDefinition } from './definitions.ts';
import { report } from './report.ts';
import type { EntityType } from './schema.ts';

/** Fills in each node type's `lineage` and `subtypes`. A trait that is unknown or closes a cycle is left out. */
export function resolveTraits(
  types: Map<string, EntityType>,
  definitionsOf: (type: EntityType) => TypeDefinition[],
  problems: Problems,
): void {
  const resolve = (type: EntityType, path: EntityType[]): void => {
    if (type.lineage.length > 0) return;
    const root = types.get(NODE) as EntityType;
    const lineage = new Set(type.isBuiltIn && type.name.endsWith('Interface') ? [] : [root]);
    for (const definition of definitionsOf(type)) {
      for (const name of definition.traits ?? []) {
        const trait = types.get(name);
        if (!trait) {
          const hint = didYouMean(name, types.keys()) ?? `Declare it in schema/${name}.yaml.`;
          report(problems, definition, 'unknown-trait', `${type.name} has the unknown trait "${name}"`, hint);
        } else if (path.includes(trait)) {
          const cycle = [...path.slice(path.indexOf(trait)), trait].map((step) => step.name).join(' → ');
          report(problems, definition, 'trait-cycle', `traits form a cycle: ${cycle}`, 'Remove one of them.');
        } else {
          resolve(trait, [...path, trait]);
          for (const ancestor of trait.lineage) lineage.add(ancestor);
        }
      }
    }
    setLineage(type, [...lineage]);
  };
  for (const type of types.values()) resolve(type, [type]);
}

/** Makes a type inherit from these ancestors, the most basic first. */
export function setLineage(type: EntityType, ancestors: EntityType[]): void {
  type.lineage = [...ancestors, type];
  for (const ancestor of type.lineage) ancestor.subtypes.add(type);
}
