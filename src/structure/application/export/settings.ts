import { META_PREFIX } from '../../../deployment/structr/meta.ts';
import type { Snippet } from '../../../problems/snippet.ts';
import { escapeText } from '../../../render/escape/characters.ts';
import { hasStrictScripts, type Part, type Repeater } from '../../../render/tree.ts';
import { calleeOf, literal, propertiesNamed, textIn } from '../expressions.ts';
import { flagsOf, nameOf } from '../nodes.ts';
import type { DomTag } from './dom.ts';
import type { Exporting } from './exporting.ts';
import { ExportedScript } from './scripts.ts';
import type { Meanings } from './substitute.ts';
import { escapedText } from './texts.ts';

/** What a part's tag says of it in an export, and the names inside it. */
export interface Settings extends Pick<DomTag, 'attributes' | 'instructions'> {
  meanings: Meanings;
}

/** The repeater, conditions and visibility of a hand-written part, as Structr spells them. */
export function settingsOf(exporting: Exporting, part: Part, outer: Meanings): Settings {
  const { meta, meanings } = part.repeater
    ? repeaterOf(exporting, part, part.repeater, outer)
    : { meta: {}, meanings: outer };
  const script = (source: Snippet | undefined): ExportedScript | undefined =>
    source && new ExportedScript(exporting, source.text, source.locate(0), meanings);
  const isStrict = hasStrictScripts(part);
  const condition = (source: Snippet | undefined): string | undefined =>
    isStrict ? script(source)?.condition() : script(source)?.value();
  const locales = (names: string | undefined): string | undefined =>
    names?.trim() ? localeTest(names) : undefined;
  const all = {
    ...meta,
    'show-conditions': joined('and', [
      condition(part.show),
      locales(part.showForLocales),
      part.hideOnIndex && 'not(empty(current))',
    ]),
    'hide-conditions': joined('or', [
      condition(part.hide),
      locales(part.hideForLocales),
      part.hideOnDetail && 'not(empty(current))',
    ]),
    'shared-component-configuration': script(part.configuration)?.value(),
    'selected-values': part.kind === 'element' ? script(part.selectedValues)?.value() : undefined,
  };
  const attributes = Object.entries(all).flatMap(([suffix, value]): DomTag['attributes'] =>
    value ? [[META_PREFIX + suffix, value]] : [],
  );
  return { attributes, instructions: instructionsOf(part), meanings };
}

/** Whether settings say nothing, so that a part needs no node to carry them. */
export function isPlain({ attributes, instructions }: Settings): boolean {
  return attributes.length === 0 && instructions.join() === 'public';
}

function joined(operator: string, tests: (string | false | undefined)[]): string | undefined {
  const given = tests.filter((test) => !!test).map(String);
  return given.length > 1 ? `${operator}(${given.join(', ')})` : given[0];
}

/** Structr's own setting would not take `de` for `de_AT`. */
function localeTest(names: string): string | undefined {
  const locales = names.split(/[\s,]+/).filter(Boolean);
  return joined(
    'or',
    locales.map((name) => `startsWith(concat(locale, '_'), ${literal(`${name.replace('-', '_')}_`)})`),
  );
}

function instructionsOf({ entity, guarded }: Part): string[] {
  if (!guarded) return ['public'];
  const flags = entity.stored('draft') === true ? { public: false, authenticated: false } : flagsOf(entity);
  const [forUsers, forOthers] = flags.public ? ['public', 'public-only'] : ['protected', 'private'];
  return [
    (flags.authenticated ? forUsers : forOthers) ?? 'private',
    ...(entity.stored('hidden') === true ? ['hidden'] : []),
    ...entity.related('grantees').map((group) => `grant(${escapeText(nameOf(group))},r)`),
  ];
}

function repeaterOf(
  exporting: Exporting,
  part: Part,
  { key: wanted, restQuery, cypherQuery, functionQuery, separator }: Repeater,
  outer: Meanings,
): { meta: Record<string, string | undefined>; meanings: Meanings } {
  // A key must not catch a name in what an attribute stands for.
  const isCaught = (name: string): boolean =>
    [...outer].some(
      ([other, meaning]) => other !== wanted && new RegExp(`(?<![\\w.])${name}\\b`).test(meaning),
    );
  let key = wanted;
  for (let number = 2; isCaught(key); number++) key = `${wanted}${number}`;
  const query =
    functionQuery && new ExportedScript(exporting, functionQuery.text, functionQuery.locate(0), outer);
  const isOfValues = !!query && hasStrictScripts(part) && givesValues(exporting, query);
  const meanings = new Map(outer).set(wanted, isOfValues ? `${key}.value` : key);
  if (meanings.get(wanted) === wanted) meanings.delete(wanted);
  if (restQuery)
    exporting.losses.add(part.location, 'Structr 6 does not run REST queries; write this one with find()');
  if (separator?.trim()) exporting.losses.add(part.location, 'the text of c:join is left out');
  const embedded = (source: Snippet | undefined): string | undefined =>
    source && escapedText(exporting, source, { kind: 'text' }, outer);
  const meta = {
    'data-key': key,
    'function-query': isOfValues ? `toGraphObject(${query.value()})` : query?.value(),
    'rest-query': embedded(restQuery),
    'cypher-query': embedded(cypherQuery),
  };
  return { meta, meanings };
}

/** Whether a list is one of plain values, which Structr repeats only as records. */
function givesValues({ graph }: Exporting, { tree }: ExportedScript): boolean {
  if (tree?.kind === 'member')
    return propertiesNamed(graph.schema, tree.key).some(
      ({ isList, isBuiltIn, children }) => isList && !isBuiltIn && !children,
    );
  if (tree?.kind !== 'call') return false;
  if (calleeOf(tree) === 'merge') return tree.args.every(({ kind }) => kind === 'literal');
  if (calleeOf(tree) === 'extract')
    return propertiesNamed(graph.schema, textIn(tree.args[1]) ?? '').length > 0;
  return /^(split|splitRegex|keys|enumInfo)$/.test(calleeOf(tree));
}
