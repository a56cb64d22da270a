import { type Snippet, sliceSnippet } from '../../../problems/snippet.ts';
import { didYouMean } from '../../../problems/suggest.ts';
import type { Part, Template } from '../../../render/tree.ts';
import { stripIndentation } from '../decoding.ts';
import type { TagItem } from './annotate.ts';
import { isCustom, metaOf } from './attributes.ts';
import { type MarkupContext, nameOf, newSettings, type Place, setName } from './context.ts';
import { splitKey } from './keys.ts';
import { newElement } from './parts.ts';
import { newTemplate, newText } from './texts.ts';

/** The `src` of a `structr:template` or `structr:component`. */
export function srcOf({ tag, location }: TagItem): Snippet {
  return tag.attributes.get('src') ?? { text: '', locate: () => location };
}

/** The part of the export that a tag names: by id, else a shared one by name, else a template by name. */
export function findTarget(context: MarkupContext, item: TagItem): Part | undefined {
  const { name = '', id } = splitKey(srcOf(item).text);
  if (id) return context.byId.get(id);
  const isTemplate = item.tag.name === 'structr:template';
  return context.sharedByName.get(name) ?? (isTemplate ? context.templatesByName.get(name) : undefined);
}

/** A use of the hand-written component or template that a tag names, if there is one. */
export function referToHandWritten(context: MarkupContext, item: TagItem, place: Place): Part | undefined {
  const src = srcOf(item);
  if (!context.source.loading.markup.shared.some((part) => nameOf(part) === src.text)) return undefined;
  const settings = newSettings(context, 'DOMElement', { ...item, ...place, id: metaOf(item, 'id') });
  return { ...settings, kind: 'reference', src, attributes: [], children: [] };
}

/** An instance of a master, with the master's name and none of its settings. */
export function newInstance(context: MarkupContext, item: TagItem, place: Place, master: Part): Part {
  const at = { location: item.location, flags: place.flags, id: metaOf(item, 'id') };
  if (master.kind === 'element') {
    const { source } = context;
    const element = newElement(context, item, place);
    Object.assign(element, { master, tag: master.tag, attributes: element.attributes.filter(isCustom) });
    source.loading.graph.set(element.entity, 'tag', master.tag);
    setName(context, element, nameOf(master));
    source.deferred.push(() => {
      element.link ??= master.link;
    });
    return element;
  }
  const text = 'text' in master ? master.text : sliceSnippet(srcOf(item), 0, 0);
  const contentType = ('contentType' in master && master.contentType) || 'text/plain';
  if (master.kind === 'template') {
    return { ...newTemplate(context, { ...at, text, contentType, name: nameOf(master) }), master };
  }
  if (master.kind === 'comment') return { ...newSettings(context, 'DOMText', at), kind: 'comment', text };
  return newText(context, { ...at, text, contentType });
}

/** The template that a tag defines by the markup inside it. */
export function defineTemplate(context: MarkupContext, item: TagItem, place: Place, name: string): Template {
  const text = stripIndentation(sliceSnippet(item.tag.file, ...item.tag.inner));
  const at = { location: item.location, flags: place.flags, id: metaOf(item, 'id') };
  const template = newTemplate(context, { ...at, text, contentType: 'text/html', name });
  if (!context.templatesByName.has(name)) context.templatesByName.set(name, template);
  return template;
}

/** Warns that a tag names nothing. */
export function warnOfMissing(context: MarkupContext, item: TagItem): void {
  const src = srcOf(item);
  const handWritten = context.source.loading.markup.shared.flatMap((part) => nameOf(part) ?? []);
  const names = [...context.sharedByName.keys(), ...context.templatesByName.keys(), ...handWritten];
  const message = `there is no ${item.tag.name.slice('structr:'.length)} "${src.text}", so nothing is placed here`;
  context.source.loading.problems.warn(
    'unknown-component',
    message,
    src.locate(0),
    didYouMean(src.text, names),
  );
}
