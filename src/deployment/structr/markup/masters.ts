import type { Part } from '../../../render/tree.ts';
import { type Item, tagsIn } from './annotate.ts';
import { metaOf } from './attributes.ts';
import { buildParts, fillPart } from './build.ts';
import { flagsIn, type MarkupContext, nameOf, setFlags, setName, share } from './context.ts';
import type { Document, ListedFile } from './documents.ts';
import { splitKey } from './keys.ts';
import { applySettings, newElement, newLeaf } from './parts.ts';
import { defineTemplate, findTarget } from './references.ts';
import { newTemplate } from './texts.ts';

/** Registers a file of `templates/`, whose text is taken byte for byte. */
export function registerTemplate(context: MarkupContext, { key, entry, file }: ListedFile): void {
  const { name, id = entry.get('id').text } = splitKey(key);
  const contentType = entry.get('contentType').text ?? 'text/plain';
  const at = { location: file.locate(0), flags: flagsIn(entry), id };
  const template = newTemplate(context, { ...at, text: file, contentType, name });
  if (id) context.byId.set(id, template);
  if (name && !context.templatesByName.has(name)) context.templatesByName.set(name, template);
  if (entry.get('shared').isTrue) share(context, template);
  else context.unplaced.add(template);
}

/** Registers the templates that `structr:shared-template` tags define. */
export function registerSharedTemplates(context: MarkupContext, { items, entry }: Document): void {
  for (const item of tagsIn(items)) {
    if (item.tag.name !== 'structr:shared-template') continue;
    const name = item.tag.attributes.get('name')?.text ?? '';
    const template = defineTemplate(context, item, { flags: flagsIn(entry) }, name);
    share(context, applySettings(context, template, item));
  }
}

/** Registers the root of a component, and gives the step that fills it in once all roots are known. */
export function registerComponent(context: MarkupContext, document: Document): () => void {
  const { key, entry, items } = document;
  const { problems } = context.source.loading;
  const [root, surplus] = items.filter((item) => item.kind !== 'text' || item.text.text.trim() !== '');
  if (surplus) problems.warn('bad-markup', 'a component has one root, so this is left out', surplus.location);
  if (!root) problems.warn('bad-markup', `the component "${key}" is empty`, document.file.locate(0));
  const { name, id = entry.get('id').text } = splitKey(key);
  const place = { flags: flagsIn(entry) };
  const register = (master: Part | undefined): void => {
    if (!master) return;
    setName(context, master, (root?.kind === 'tag' && metaOf(root, 'name')) || name || nameOf(master));
    if (id) context.byId.set(id, master);
    share(context, master);
  };
  const master = root && masterOf(context, root, document, id);
  register(master);
  return () => {
    if (!root) return;
    if (!master) return register(buildParts(context, [root], place)[0]);
    setFlags(context, master, place.flags);
    fillPart(context, master, root, place);
  };
}

/** In its own file, a `structr:template` tag is the master and no use of it. Undefined for any other reference. */
function masterOf(context: MarkupContext, root: Item, { entry }: Document, id?: string): Part | undefined {
  const place = { flags: flagsIn(entry) };
  if (root.kind !== 'tag' || !root.tag.name.startsWith('structr:')) {
    return (
      newLeaf(context, root, place, id) ??
      (root.kind === 'tag' ? newElement(context, root, place, id) : undefined)
    );
  }
  const target = root.tag.name === 'structr:template' ? findTarget(context, root) : undefined;
  const isItself = id === undefined || !context.byId.has(id) || context.byId.get(id) === target;
  return target?.kind === 'template' && isItself ? target : undefined;
}
