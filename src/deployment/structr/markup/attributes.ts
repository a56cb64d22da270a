import type { Snippet } from '../../../problems/snippet.ts';
import { didYouMean } from '../../../problems/suggest.ts';
import type { Attribute, Part } from '../../../render/tree.ts';
import { convertValue } from '../entities.ts';
import { applyMeta, META_PREFIX, META_SUFFIXES } from '../meta.ts';
import { warnOfLanguage, warnOfLanguages } from '../scripts.ts';
import type { TagItem } from './annotate.ts';
import { type MarkupContext, setName } from './context.ts';
import { setContentType } from './texts.ts';
import { isWiringAttribute, readWiring } from './wiring.ts';

/** Meta attributes that ask for something that Corbel lacks. */
const NOT_RUN = new Map([
  ['xpath-query', 'an XPath query is not run, so it gives its repeater no items'],
  ['flow', 'a flow is not run, so it gives its repeater no items'],
]);

/** Attributes with which Structr's editor keeps track of its own work. */
const BOOKKEEPING = /^data-structr-(id|hash|insert|from-widget)$/;

const DEFAULT_TYPES = new Map([
  ['script', 'text/javascript'],
  ['style', 'text/css'],
]);

/** The value of one meta attribute of a tag. */
export function metaOf({ tag }: TagItem, suffix: string): string | undefined {
  return tag.attributes.get(META_PREFIX + suffix)?.text || undefined;
}

/** Applies the meta attributes of a tag to its part. */
export function applyMetaAttributes(context: MarkupContext, part: Part, item: TagItem): void {
  const { dialect, source } = context;
  for (const [name, value] of item.tag.attributes) {
    if (!name.startsWith(META_PREFIX)) continue;
    const suffix = name.slice(META_PREFIX.length);
    warnOfLanguage(value, source.loading.problems);
    if (suffix.startsWith('hide-on-') && !dialect.hidesByDetail) continue;
    if (!applyMeta(part, suffix, value) && value.text.trim() !== '')
      applyOtherMeta(context, part, suffix, value);
  }
  if (part.repeater) part.repeater.fallback = dialect.repeaterFallback;
  if (part.kind === 'element') readWiring(source, part, item);
}

function applyOtherMeta(context: MarkupContext, part: Part, suffix: string, value: Snippet): void {
  const { source } = context;
  const { entity } = part;
  const key = suffix.replace(/-(.)/g, (_all, letter: string) => letter.toUpperCase());
  const property = entity.type.properties.get(key);
  const notRun = NOT_RUN.get(suffix);
  if (suffix === 'id' || suffix === 'event-mapping') return;
  if (suffix === 'name') setName(context, part, value.text);
  else if (suffix === 'selected-values' && part.kind === 'element') part.selectedValues = value;
  else if (suffix === 'content-type' && part.kind === 'template') setContentType(context, part, value.text);
  else if (notRun) source.loading.problems.warn('not-supported', notRun, value.locate(0));
  else if (property?.kind === 'value' && !property.type.isComputed) {
    const input = { value: value.text, location: value.locate(0) };
    source.loading.graph.set(entity, key, convertValue(source, entity.type, property, input));
  } else {
    const message = `"${META_PREFIX}${suffix}" sets nothing, and is ignored`;
    source.warnOnce('unknown-attribute', message, part, didYouMean(suffix, META_SUFFIXES));
  }
}

/** The attributes that an element writes: the HTML ones, and then the custom ones by name. */
export function readAttributes({ source }: MarkupContext, item: TagItem): Attribute[] {
  const { tag, location } = item;
  const kept = [...tag.attributes].filter(([name, value]) => {
    warnOfLanguages(value, source.loading.problems);
    if (name !== 'text' && !name.startsWith('data-structr-')) return true;
    if (name.startsWith(META_PREFIX) || BOOKKEEPING.test(name) || isWiringAttribute(item, name)) return false;
    const why = name === 'text' ? 'as Structr drops it' : "as it needs Structr's own scripts and server";
    source.warnOnce('dropped-attribute', `the attribute "${name}" is left out, ${why}`, item);
    return false;
  });
  const attributes = kept.map(([name, value]) => ({ name, value }));
  const type = tag.attributes.has('type') ? undefined : DEFAULT_TYPES.get(tag.name);
  if (type) attributes.push({ name: 'type', value: { text: type, locate: () => location } });
  const custom = attributes.filter(isCustom).sort((a, b) => (a.name < b.name ? -1 : 1));
  return [...attributes.filter((attribute) => !isCustom(attribute)), ...custom];
}

/** Whether an attribute is one that an instance has for itself, and does not take from its master. */
export function isCustom({ name }: Attribute): boolean {
  return /^(data|aria)-/.test(name);
}
