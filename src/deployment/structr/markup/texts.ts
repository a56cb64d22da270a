import type { Location } from '../../../problems/problem.ts';
import type { Snippet } from '../../../problems/snippet.ts';
import type { Template, Text } from '../../../render/tree.ts';
import type { Visibility } from '../../../schema/definitions.ts';
import { warnOfLanguages } from '../scripts.ts';
import { type MarkupContext, newSettings, setName } from './context.ts';

const WIKI_TYPES = /^text\/(textile|asciidoc|mediawiki|tracwiki|confluence)$/;

/** What a text or template is made from. */
export interface TextSource {
  text: Snippet;
  contentType: string;
  location: Location;
  flags: Visibility;
  id?: string | undefined;
  name?: string | undefined;
}

/** A new text part. */
export function newText(context: MarkupContext, source: TextSource): Text {
  return { ...textSettings(context, 'DOMText', source), kind: 'text' };
}

/** A new template without children. */
export function newTemplate(context: MarkupContext, source: TextSource): Template {
  return { ...textSettings(context, 'Template', source), kind: 'template', children: [] };
}

/** Sets the content type of a part and its node, and warns of one that Corbel does not convert. */
export function setContentType(
  { source }: MarkupContext,
  part: Omit<Text, 'kind'>,
  contentType: string,
): void {
  part.contentType = contentType;
  source.loading.graph.set(part.entity, 'contentType', contentType);
  if (!WIKI_TYPES.test(contentType)) return;
  const message = `${contentType} is not converted to HTML`;
  source.warnOnce('not-supported', message, part, 'Write it as text/markdown or text/html.');
}

function textSettings(
  context: MarkupContext,
  type: 'DOMText' | 'Template',
  source: TextSource,
): Omit<Text, 'kind'> {
  const { convertsWhole } = context.dialect;
  const settings = { ...newSettings(context, type, source), text: source.text, convertsWhole };
  setName(context, settings, source.name);
  setContentType(context, settings, source.contentType);
  warnOfLanguages(source.text, context.source.loading.problems);
  return settings;
}
