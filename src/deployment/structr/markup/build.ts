import type { Part } from '../../../render/tree.ts';
import type { Item, TagItem } from './annotate.ts';
import { type MarkupContext, nameOf, type Place, setFlags, setName, share } from './context.ts';
import { splitKey } from './keys.ts';
import { applySettings, newElement, newLeaf, placeBelow } from './parts.ts';
import {
  defineTemplate,
  findTarget,
  newInstance,
  referToHandWritten,
  srcOf,
  warnOfMissing,
} from './references.ts';

/** Turns the nodes of a file into parts. */
export function buildParts(context: MarkupContext, items: Item[], place: Place): Part[] {
  return items.flatMap((item) => buildPart(context, item, place) ?? []);
}

/** Gives a part the settings and the children that its markup has. */
export function fillPart(context: MarkupContext, part: Part, item: Item, place: Place): Part {
  applySettings(context, part, item);
  if (item.kind === 'tag' && 'children' in part) {
    part.children = buildParts(context, item.children, placeBelow(context, part, place));
  }
  return part;
}

function buildPart(context: MarkupContext, item: Item, place: Place): Part | undefined {
  const leaf = newLeaf(context, item, place);
  if (leaf || item.kind !== 'tag') return leaf && applySettings(context, leaf, item);
  if (item.tag.name === 'structr:shared-template') return undefined;
  if (item.tag.name === 'structr:template') return placeTemplate(context, item, place);
  if (item.tag.name === 'structr:component') return placeComponent(context, item, place);
  return fillPart(context, newElement(context, item, place), item, place);
}

function placeTemplate(context: MarkupContext, item: TagItem, place: Place): Part | undefined {
  const target = findTarget(context, item);
  if (target?.kind === 'template' && context.unplaced.delete(target)) {
    setFlags(context, target, place.flags);
    return fillPart(context, target, item, place);
  }
  if (target?.kind === 'element')
    return applySettings(context, newInstance(context, item, place, target), item);
  const use = target ? newInstance(context, item, place, target) : referToHandWritten(context, item, place);
  if (use) return fillPart(context, use, item, place);
  const { name = '', id } = splitKey(srcOf(item).text);
  if (!id && item.children.length > 0)
    return applySettings(context, defineTemplate(context, item, place, name), item);
  warnOfMissing(context, item);
  return undefined;
}

function placeComponent(context: MarkupContext, item: TagItem, place: Place): Part | undefined {
  const target = findTarget(context, item);
  const reference = target ? undefined : referToHandWritten(context, item, place);
  if (reference) return applySettings(context, reference, item);
  const master = target ?? defineComponent(context, item, place);
  if (master) return applySettings(context, newInstance(context, item, place, master), item);
  warnOfMissing(context, item);
  return undefined;
}

/** A component has one root, so several nodes inside its tag get a `div` around them. */
function defineComponent(context: MarkupContext, item: TagItem, place: Place): Part | undefined {
  const nodes = item.children.filter((child) => child.kind !== 'text' || child.text.text.trim() !== '');
  const wrapper = { ...item, instructions: [], tag: { ...item.tag, name: 'div', attributes: new Map() } };
  const [master] = buildParts(context, nodes.length > 1 ? [wrapper] : nodes, place);
  if (!master) return undefined;
  const { name, id } = splitKey(srcOf(item).text);
  setName(context, master, name ?? nameOf(master));
  if (id) context.byId.set(id, master);
  share(context, master);
  return master;
}
