import { isCustom } from '../../../deployment/structr/markup/attributes.ts';
import type { Attribute, Element } from '../../../render/tree.ts';
import type { Sheet } from './sheet.ts';
import { convertAttribute } from './texts.ts';

/** The attributes that an element writes, in Structr's order and each with a blank in front. */
export function attributesOf(sheet: Sheet, element: Element): string {
  const print = (attribute: Attribute): string => printAttribute(sheet, element, attribute);
  const html = (element.master ?? element).attributes.filter((attribute) => !isCustom(attribute));
  const key = markedKey(element);
  const mark = key ? ` data-repeater-data-object-id="\${${key}.id}"` : '';
  return [...html.map(print), mark, ...element.attributes.filter(isCustom).map(print)].join('');
}

/** What of its start tag an instance has for itself. Instances that agree in it can share a file. */
export function variantOf(element: Element): string {
  const custom = element.attributes.filter(isCustom).map(({ name, value }) => [name, value?.text]);
  return JSON.stringify([custom, markedKey(element), element.link?.id, element.selectedValues?.text]);
}

function markedKey({ marksItem, repeater }: Element): string | undefined {
  return marksItem ? repeater?.key : undefined;
}

function printAttribute(sheet: Sheet, element: Element, attribute: Attribute): string {
  const { name, value } = attribute;
  const written = value ? convertAttribute(sheet, name, value, element.link) : '';
  if (!isCustom(attribute)) return written !== '' && written.trim() === '' ? '' : ` ${name}="${written}"`;
  return written.trim() === '' && element.dropsBlankCustomAttributes ? '' : ` ${name}="${written.trim()}"`;
}
