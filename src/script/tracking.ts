import { noteEffect, noteVolatile } from '../graph/reads.ts';
import type { Keyword, ScriptFunction, Topic } from './function.ts';

/** The topics whose results follow from arguments, URL, viewer, the site's files and recorded reads alone. */
const TRACKED_TOPICS = new Set([
  'Keywords',
  'Conditions and loops (StructrScript only)',
  'Output, batches and nested scripts',
  'Logic',
  'Text',
  'Searching and splitting text',
  'Escaping and encoding',
  'Arithmetic',
  'Rounding and converting numbers',
  'Dates',
  'Lists',
  'Objects',
  'JSON',
  'CSV',
  'XML',
  'Queries',
  'Schema',
  'Methods and mail templates',
  'Validation',
  'Rendering',
  'URLs',
  'Localisation',
  'Images',
]);

/** The same for single functions of other topics. A site's own function of such a name is not meant. */
const TRACKED_NAMES = new Map([
  ['Hashing and encryption', /^(md5|hash|hmac)$/],
  ['Stores and cache', /^(store|retrieve|requestStore\w+)$/],
  ['Files', /^getContent$/],
  ['Users and rights', /^(isAllowed|isInGroup)$/],
  ['Request and response', /^(set|remove)Response\w+$/],
]);

const VOLATILE = /^(now|session|remoteAddress|random|randomUuid|rint|includeJs)$/;
/** The graph, the application store and the cache note their own use. */
const WITH_EFFECTS = /^(setEncryptionKey|schedule|login)$/;

/** For each function and keyword that a record of reads cannot account for, what to note when it is used. */
export function untrackedIn(topics: readonly Topic[]): Map<ScriptFunction | Keyword, () => void> {
  const notes = new Map<ScriptFunction | Keyword, () => void>();
  for (const { title, functions = [], keywords = [] } of topics) {
    for (const entry of [...functions, ...keywords]) {
      const isTracked = TRACKED_TOPICS.has(title) || TRACKED_NAMES.get(title)?.test(entry.name);
      if (WITH_EFFECTS.test(entry.name)) notes.set(entry, noteEffect);
      else if (!isTracked || VOLATILE.test(entry.name)) notes.set(entry, noteVolatile);
    }
  }
  return notes;
}
