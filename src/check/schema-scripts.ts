import type { MethodDefinition } from '../schema/definitions.ts';
import type { EntityType } from '../schema/schema.ts';
import { bind, type Context } from './context.ts';
import { checkCypherSource } from './repeaters.ts';
import { checkField } from './scripts.ts';
import { entityOf, UNKNOWN } from './shape.ts';

/** Checks the methods, Function properties and Cypher properties of the schema. */
export function checkSchemaScripts(context: Context): void {
  const { types, functions } = context.check.engine.graph.schema;
  for (const method of functions.values()) checkMethod(context, method);
  for (const type of types.values()) checkType({ ...context, self: entityOf(type) }, type);
}

/** What a type inherits is checked where it is declared, against that type and all its subtypes. */
function checkType(context: Context, type: EntityType): void {
  const inherited = new Set(
    type.lineage.flatMap((ancestor) => (ancestor === type ? [] : methodsOf(ancestor))),
  );
  for (const method of methodsOf(type)) if (!inherited.has(method)) checkMethod(context, method);
  for (const property of type.properties.values()) {
    if (property.kind === 'link' || property.declaredBy !== type) continue;
    const { read, write } = property.definition;
    if (read && property.type.name === 'Cypher')
      checkCypherSource({ ...context, strict: read.strict }, read.source);
    else if (read) checkField(context, read);
    if (write) checkField(bind(context, 'value', UNKNOWN), write);
  }
}

function methodsOf({ methods, lifecycle }: EntityType): MethodDefinition[] {
  return [...methods.values(), ...Object.values(lifecycle).flat()];
}

/** Checks a method whose `this` is the context's. */
export function checkMethod(context: Context, { name, script, isStatic }: MethodDefinition): void {
  const self = isStatic ? UNKNOWN : context.self;
  checkField(
    { ...(name.startsWith('afterDelete') ? bind(context, 'data', UNKNOWN) : context), self },
    script,
  );
}
