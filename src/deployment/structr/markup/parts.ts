import { sliceSnippet } from '../../../problems/snippet.ts';
import type { Element, Part } from '../../../render/tree.ts';
import type { Item, TagItem } from './annotate.ts';
import { applyInstructions } from './apply-instructions.ts';
import { applyMetaAttributes, metaOf, readAttributes } from './attributes.ts';
import { flagsOf, type MarkupContext, newSettings, type Place, setName } from './context.ts';
import { newText } from './texts.ts';

/** An element without its settings and children. */
export function newElement(
  context: MarkupContext,
  item: TagItem,
  place: Place,
  id = metaOf(item, 'id'),
): Element {
  const { marksItem, dropsBlankCustomAttributes } = context.dialect;
  const settings = newSettings(context, 'DOMElement', { location: item.location, flags: place.flags, id });
  context.source.loading.graph.set(settings.entity, 'tag', item.tag.name);
  setName(context, settings, metaOf(item, 'name'));
  return {
    ...settings,
    kind: 'element',
    tag: item.tag.name,
    attributes: readAttributes(context, item),
    children: [],
    marksItem,
    dropsBlankCustomAttributes,
  };
}

/** A text or a comment, or an element that this release keeps as one text. Undefined for any other tag. */
export function newLeaf(context: MarkupContext, item: Item, place: Place, id?: string): Part | undefined {
  const at = { location: item.location, flags: place.flags, id };
  if (item.kind === 'tag') {
    const { name, file, outer } = item.tag;
    if (name !== 'svg' || !context.dialect.keepsSvgAsText) return undefined;
    return newText(context, { ...at, text: sliceSnippet(file, ...outer), contentType: 'text/xml' });
  }
  if (item.kind === 'comment')
    return { ...newSettings(context, 'DOMText', at), kind: 'comment', text: item.text };
  const contentType = place.parentType === 'text/css' ? 'text/css' : 'text/plain';
  return newText(context, { ...at, text: item.text, contentType });
}

/** Applies what the markup says about a part: its instructions, and then its meta attributes. */
export function applySettings<Kind extends Part>(context: MarkupContext, part: Kind, item: Item): Kind {
  applyInstructions(context, part, item.instructions);
  if (item.kind === 'tag' && part.kind !== 'text') applyMetaAttributes(context, part, item);
  return part;
}

/** Where the children of a part stand. */
export function placeBelow({ dialect }: MarkupContext, parent: Part, outer: Place): Place {
  const type = parent.kind === 'element' ? parent.attributes.find(({ name }) => name === 'type') : undefined;
  return { flags: dialect.inheritsFromParent ? flagsOf(parent) : outer.flags, parentType: type?.value?.text };
}
