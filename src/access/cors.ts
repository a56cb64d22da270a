import type { Graph } from '../graph/graph.ts';
import { requireType } from '../schema/lookup.ts';

const KEYS = [
  'requestUri',
  'acceptedOrigins',
  'maxAge',
  'allowMethods',
  'allowHeaders',
  'allowCredentials',
  'exposeHeaders',
] as const;

/** The fields that a `CorsSetting` node sets for one exact path, as text. */
export type CorsSetting = Partial<Record<(typeof KEYS)[number], string>>;

/** All CORS settings. They are the site's configuration, so their visibility does not count. */
export function corsSettingsOf(graph: Graph): CorsSetting[] {
  return Array.from(graph.instancesOf(requireType(graph.schema, 'CorsSetting')), (node) => {
    const given = KEYS.filter((key) => (node.stored(key) ?? '') !== '');
    return Object.fromEntries(given.map((key) => [key, String(node.stored(key))]));
  });
}
