import { didYouMean } from '../../problems/suggest.ts';
import type { EntityType } from '../../schema/schema.ts';
import type { Context } from './context.ts';
import { findProperty } from './properties.ts';
import type { Name } from './syntax.ts';

/** The node type that a label names. An unknown one is noted as a doubt. */
export function labelType(context: Context, { name, at }: Name): EntityType | undefined {
  const { schema, doubts } = context.compilation;
  const type = schema.types.get(name);
  if (type && !type.relationship) return type;
  const hint = didYouMean(name, schema.types.keys());
  doubts.push(context.error('unknown-type', `no node type "${name}"`, at, { hint }));
  return undefined;
}

/** The relationship types with that `relType`. An unknown one is noted as a doubt. */
export function linkTypes(context: Context, { name, at }: Name): EntityType[] {
  const { schema, doubts } = context.compilation;
  const relationships = [...schema.types.values()].flatMap((type) => type.relationship ?? []);
  const found = relationships.filter(({ definition }) => definition.relType === name);
  if (found.length > 0) return found.map(({ type }) => type);
  const all = new Set(relationships.map(({ definition }) => definition.relType));
  const own = new Set(
    relationships.flatMap(({ type, definition }) => (type.isBuiltIn ? [] : definition.relType)),
  );
  const hint = didYouMean(name, all) ?? `Use one of: ${[...(own.size > 0 ? own : all)].join(', ')}.`;
  doubts.push(context.error('unknown-type', `no relationship type "${name}"`, at, { hint }));
  return [];
}

/** Notes a doubt if the name in a test such as `x:Name` is neither a node type nor a `relType`. */
export function checkLabel(context: Context, label: Name): void {
  const types = [...context.compilation.schema.types.values()];
  if (!types.some((type) => type.relationship?.definition.relType === label.name)) labelType(context, label);
}

/** Notes a doubt if no instance of these types has the key, or if it is a secret. */
export function checkKey(context: Context, types: EntityType[], { name, at }: Name): void {
  const [first] = types;
  if (!first) return;
  const { doubts } = context.compilation;
  const found = types.flatMap((type) =>
    [...type.subtypes].flatMap((subtype) => findProperty(subtype, name) ?? []),
  );
  if (found.length === 0) {
    const hint = didYouMean(name, first.properties.keys());
    doubts.push(context.error('unknown-property', `${first.name} has no property "${name}"`, at, { hint }));
  } else if (found.every((property) => property.kind === 'value' && property.type.isSecret)) {
    doubts.push(
      context.error('secret-property', `${first.name}.${name} is secret, so no query can use it`, at),
    );
  }
}
