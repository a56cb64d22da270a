import { Node } from '../../graph/entity.ts';
import { isOptionOn } from '../../schema/options.ts';
import { type EntityType, isA, type Property } from '../../schema/schema.ts';
import type { Scope } from '../../script/scope.ts';
import { CalendarDay, isNumeric, toList, type Value } from '../../values/value.ts';
import { settingsOf } from '../describe-type.ts';
import { shorten, titleKeyOf, titleOf } from '../summary.ts';
import type { Cell } from '../wire/lists.ts';

const OVERVIEW = 'SHOW.OVERVIEW';
const DEFAULT_COLUMNS = 3;
const MOST_ITEMS = 3;
const TEXT_LENGTH = 100;

/** The columns besides the title: those marked `SHOW.OVERVIEW`, else the first few short values and links. */
export function columnsOf(type: EntityType, shown: Property[]): Property[] {
  const title = titleKeyOf(type);
  const optionsOf = (property: Property) => settingsOf(type, property)?.options;
  const marked = shown.filter((property) => isOptionOn(optionsOf(property), OVERVIEW));
  if (marked.length > 0) return marked.filter(({ name }) => name !== title);
  const fitting = shown.filter(
    (each) => each.name !== title && !each.isBuiltIn && !optionsOf(each)?.[OVERVIEW] && isShort(each),
  );
  // A free text says the least at a glance.
  const isText = (each: Property): number => Number(each.kind === 'value' && each.type.name === 'String');
  const chosen = fitting.toSorted((a, b) => isText(a) - isText(b)).slice(0, DEFAULT_COLUMNS);
  return fitting.filter((property) => chosen.includes(property));
}

/** The key by which a column sorts: a link sorts by the title at its other end. */
export function sortKeyOf(property: Property): string | undefined {
  if (property.kind === 'link')
    return property.many ? undefined : `${property.name}.${titleKeyOf(property.related)}`;
  return isFilterable(property) && !property.isList ? property.name : undefined;
}

/** Whether a property can be compared without running a script for each node. */
export function isFilterable(property: Property): boolean {
  if (property.kind === 'link') return true;
  return !property.type.isComputed && !['Group', 'Reference', 'Byte[]'].includes(property.type.name);
}

/** A node's value in a column. */
export function cellOf(scope: Scope, node: Node, property: Property): Cell {
  const data = scope.data.forClient();
  const isSource = property.kind === 'value' && property.type.name === 'Markdown';
  const value = isSource ? data.output(node, property.name) : data.read(node, property.name);
  if (value === null) return null;
  if (Array.isArray(value)) {
    const items = value.slice(0, MOST_ITEMS).map((item) => textOf(scope, item));
    return items.length > 0 ? { kind: 'items', items, more: value.length - items.length } : null;
  }
  if (typeof value === 'boolean') return { kind: 'flag', isOn: value };
  if (value instanceof Date)
    return { kind: value instanceof CalendarDay ? 'day' : 'time', text: value.toISOString() };
  return { kind: isNumeric(value) ? 'number' : 'text', text: textOf(scope, value) };
}

function textOf(scope: Scope, value: Value): string {
  if (value instanceof Node) return titleOf(scope, value);
  const parts = value instanceof Map ? [...value.values()].flatMap(toList) : undefined;
  const text = parts?.map((part) => textOf(scope, part)).join(', ') ?? scope.text(value);
  return shorten(text, TEXT_LENGTH);
}

function isShort(property: Property): boolean {
  if (property.kind === 'link')
    return !isA(property.related, 'Image') && (property.outgoing || !property.many);
  const isLong = ['MULTILINE', 'HTML.EDITOR'].some((key) => isOptionOn(property.definition.options, key));
  return isFilterable(property) && property.type.name !== 'Markdown' && !isLong;
}
