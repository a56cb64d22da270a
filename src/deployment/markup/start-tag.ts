import { type Snippet, sliceSnippet } from '../../problems/snippet.ts';
import { chooseFrom } from '../../problems/suggest.ts';
import type { Attribute, Element, Fragment, Language, Reference } from '../../render/tree.ts';
import { scriptEnd } from '../../script/scan.ts';
import { applyDirective, decoded, isDirective } from './directives.ts';
import { isFormDirective, readForm } from './form.ts';
import type { PartMaker } from './part-maker.ts';
import type { StartTag, WrittenAttribute } from './tokens.ts';

const OWN_TAGS = ['c:component', 'c:template', 'c:fragment'];

/** Whether a tag is one of Corbel's, and so is not written out. */
export function isOwnTag(name: string): boolean {
  return /^(c|structr):/.test(name);
}

/** The part that a start tag opens, still without children. */
export function openPart(
  maker: PartMaker,
  source: Snippet,
  tag: StartTag,
  language: Language,
): Element | Fragment | Reference {
  const { loading } = maker;
  const location = source.locate(tag.start);
  const name = tag.name.replace(/^structr:/, 'c:');
  const settings = maker.settings(name === 'c:template' ? 'Template' : 'DOMElement', location);
  const attributes = tag.attributes.filter((attribute) => !isDirective(attribute.name));
  const directives = tag.attributes
    .filter((attribute) => !attributes.includes(attribute))
    .map(({ name, value, start }) => ({ name, value, location: source.locate(start) }));
  for (const directive of directives)
    if (!isFormDirective(directive.name)) applyDirective(loading, settings, directive);
  const form = readForm(loading.problems, name, attributes, directives);
  if (tag.name.includes('${')) {
    loading.problems.error(
      'script-in-tag',
      'a tag’s name cannot hold a script',
      location,
      'Use one element for each case, with c:show.',
    );
  }
  if (!isOwnTag(name)) {
    loading.graph.set(settings.entity, 'tag', name);
    const written = attributes.map((attribute) => asAttribute(maker, source, attribute));
    const spelling = { language, startTagEnd: tag.ending, endTag: '' };
    return { ...settings, kind: 'element', tag: name, attributes: written, children: [], spelling, form };
  }

  const src = attributes.find((attribute) => attribute.name === 'src')?.value;
  if (!OWN_TAGS.includes(name)) {
    loading.problems.error('unknown-tag', `no tag "${tag.name}"`, location, chooseFrom(name, OWN_TAGS));
  } else if (name !== 'c:fragment' && !src?.text) {
    loading.problems.error(
      'missing-src',
      `<${tag.name}> does not say which one`,
      location,
      'Add src="Name".',
    );
  } else if (src && name !== 'c:fragment') {
    if (settings.entity.stored('name') === null) loading.graph.set(settings.entity, 'name', src.text);
    const names = attributes.filter((attribute) => attribute.name !== 'src');
    return { ...settings, kind: 'reference', src: decoded(src), attributes: names, children: [] };
  }
  return { ...settings, kind: 'fragment', body: [] };
}

/** A script may stand for a whole attribute, which then has no name of its own. */
function asAttribute({ loading }: PartMaker, source: Snippet, attribute: WrittenAttribute): Attribute {
  const { name, start, value } = attribute;
  if (!name.includes('${')) return attribute;
  if (!value && name.startsWith('${') && scriptEnd(name, 0) === name.length) {
    return { ...attribute, name: '', value: sliceSnippet(source, start, start + name.length) };
  }
  const hint = 'Put the script in the value. An attribute whose value is null is left out.';
  loading.problems.error(
    'script-in-tag',
    'an attribute’s name cannot hold a script',
    source.locate(start),
    hint,
  );
  return attribute;
}
