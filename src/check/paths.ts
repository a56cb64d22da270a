import { freeKey } from '../graph/free-keys.ts';
import { CorbelError } from '../problems/error.ts';
import { chooseFrom, didYouMean, nearest } from '../problems/suggest.ts';
import { requireProperty } from '../schema/lookup.ts';
import { pathOf } from '../schema/paths.ts';
import type { EntityType } from '../schema/schema.ts';
import { TypeHolder } from '../script/members.ts';
import { unknownMethod } from '../script/method-calls.ts';
import type { Context, Spot } from './context.ts';
import type { Mistake } from './findings.ts';
import { entityOf, NULL, NUMBER, oneOf, type Shape, shapeNamed, shapeOfProperty, UNKNOWN } from './shape.ts';

/** The shape of a bound name, keyword or type name; undefined if the name is none of these. */
export function findName(context: Context, name: string): Shape | undefined {
  const { library, graph } = context.check.engine;
  const bound = context.names.get(name);
  if (bound) return bound;
  if (name === 'this') return context.self;
  if (name === 'current') return context.current;
  const keyword = library.findKeyword(name);
  if (keyword) return shapeNamed(graph.schema, keyword.returns);
  const type = graph.schema.types.get(name);
  return type && { kind: 'type', type };
}

/** The first step of a path. */
export function checkName(context: Context, name: string, spot: Spot): Shape {
  const { findings } = context.check;
  const shape = findName(context, name);
  if (shape) findings.clear('name', spot);
  else if (context.isOpen) return context.isShared ? NULL : UNKNOWN;
  else {
    const [problem] = findings.suspect(context, 'name', spot, () => [unknownName(context, name)]);
    if (problem && context.isShared) findings.mayBeOptional(problem, name);
  }
  return shape ?? NULL;
}

/** One further step of a path. `path` is the text before it, for the hint. */
export function checkMember(context: Context, owner: Shape, key: string, spot: Spot, path: string): Shape {
  if (owner.kind === 'null') return NULL;
  const { findings } = context.check;
  const shape = memberOf(context, owner, key);
  if (shape) findings.clear('member', spot);
  else findings.suspect(context, 'member', spot, () => [unknownMember(owner, key, path)]);
  return shape ?? NULL;
}

/** `owner.key(…)`, whose result is never known. */
export function checkMethod(context: Context, owner: Shape, key: string, spot: Spot): Shape {
  const { findings } = context.check;
  if (owner.kind === 'null') return NULL;
  if (!('type' in owner) || hasMethod(owner.type, key)) findings.clear('member', spot);
  else findings.suspect(context, 'member', spot, () => [unknownMethod(new TypeHolder(owner.type), key)]);
  return UNKNOWN;
}

/** The shape of a property that the type or any of its subtypes has. */
export function propertyShape(context: Context, type: EntityType, key: string): Shape | undefined {
  const { schema } = context.check.engine.graph;
  const own = type.properties.get(key);
  const found = own ? [own] : [...type.subtypes].flatMap((subtype) => subtype.properties.get(key) ?? []);
  if (found.length) return oneOf(found.map((property) => shapeOfProperty(schema, property)));
  return isFreeKeyOfPage(context, type, key) ? UNKNOWN : undefined;
}

function isFreeKeyOfPage({ check }: Context, type: EntityType, key: string): boolean {
  const pages = type.name === 'Page' ? [...check.engine.graph.instancesOf(type)] : [];
  return pages.some((page) => page.values.has(freeKey(key)));
}

/** What a look-up would throw at run time, so that both tell a mistake in the same words. */
export function failureOf(lookUp: () => unknown): Mistake[] {
  try {
    lookUp();
    return [];
  } catch (error) {
    if (error instanceof CorbelError) return [error];
    throw error;
  }
}

function memberOf(context: Context, owner: Shape, key: string): Shape | undefined {
  if (owner.kind === 'list') {
    if (key === 'size') return NUMBER;
    return owner.orItem ? memberOf(context, owner.item, key) : undefined;
  }
  if (owner.kind === 'group') {
    const child = owner.group.children?.get(key);
    return child && shapeOfProperty(context.check.engine.graph.schema, child);
  }
  if (owner.kind === 'type') return hasMethod(owner.type, key) ? UNKNOWN : undefined;
  if (owner.kind !== 'entity') return /^(text|number|boolean|date)$/.test(owner.kind) ? undefined : UNKNOWN;
  const { type } = owner;
  if (key === '_source' || key === '_target') {
    return entityOf(type.relationship?.[key === '_source' ? 'backward' : 'forward'].related);
  }
  return propertyShape(context, type, key) ?? (hasMethod(type, key) ? UNKNOWN : undefined);
}

function hasMethod(type: EntityType, name: string): boolean {
  return [...type.subtypes].some((subtype) => subtype.methods.has(name));
}

function unknownName({ names, current, isShared, check }: Context, name: string): Mistake {
  const { library, graph } = check.engine;
  const owners: [string, Shape][] = [...[...names].reverse(), ['current', current]];
  const owner = owners.find(([, shape]) => shape.kind === 'entity' && shape.type.properties.has(name));
  const binders = isShared ? 'an attribute where the component is used' : 'a repeater or a route';
  const hint =
    didYouMean(name, [...names.keys(), ...library.keywords.keys(), ...graph.schema.types.keys()]) ??
    (owner ? `Write ${owner[0]}.${name}.` : `Bind it with ${binders}, or put text in quotes.`);
  return { code: 'unknown-name', message: `nothing is named "${name}" here`, hint };
}

function unknownMember(owner: Shape, key: string, path: string): Mistake {
  if (owner.kind === 'list' && owner.orItem) return unknownMember(owner.item, key, path);
  if (owner.kind === 'group') {
    const { group } = owner;
    const message = `${group.declaredBy.name}.${pathOf(group)} has no property "${key}"`;
    return { code: 'unknown-property', message, hint: chooseFrom(key, [...(group.children?.keys() ?? [])]) };
  }
  if (owner.kind === 'type') {
    const hint = `To get the nodes of a type, write find('${owner.type.name}').`;
    const { code, message } = unknownMethod(new TypeHolder(owner.type), key);
    return { code, message, hint: didYouMean(key, owner.type.methods.keys()) ?? hint };
  }
  if (owner.kind === 'entity') {
    const [{ code, message, hint }] = failureOf(() => requireProperty(owner.type, key)) as [Mistake];
    const known = [...owner.type.subtypes].flatMap((type) => [
      ...type.properties.keys(),
      ...type.methods.keys(),
    ]);
    return { code, message, hint: didYouMean(key, known) ?? hint };
  }
  const what = owner.kind === 'text' ? 'text' : `a ${owner.kind}`;
  const message = `"${path}" is ${what}, which has no property "${key}"`;
  return { code: 'unknown-property', message, hint: plainValueHint(owner, key, path) };
}

function plainValueHint({ kind }: Shape, key: string, path: string): string {
  const wantsSize = /^(length|size|count)$/.test(key) || nearest(key, ['length', 'size']);
  if (kind === 'list')
    return wantsSize ? `Write size(${path}).` : `Repeat over it, or write first(${path}).${key}.`;
  if (kind === 'date') return `Write dateFormat(${path}, 'yyyy') for a part of it.`;
  return kind === 'text' && wantsSize ? `Write length(${path}).` : `Leave out ".${key}".`;
}
