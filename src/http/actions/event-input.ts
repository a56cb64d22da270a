import { parseJson } from '../../formats/json.ts';
import { CorbelError } from '../../problems/error.ts';
import { type ActionMapping, isInputReference } from '../../render/events/mapping.ts';
import type { Element } from '../../render/tree.ts';
import type { ValueMap } from '../../values/value.ts';
import type { Order } from './perform.ts';

/**
 * The properties or arguments in an event's body. Only the mapping's parameters and the trigger's own
 * attributes count, and a constant is taken from the mapping.
 */
export function eventInput(
  {
    trigger,
    mapping: { parameters },
    ownName,
  }: { trigger: Element; mapping: ActionMapping; ownName: string },
  { action, type, target }: Omit<Order, 'input'>,
  body: ValueMap,
): ValueMap {
  const properties =
    action === 'create' || action === 'update' ? (target?.type ?? type)?.properties : undefined;
  const names = new Map(
    [...dataKeys(trigger), ...(ownName ? [ownName] : []), ...parameters.map(({ name }) => name)].flatMap(
      spellings,
    ),
  );
  const declared = new Set(parameters.map(({ name }) => name));
  const input: ValueMap = new Map();
  for (const [key, value] of body) {
    const name = names.get(key);
    if (name === undefined && properties?.has(key))
      throw new CorbelError('unknown-field', `this action does not set "${key}"`, { status: 403 });
    // Attributes such as `data-bs-toggle` come along too.
    if (name !== undefined && (!properties || properties.has(name) || declared.has(name)))
      input.set(name, value);
  }
  for (const parameter of parameters) {
    if (parameter.kind !== 'constant' || isInputReference(parameter.text)) continue;
    const json = /^json\((.*)\)$/s.exec(parameter.text)?.[1];
    input.set(parameter.name, json === undefined ? parameter.text || null : parseJson(json));
  }
  return input;
}

function dataKeys({ attributes }: Element): string[] {
  return attributes.flatMap(({ name }) => (name.startsWith('data-') ? camelCase(name.slice(5)) : []));
}

/** A name under itself, and under the key that it has after its way through an attribute. */
function spellings(name: string): [string, string][] {
  return [
    [camelCase(name), name],
    [name, name],
  ];
}

function camelCase(name: string): string {
  return name.replace(/-([a-z])/g, (_all, letter: string) => letter.toUpperCase());
}
