import { aliasesIn, parseDottedKey } from '../schema/dotted-keys.ts';
import { requirePath, requireProperty, requireType } from '../schema/lookup.ts';
import { childrenOf, rootKey } from '../schema/paths.ts';
import type { EntityType } from '../schema/schema.ts';
import type { ScriptFunction } from '../script/function.ts';
import { type Argument, type Context, literalText, type Spot } from './context.ts';
import type { Mistake } from './findings.ts';
import { failureOf, propertyShape } from './paths.ts';
import type { Shape } from './shape.ts';

/** The type that a literal argument names. */
export function checkTypeName(
  context: Context,
  name: Argument | undefined,
  call: Spot,
): EntityType | undefined {
  const { engine, findings } = context.check;
  const text = literalText(name);
  if (text === undefined) return name?.shape.kind === 'type' ? name.shape.type : undefined;
  for (const error of failureOf(() => requireType(engine.graph.schema, text)))
    findings.report(context, call, error);
  return engine.graph.schema.types.get(text);
}

/** Tests property names, or dotted paths of them, against what a call works on. */
export function checkKeys(context: Context, owner: Shape, keys: string[], call: Spot): void {
  if (owner.kind === 'null') return;
  const { findings } = context.check;
  const mistakes = keys.flatMap((key) => mistakesInPath(context, owner, key.split('.')));
  if (mistakes.length) findings.suspect(context, 'keys', call, () => mistakes);
  else findings.clear('keys', call);
}

/** The keys among pairs of key and value, objects and predicates, as far as their places are sure. */
export function keysIn(args: Argument[]): string[] {
  const keys: string[] = [];
  for (let at = 0; at < args.length; at++) {
    const { shape } = args[at] as Argument;
    const key = literalText(args[at]);
    if (shape.kind === 'keys') keys.push(...shape.keys);
    else if (key === undefined || ++at === args.length) break;
    else keys.push(key);
  }
  return keys;
}

/** A predicate with the keys that it names. Under a key its arguments are values, which `keysIn` passes over. */
export function predicateShape({ name }: ScriptFunction, args: Argument[]): Shape {
  if (name === 'and' || name === 'or' || name === 'not') return { kind: 'keys', keys: keysIn(args) };
  const isKeyed = /^(equals|contains|startsWith|endsWith)$/.test(name) && args.length === 2;
  const key = isKeyed || name === 'sort' || name === 'empty' ? literalText(args[0]) : undefined;
  return { kind: 'keys', keys: key === undefined ? [] : [key] };
}

function mistakesInPath(context: Context, owner: Shape, [key, ...rest]: string[]): Mistake[] {
  if (key === undefined || owner.kind !== 'entity') return [];
  if (childrenOf(owner.type.properties.get(rootKey(key)))) {
    const path = [key, ...rest].join('.');
    const aliases = aliasesIn(path);
    return parseDottedKey(owner.type, path)
      ? []
      : failureOf(() => requirePath(owner.type, aliases.join('.')));
  }
  const next = propertyShape(context, owner.type, key);
  return next ? mistakesInPath(context, next, rest) : failureOf(() => requireProperty(owner.type, key));
}
