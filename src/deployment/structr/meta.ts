import type { Snippet } from '../../problems/snippet.ts';
import type { PartSettings, Repeater } from '../../render/tree.ts';

/** What the name of an attribute that sets a property of its node begins with. */
export const META_PREFIX = 'data-structr-meta-';

/** Queries wait here for their data key, as attributes come in any order and a query alone repeats nothing. */
const UNKEYED = new WeakMap<PartSettings, Partial<Repeater>>();

const SETTINGS = new Map<string, (value: Snippet) => Partial<PartSettings>>([
  ['show-conditions', (show) => ({ show })],
  ['hide-conditions', (hide) => ({ hide })],
  ['shared-component-configuration', (configuration) => ({ configuration })],
  ['show-for-locales', ({ text }) => ({ showForLocales: text })],
  ['hide-for-locales', ({ text }) => ({ hideForLocales: text })],
  ['hide-on-index', ({ text }) => ({ hideOnIndex: text.trim() === 'true' })],
  ['hide-on-detail', ({ text }) => ({ hideOnDetail: text.trim() === 'true' })],
]);

const REPEATER = new Map<string, (value: Snippet) => Partial<Repeater>>([
  ['data-key', ({ text }) => ({ key: text.trim() })],
  ['function-query', (functionQuery) => ({ functionQuery })],
  ['cypher-query', (cypherQuery) => ({ cypherQuery })],
  ['rest-query', (restQuery) => ({ restQuery })],
]);

/** The suffixes that `applyMeta` takes. */
export const META_SUFFIXES: readonly string[] = [...SETTINGS.keys(), ...REPEATER.keys()];

/** Applies one `data-structr-meta-*` attribute; a blank one sets nothing. False if it is not a setting of a part. */
export function applyMeta(settings: PartSettings, suffix: string, value: Snippet): boolean {
  if (value.text.trim() === '') return META_SUFFIXES.includes(suffix);
  Object.assign(settings, SETTINGS.get(suffix)?.(value));
  const change = REPEATER.get(suffix)?.(value);
  if (!change) return SETTINGS.has(suffix);
  const repeater = { ...UNKEYED.get(settings), ...settings.repeater, ...change };
  if (repeater.key) settings.repeater = { ...repeater, key: repeater.key };
  else UNKEYED.set(settings, repeater);
  return true;
}
