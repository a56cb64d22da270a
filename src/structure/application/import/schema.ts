import { printSchema } from '../../../deployment/schema/print.ts';
import type { EntityDefinition, OpenVerbs, Right, TypeDefinition } from '../../../schema/definitions.ts';
import { declaredTypes } from '../../../schema/outline.ts';
import type { EntityType } from '../../../schema/schema.ts';
import { snippetsOf, walkMarkup } from '../markup.ts';
import { isAnyOf, nameOf, nodesOf } from '../nodes.ts';
import { isWrittenOverHttp } from './gates.ts';
import type { Importing } from './importing.ts';

/** The views and tags that exports up to 5.x list for Structr's own types. */
const STOCK_VIEWS = ['public', '_html_', 'category', 'export', 'editWidget'];
const STOCK_TAGS = ['core', 'ui', 'html'];

/** The types that visitors write to: over the API, by a right on the type, an event mapping or a script. */
export function typesOfVisitors({ graph, site }: Importing): Set<EntityType> {
  const { types, functions } = graph.schema;
  const methods = [...types.values()].flatMap((type) => [
    ...type.methods.values(),
    ...Object.values(type.lifecycle).flat(),
  ]);
  const scripts = [...methods, ...functions.values()].map(({ script }) => script.source.text);
  const created = new Set<string | undefined>();
  walkMarkup(site.markup, (part) => {
    scripts.push(...snippetsOf(part).map(({ text }) => text));
    if (part.kind === 'element') created.add(part.wiring?.mapping?.dataType?.text);
  });
  for (const [, name] of scripts.join('\n').matchAll(/(?:\b|_|Or)create\w*\(\s*['"](\w+)['"]/gi))
    created.add(name);
  const isWritten = (type: EntityType): boolean =>
    created.has(type.name) ||
    isWrittenOverHttp(graph, type) ||
    [...type.grants.values()].some((rights) => rights.has('write'));
  const written = [...types.values()].filter(
    (type) => !type.relationship && !type.isAbstract && isWritten(type),
  );
  return new Set(
    written.filter((type) => !type.isBuiltIn || type.name === 'Group').flatMap((type) => [...type.subtypes]),
  );
}

/** Writes what the author declared, with the storage, gates and rights of each type. */
export function writeSchema(
  importing: Importing,
  stored: ReadonlySet<EntityType>,
  apis: Map<string, OpenVerbs>,
): void {
  const { schema } = importing.graph;
  const declared = declaredTypes(schema.definition);
  const granted = [...schema.types.values()]
    .filter(({ name, grants }) => grants.size > 0 && !declared.some((type) => type.name === name))
    .map(({ name }): TypeDefinition => ({ name, assignments: [] }));
  const types = [...declared, ...granted].map((definition) => {
    const type = schema.types.get(definition.name);
    if (!type) return definition;
    const api = apis.get(type.name);
    return {
      ...withSoundViews(importing, definition),
      ...(stored.has(type) && !type.isBuiltIn && { storage: 'store' as const }),
      ...(api && { api }),
      ...(type.isBuiltIn && { tags: (definition.tags ?? []).filter((tag) => !STOCK_TAGS.includes(tag)) }),
      grants: grantsOf(importing, type),
    };
  });
  const relationships = schema.definition.relationships.map((link) => withSoundViews(importing, link));
  const printed = printSchema({
    ...schema.definition,
    types,
    relationships,
    functions: [...schema.functions.values()],
  });
  for (const [name, text] of printed) {
    const isStock = text === '' && schema.types.get(name.replace(/\.yaml$/, ''))?.isBuiltIn;
    if (!isStock) importing.files.set(`schema/${name}`, text);
  }
}

/** Without Structr's own views, and without the keys that name nothing, which are errors in a hand-written file. */
function withSoundViews<Definition extends EntityDefinition>(
  { graph }: Importing,
  definition: Definition,
): Definition {
  const type = graph.schema.types.get(definition.name);
  if (!type) return definition;
  const stock = ['ui', 'all', 'custom', ...(isUntouched(type) ? STOCK_VIEWS : [])];
  const views = (definition.views ?? []).filter(({ name }) => !stock.includes(name));
  // Without the view that it inherited, a type would show all of its own properties.
  const losesView = !type.isBuiltIn && type.lineage.some((trait) => !trait.isAbstract && isUntouched(trait));
  if (losesView && !views.some(({ name }) => name === 'public'))
    views.push({ name: 'public', keys: type.views.get('public') ?? [] });
  const sound = views.map((view) => ({ ...view, keys: view.keys.filter((key) => type.properties.has(key)) }));
  return { ...definition, views: sound };
}

/** Whether a type is built in, with nothing of the author's that its default view would give away. */
function isUntouched({ isBuiltIn, properties }: EntityType): boolean {
  return isBuiltIn && [...properties.values()].every((property) => property.isBuiltIn);
}

function grantsOf({ graph, losses }: Importing, type: EntityType): Record<string, Right[]> {
  const groups = new Set(
    nodesOf(graph, 'Principal')
      .filter((one) => isAnyOf(one, 'Group'))
      .map(nameOf),
  );
  const isInherited = (name: string, right: Right): boolean =>
    type.lineage.some((trait) => trait !== type && trait.grants.get(name)?.has(right));
  const entries = [...type.grants].flatMap(([name, rights]): [string, Right[]][] => {
    const own = [...rights].filter((right) => !isInherited(name, right));
    if (own.length === 0) return [];
    const what = groups.has(name)
      ? `the rights of "${name}" on ${type.name} now also open its endpoints to that group`
      : `"${name}" is no group of the export, so its rights on all ${type.name} nodes are left out`;
    losses.add(type.location ?? type.name, what);
    return groups.has(name) ? [[name, own]] : [];
  });
  return Object.fromEntries(entries);
}
