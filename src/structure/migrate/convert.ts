import { lookUp } from '../../deployment/content/link-targets.ts';
import { Node } from '../../graph/entity.ts';
import type { Graph } from '../../graph/graph.ts';
import { CorbelError } from '../../problems/error.ts';
import type { Property, ValueProperty } from '../../schema/schema.ts';
import { isSameInZone } from '../../values/order.ts';
import { plainText } from '../../values/text.ts';
import { toList, type Value } from '../../values/value.ts';

/** What becomes of one item. Null: nothing. */
export interface Converted {
  value: Value;
  /** Converting it back would give the old item. */
  isExact: boolean;
}

const NOTHING: Converted = { value: null, isExact: false };

/** One item of a property as an item of another. `graph` has the nodes of the new schema. */
export function convertItem(
  item: Value,
  from: Property,
  to: Property,
  graph: Graph,
  timeZone: string,
): Converted {
  if (to.related) return toReference(item, from, to, graph);
  if (from.related || from.kind === 'link' || to.kind === 'link' || to.type.isComputed) return NOTHING;
  if (from.type === to.type) return { value: item, isExact: true };
  if (from.type.name === 'Password' || to.type.name === 'Password') return NOTHING;
  const textOf = (value: Value): string => plainText(value, { timeZone, strict: true });
  const clear = inClear(from, item);
  const value = parse(to, textOf(clear));
  if (value === null) return NOTHING;
  const back = parse(from, textOf(inClear(to, value)));
  return { value, isExact: back !== null && isSameInZone(inClear(from, back), clear) };
}

/** An id stays if its node still fits. Text becomes a link if it names one node, as it would in a content file. */
function toReference(item: Value, from: Property, { related }: Property, graph: Graph): Converted {
  if (!related || typeof item !== 'string' || (from.kind === 'value' && from.type.isSecret)) return NOTHING;
  const [node, rival] = from.related ? [graph.get(item)] : lookUp(graph, related, item);
  return node instanceof Node && !rival && related.subtypes.has(node.type)
    ? { value: node.id, isExact: true }
    : NOTHING;
}

function inClear({ type, codec }: ValueProperty, item: Value): Value {
  return type.isSecret && item !== null ? (codec.read?.(item) ?? item) : item;
}

/** Without a key, a secret cannot be converted. That is an error, and no loss. */
function parse({ codec, isList, type }: ValueProperty, text: string): Value {
  try {
    return toList(codec.parse(isList ? [text] : text, type.isSecret ? 'input' : 'file'))[0] ?? null;
  } catch (error) {
    if (error instanceof CorbelError && !type.isSecret) return null;
    throw error;
  }
}
