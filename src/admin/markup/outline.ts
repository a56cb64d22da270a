import { rendererOf } from '../../render/renderer.ts';
import { nameOf } from '../../render/shared.ts';
import { type Element, type Part, partsIn } from '../../render/tree.ts';
import type { LoadedSite } from '../../site/loaded-site.ts';
import { contentFolder } from '../source/source-file.ts';
import { shorten } from '../summary.ts';
import type { OutlineNode } from '../wire/markup.ts';

const LABEL_LENGTH = 60;

/** The element tree of a file, without white space and comments. */
export function outlineOf(site: LoadedSite, file: string): OutlineNode[] {
  const seen = new Set<Part>();
  const nodesFor = (part: Part): OutlineNode[] => {
    if (seen.has(part)) return [];
    seen.add(part);
    const children = partsIn(part).flatMap(nodesFor);
    if (part.location.file !== file || isSilent(part)) return children;
    const { line, column } = part.location;
    const marks = { repeats: repeaterOf(part), condition: conditionOf(part) };
    return [{ ...identify(site, part), line, column, ...marks, children }];
  };
  const { pages, shared } = site.markup;
  return [...shared, ...pages.flatMap((page) => page.children)].flatMap(nodesFor);
}

function isSilent(part: Part): boolean {
  if (part.kind === 'fragment') return !part.repeater && !part.show && !part.hide;
  return (
    part.kind === 'comment' || (part.kind === 'text' && /^\s*(<!doctype[^>]*>\s*)?$/i.test(part.text.text))
  );
}

function identify(site: LoadedSite, part: Part): Pick<OutlineNode, 'kind' | 'label' | 'uses'> {
  const isReference = part.kind === 'reference';
  const master = isReference
    ? rendererOf(site.engine).shared.find(part.src.text)
    : 'master' in part && part.master;
  const uses = master ? master.location.file.slice(contentFolder(site).shown('').length) : null;
  if (isReference)
    return { kind: uses?.startsWith('templates/') ? 'template' : 'component', label: part.src.text, uses };
  switch (part.kind) {
    case 'element':
      return {
        kind: master ? 'component' : 'element',
        label: (master && nameOf(master)) || selectorOf(part),
        uses,
      };
    case 'template':
      return { kind: 'template', label: nameOf(part) || shorten(part.text.text, LABEL_LENGTH), uses };
    case 'fragment':
      return { kind: 'fragment', label: 'fragment', uses };
    default:
      return { kind: 'text', label: shorten(part.text.text, LABEL_LENGTH), uses };
  }
}

function selectorOf({ tag, attributes }: Element): string {
  const written = (name: string) => attributes.find((each) => each.name === name)?.value?.text;
  return selector(tag, written('id'), written('class'));
}

/** An element's short name, such as `div#main` or `p.note`. */
export function selector(tag: string, id = '', classes = ''): string {
  const [first = ''] = classes.trim().split(/\s+/);
  const isPlain = (name: string): boolean => name !== '' && !name.includes('${');
  return shorten(tag + (isPlain(id) ? `#${id}` : isPlain(first) ? `.${first}` : ''), LABEL_LENGTH);
}

function repeaterOf({ repeater }: Part): string | null {
  if (!repeater) return null;
  const query = repeater.functionQuery ?? repeater.restQuery ?? repeater.cypherQuery;
  return query ? `${repeater.key} in ${shorten(query.text, LABEL_LENGTH)}` : repeater.key;
}

function conditionOf({ show, hide, showForLocales, hideForLocales }: Part): string | null {
  const conditions = [
    show && `if ${show.text}`,
    hide && `unless ${hide.text}`,
    showForLocales && `in ${showForLocales}`,
    hideForLocales && `not in ${hideForLocales}`,
  ];
  return shorten(conditions.filter(Boolean).join(', '), LABEL_LENGTH) || null;
}
