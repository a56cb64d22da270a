import { CORBEL_TYPES } from '../../deployment/structr/schema/stock.ts';
import type {
  Assignment,
  RelationshipDefinition,
  SchemaDefinition,
  TypeDefinition,
} from '../../schema/definitions.ts';
import { declaredTypes } from '../../schema/outline.ts';
import { effectiveDefinition, settingsOf } from '../../schema/overrides.ts';
import type { Loss } from './loss.ts';
import { distinctMethods } from './methods.ts';
import { definitionsIn } from './select.ts';
import { assignmentsOf } from './summary.ts';

/** The settings of a type that its subtypes do not inherit. */
const OWN_ONLY = ['isAbstract', 'description', 'label', 'tags'];

/**
 * The named types so that they need no others: what they inherit or share is copied into them, and their links
 * to other types are left out.
 */
export function detachTypes(
  schema: SchemaDefinition,
  names: readonly string[],
): { schema: SchemaDefinition; losses: Loss[] } {
  const declared = new Map(declaredTypes(schema).map((type) => [type.name, type]));
  const chosen = names.length > 0 ? [...new Set(names)] : [...declared.keys()];
  const isThere = (name: string): boolean => chosen.includes(name) || CORBEL_TYPES.has(name);
  const losses: Loss[] = [];
  const relationships: RelationshipDefinition[] = [];
  const types = chosen.map((name) => {
    const lineage = lineageOf(name, declared, isThere);
    for (const base of lineage.slice(0, -1))
      losses.push({ where: name, what: `the trait ${base.name} is copied in` });
    const declarers = new Map(
      lineage.flatMap((base) => assignmentsOf(base, schema).map(({ alias }) => [alias, base.name])),
    );
    const links = schema.relationships.filter(
      ({ source, targetName = '' }) => declarers.get(targetName) === source,
    );
    for (const link of links) {
      const where = `${name}.${link.targetName}`;
      if (!isThere(link.target)) losses.push({ where, what: `the link to ${link.target} is left out` });
      else if (link.source === name) relationships.push(chosen.includes(link.target) ? link : oneSided(link));
      else {
        const own = { name: name + link.relType + link.target, source: name, sourceName: undefined };
        relationships.push({ ...oneSided(link), ...own });
        if (link.sourceName) losses.push({ where, what: `the inverse "${link.sourceName}" is left out` });
      }
    }
    const unshadowed = lineage.map((base) => ({
      ...base,
      assignments: base.assignments.filter(({ alias }) => declarers.get(alias) === base.name),
    }));
    return flatten(unshadowed, isThere);
  });
  const functions = names.length > 0 ? [] : schema.functions;
  const used = definitionsIn({ types, relationships, functions });
  for (const { name } of (schema.shared ?? []).filter((one) => names.length === 0 || used.has(one)))
    losses.push({ where: name, what: 'the definition is no longer shared: each use gets a copy' });
  const gone = goneEnds(schema, relationships);
  return {
    schema: {
      types: types.map((type) => withoutEnds(type, gone, losses)),
      relationships,
      functions,
      shared: [],
    },
    losses,
  };
}

function oneSided(link: RelationshipDefinition): RelationshipDefinition {
  return { ...link, backward: undefined, sourceRequired: false };
}

/** A type after those of its traits that are not exported. */
function lineageOf(
  name: string,
  declared: Map<string, TypeDefinition>,
  isThere: (name: string) => boolean,
): TypeDefinition[] {
  const [seen, lineage] = [new Set<string>(), [] as TypeDefinition[]];
  const add = (type: TypeDefinition | undefined): void => {
    if (!type || seen.has(type.name)) return;
    seen.add(type.name);
    for (const trait of type.traits ?? []) if (!isThere(trait)) add(declared.get(trait));
    lineage.push(type);
  };
  add(declared.get(name));
  return lineage;
}

function flatten(lineage: TypeDefinition[], isThere: (name: string) => boolean): TypeDefinition {
  const all = <Item>(pick: (type: TypeDefinition) => Item[] | undefined): Item[] =>
    lineage.flatMap((type) => pick(type) ?? []);
  const settings = all((type) =>
    Object.entries(type).filter(
      ([key, value]) => value !== undefined && (type === lineage.at(-1) || !OWN_ONLY.includes(key)),
    ),
  );
  const assignments = new Map<string, Assignment>(
    all((type) => type.assignments).map((one) => [one.alias, one]),
  );
  const refinements = all((type) => type.refinements).filter((refinement) => {
    const base = assignments.get(refinement.alias);
    if (base)
      assignments.set(base.alias, {
        alias: base.alias,
        definition: effectiveDefinition(base),
        ...settingsOf(refinement),
      });
    return !base;
  });
  const views = all((type) => type.views);
  const keysOf = (name: string): string[] => [
    ...new Set(views.flatMap((view) => (view.name === name ? view.keys : []))),
  ];
  const verbs = (audience: 'public' | 'authenticated'): string[] => [
    ...new Set(all((type) => type.api?.[audience])),
  ];
  return {
    ...(Object.fromEntries(settings) as unknown as TypeDefinition),
    ...{
      assignments: [...assignments.values()],
      refinements,
      order: [...new Set(all((type) => type.order))],
    },
    traits: [...new Set(all((type) => type.traits).filter(isThere))],
    views: views.map(({ name }) => ({ name, keys: keysOf(name) })),
    methods: distinctMethods(all((type) => type.methods)),
    visibleByDefault: Object.assign({}, ...lineage.map((type) => type.visibleByDefault)),
    grants: Object.fromEntries(all((type) => Object.entries(type.grants ?? {}))),
    api: { public: verbs('public'), authenticated: verbs('authenticated') },
  };
}

/** The names of the link ends that the whole schema has and the detached one lacks. */
function goneEnds(
  whole: SchemaDefinition,
  kept: RelationshipDefinition[],
): (type: TypeDefinition, key: string) => boolean {
  const ends = new Set(whole.relationships.flatMap((link) => [link.sourceName, link.targetName]));
  return ({ name, traits = [], assignments }, key) => {
    const holders = [name, ...traits];
    const isKept = kept.some(
      (link) =>
        (link.targetName === key && holders.includes(link.source)) ||
        (link.sourceName === key && holders.includes(link.target)),
    );
    return ends.has(key) && !isKept && !assignments.some(({ alias }) => alias === key);
  };
}

function withoutEnds(
  type: TypeDefinition,
  isGone: ReturnType<typeof goneEnds>,
  losses: Loss[],
): TypeDefinition {
  const stays = (key: string, holder: string): boolean => {
    if (isGone(type, key))
      losses.push({ where: type.name, what: `${holder} no longer names the link "${key}"` });
    return !isGone(type, key);
  };
  return {
    ...type,
    views:
      type.views?.map((view) => ({
        ...view,
        keys: view.keys.filter((key) => stays(key, `the view ${view.name}`)),
      })) ?? [],
    refinements: type.refinements?.filter(({ alias }) => stays(alias, 'the type')) ?? [],
  };
}
