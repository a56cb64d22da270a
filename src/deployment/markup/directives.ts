import { decodeHTMLStrict } from 'entities';
import type { Location } from '../../problems/problem.ts';
import { decodedSnippet, type Snippet, sliceSnippet, trimSnippet } from '../../problems/snippet.ts';
import { didYouMean } from '../../problems/suggest.ts';
import type { PartSettings } from '../../render/tree.ts';
import { scriptEnd } from '../../script/scan.ts';
import type { Loading } from '../loading.ts';
import { applyMeta, META_PREFIX, META_SUFFIXES } from '../structr/meta.ts';
import { applyAudience } from './audience.ts';

const SHORT_FORMS = new Map([
  ['show', 'show-conditions'],
  ['hide', 'hide-conditions'],
]);
const FROM_OTHER_TOOLS = new Map([
  ['if', 'show'],
  ['unless', 'hide'],
  ['else', 'hide'],
  ['for', 'each'],
  ['repeat', 'each'],
]);
const NAMES = ['each', 'show', 'hide', 'name', 'audience', 'join', 'selected-values', ...META_SUFFIXES];

/** A `c:` attribute as it was written. */
export interface Directive {
  name: string;
  value: Snippet | undefined;
  location: Location;
}

/** The attributes that make a form do something, besides `c:set-…`. */
export const FORM_DIRECTIVES = ['c:action', 'c:type', 'c:method', 'c:target', 'c:redirect', 'c:open'];

/** Whether an attribute is a setting of its element, and so is not written out. */
export function isDirective(name: string): boolean {
  return name.startsWith('c:') || name.startsWith(META_PREFIX);
}

/** Applies a `c:` attribute, or the `data-structr-meta-` attribute that it is short for. */
export function applyDirective(
  loading: Loading,
  settings: PartSettings & { selectedValues?: Snippet | undefined },
  attribute: Directive,
): void {
  const { graph, problems } = loading;
  const { name, location } = attribute;
  const prefix = name.startsWith('c:') ? 'c:' : META_PREFIX;
  const suffix = name.slice(prefix.length);
  if (suffix === 'id' && prefix === META_PREFIX) return;
  if (!NAMES.includes(suffix)) {
    const meant = FROM_OTHER_TOOLS.get(suffix);
    const hint = meant
      ? `Use "c:${meant}".`
      : didYouMean(name, [...NAMES.map((known) => prefix + known), ...FORM_DIRECTIVES]);
    problems.error(
      'unknown-attribute',
      `no attribute "${name}"`,
      location,
      hint ?? 'Use c:each, c:show, c:hide or c:name.',
    );
    return;
  }
  if (suffix === 'join') {
    if (settings.repeater) settings.repeater.separator = attribute.value?.text;
    else problems.error('bad-each', `${name} has no items to join`, location, 'Put it after c:each.');
    return;
  }
  if (!attribute.value?.text.trim()) {
    problems.error('empty-attribute', `${name} needs a value`, location, 'Give it one, or remove it.');
    return;
  }
  const value = decoded(attribute.value);
  if (suffix === 'name') graph.set(settings.entity, 'name', value.text);
  else if (suffix === 'audience') applyAudience(loading, settings, value);
  else if (suffix === 'selected-values') settings.selectedValues = unwrapped(value);
  else if (suffix !== 'each') {
    const embedsScripts = suffix === 'rest-query' || suffix === 'cypher-query';
    applyMeta(settings, SHORT_FORMS.get(suffix) ?? suffix, embedsScripts ? value : unwrapped(value));
  } else {
    const [head, key] = /^\s*([\p{L}_][\p{L}\p{N}_]*)\s+in\s+(?=\S)/u.exec(value.text) ?? [];
    if (head && key) settings.repeater = { key, functionQuery: unwrapped(sliceSnippet(value, head.length)) };
    else
      problems.error(
        'bad-each',
        `"${value.text}" does not name an item and a list`,
        value.locate(0),
        'Write c:each="item in list".',
      );
  }
}

/** The text of an attribute or instruction without its entities. */
export function decoded(raw: Snippet): Snippet {
  const text = decodeHTMLStrict(raw.text);
  return text === raw.text ? raw : decodedSnippet(raw, text);
}

/** These attributes are scripts already, but people put `${…}` around them all the same. */
export function unwrapped(value: Snippet): Snippet {
  const script = trimSnippet(value);
  const isWrapped = script.text.startsWith('${') && scriptEnd(script.text, 0) === script.text.length;
  return isWrapped ? sliceSnippet(script, 2, -1) : script;
}
